import { getInput, setSecret } from '@actions/core';
import { unescape } from 'node:querystring';

// The runner masks a value wherever it stands, so masking a tenant called `1` would ruin the job's log.
const MIN_LENGTH = 4;
const NAMES_A_CREDENTIAL = /auth|key|token|secret|pass/i;

function headerSecrets(headers: string): string[] {
  // Not by the real parser: the values in a text that it refuses are secret too.
  return headers.split(/[,\r\n]/).flatMap((entry) => {
    const [, name = '', value = entry] = /^\s*([\w.-]+)\s*[=:](.*)$/.exec(entry) ?? [];
    const isCredential = NAMES_A_CREDENTIAL.test(name);
    const forms = [value, unescape(value)].map((form) => form.trim());
    // `Bearer abc` is also masked as `abc`.
    const lastWords = isCredential ? forms.map((form) => form.split(' ').at(-1)!) : [];
    return [...forms, ...lastWords].filter((form) => isCredential || form.length >= MIN_LENGTH);
  });
}

/** The runner masks a secret only as a whole, and only if it came from the `secrets` context. */
export function maskSecrets(): void {
  const password = /^\w+:\/\/[^/:]*:([^/]+)@/.exec(getInput('endpoint'))?.[1];
  for (const secret of new Set([...headerSecrets(getInput('headers')), getInput('github-token'), password]))
    if (secret) setSecret(secret);
}
