// The runner drops every job output that holds a masked text. So a credential is masked, and a plain name never is.
import { getInput, setSecret } from '@actions/core';
import { unescape } from 'node:querystring';

// These test a name as words, such as `x scope org id`.
const NAMES_A_CREDENTIAL =
  /\b(?:o?auth[nz]?|authentication|key|pass|pwd|pat|sig|jwt|dsn|bearer|hmac|licen[cs]e|honeycomb team)\b|authorization|(?:api|access|ingest|license|write)key|token|secret|passw|passphrase|credential|cookie|signature/;
const NAMES_A_LABEL =
  /\b(?:(?:org|organi[sz]ation|tenant|account|project|dataset|workspace|namespace|database|db|table|index|stream|pipeline|service|application|subsystem|source|team|env|environment|region|partition|routing|shard|cache|request|client|key)(?: ?id)?|user|username|name|type|scheme|method|version|fields?|keys|agent)$/;
const NAMES_A_LABEL_KEY = /\b(?:partition|routing|shard|sharding|cache|idempotency|sort|message|log) key$/;
const SCHEME = /^(?:bearer|basic|token|apikey|api-key|api-token|splunk|digest)$/i;
const UUID = /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/i;
const MIN_UNNAMED_LENGTH = 8;

type Kind = 'credential' | 'label' | 'unknown';

function kindOf(name: string): Kind {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[\W_]+/g, ' ')
    .toLowerCase();
  if (NAMES_A_LABEL_KEY.test(words)) return 'label';
  if (NAMES_A_CREDENTIAL.test(words) && /(?:key|honeycomb team)$/.test(words)) return 'credential';
  return NAMES_A_LABEL.test(words) ? 'label' : NAMES_A_CREDENTIAL.test(words) ? 'credential' : 'unknown';
}

function looksLikeCredential(value: string): boolean {
  const [first, second] = value.split(/\s+/);
  if ((second && SCHEME.test(first!)) || UUID.test(value)) return true;
  const isRandom = (run: string): boolean =>
    (run.match(/[a-z][A-Z]|[a-zA-Z]\d|\d[a-zA-Z]/g)?.length ?? 0) >= 3;
  return value.match(/[a-zA-Z\d+]{12,}/g)?.some(isRandom) ?? false;
}

/** `Bearer abc` is also masked as `abc`. `Bearer` alone is what an empty secret leaves. */
function formsOf(value: string): string[] {
  const forms = [value, unescape(value)].map((form) => form.trim());
  if (!forms[1] || SCHEME.test(forms[1])) return [];
  return [...forms, ...forms.map((form) => form.split(' ').at(-1)!)];
}

function credentialsIn(name: string, value: string): string[] {
  const kind = kindOf(name);
  const isCredential =
    kind === 'credential' || (kind === 'unknown' && looksLikeCredential(unescape(value).trim()));
  return isCredential ? formsOf(value) : [];
}

/** Not by the real parser, since a text that it refuses may hold a credential too. */
export function headerCredentials(headers: string): string[] {
  let previous: Kind = 'unknown';
  return headers.split(/[,\r\n]/).flatMap((entry) => {
    const [, name, value] = /^\s*["']?([\w.-]+)["']?\s*[=:](?!=*\s*$)(.*)$/.exec(entry) ?? [];
    if (name !== undefined) {
      previous = kindOf(name);
      return credentialsIn(name, value!);
    }
    // A key that was pasted with no name, or what follows a comma in a value.
    const text = entry.trim();
    const isEmptyHeader = /^[\w.-]+\s*[=:]$/.test(text);
    const mayBeKey = previous !== 'label' && !isEmptyHeader && text.length >= MIN_UNNAMED_LENGTH;
    return mayBeKey || looksLikeCredential(text) ? formsOf(text) : [];
  });
}

export function endpointCredentials(endpoint: string): string[] {
  const [, user = '', password = ''] = /^\w+:\/\/([^/:]*)(?::([^/]*))?@/.exec(endpoint) ?? [];
  const parameters = [...endpoint.matchAll(/[?&]([^=&#]+)=([^&#]*)/g)];
  return [
    ...(password ? formsOf(password) : credentialsIn('', user)),
    ...parameters.flatMap(([, name, value]) => credentialsIn(name!, value!)),
  ];
}

/** The runner masks a secret only as a whole, and only if it came from the `secrets` context. */
export function maskSecrets(): void {
  const secrets = [
    ...headerCredentials(getInput('headers')),
    ...endpointCredentials(getInput('endpoint')),
    getInput('github-token'),
  ];
  for (const secret of new Set(secrets)) if (secret) setSecret(secret);
}
