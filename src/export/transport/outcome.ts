import { codeOf, messageOf, UsageError } from '../../common/errors.ts';
import { plural } from '../../common/units.ts';
import { percentDecoded } from './pairs.ts';
import type { Destination } from './settings.ts';
import { Reader } from '../../otlp/reader.ts';

/** What came of one attempt. */
export interface Outcome {
  kind: 'delivered' | 'retry' | 'too-large' | 'refused';
  /** Whole sentences, safe to print: what happened, and what to check. */
  reason: string;
  retryAfterMs?: number;
  /** Set on a partial success: how many records were rejected. With 0, `reason` is the back end's warning. */
  rejected?: number;
  /**
   * What a `retry` may be owed to. `route`: the back end does not take this signal there. `content`: a firewall
   * may object to this request alone. `server`: an internal error, which this request alone may be causing.
   * `gone`: no retry can ever succeed.
   */
  suspect?: 'route' | 'content' | 'server' | 'gone';
}

export const CHECK_CREDENTIALS = 'Check the key or token in the headers (OTEL_EXPORTER_OTLP_HEADERS).';
export const CHECK_LOG = "Check the back end's own log and its limits.";
export const CHECK_PERMISSION =
  'Check that the key or token in the headers may write here, and is for this site or tenant.';

const MAX_QUOTED_CHARACTERS = 300;
const MIN_SECRET_CHARACTERS = 4;

/** The URL without its query, which may hold a key. */
export function targetOf({ url }: Destination): string {
  return url.replace(/\?.*/, '');
}

function secretsOf({ headers, url, proxy }: Destination): string[] {
  const values = [...Object.values(headers), ...new URL(url).searchParams.values()];
  const basic = /^basic (.+)/i.exec(headers.authorization ?? '')?.[1];
  if (basic) values.push(Buffer.from(basic, 'base64').toString());
  if (proxy) values.push(percentDecoded(new URL(proxy).password));
  return values
    .flatMap((value) => [value, ...value.split(/[\s:,;]+/)])
    .flatMap((value) => [value, encodeURIComponent(value), JSON.stringify(value).slice(1, -1)])
    .filter((value) => value.length >= MIN_SECRET_CHARACTERS)
    .sort((a, b) => b.length - a.length);
}

/** A server's words, to follow a sentence's start. Servers echo the keys that they refuse, so those are masked. */
export function quoted(text: string, destination: Destination): string {
  const masked = secretsOf(destination).reduce((rest, secret) => rest.replaceAll(secret, '***'), text);
  const line = masked.replace(/[\s\x00-\x1f\x7f-\x9f]+/g, ' ').trim();
  return line && ` ("${line.slice(0, MAX_QUOTED_CHARACTERS)}")`;
}

function readPartialSuccess(body: Buffer, isJson: boolean): [rejected: number, message: string] {
  let [rejected, message] = [0, ''];
  try {
    if (isJson) {
      const { rejectedLogRecords, rejectedSpans, errorMessage } =
        JSON.parse(body.toString()).partialSuccess ?? {};
      return [Number(rejectedLogRecords ?? rejectedSpans) || 0, String(errorMessage ?? '')];
    }
    const response = new Reader(body);
    if (!response.find(1)) return [0, ''];
    for (const partial = response.message(); partial.next();) {
      if (partial.field === 1) rejected = partial.integer();
      if (partial.field === 2) message = partial.text();
    }
    return [rejected, message];
  } catch {
    // Many back ends answer success with a body of their own.
    return [0, ''];
  }
}

export function successOutcome(destination: Destination, body: Buffer, isJson: boolean): Outcome {
  const target = targetOf(destination);
  const [rejected, message] = readPartialSuccess(body, isJson);
  if (rejected <= 0 && !message) return { kind: 'delivered', reason: `${target} accepted the request.` };
  const what = rejected > 0 ? `but rejected ${plural(rejected, 'record')}` : 'with a warning';
  return {
    kind: 'delivered',
    rejected: Math.max(0, rejected),
    reason: `${target} accepted the request, ${what}${quoted(message, destination)}.`,
  };
}

const CHECK_PROTOCOL = 'Check the port and the protocol: OTLP/HTTP is usually on 4318, and gRPC on 4317.';
const FAULTS: [code: RegExp, cause: string][] = [
  [/ENOTFOUND|EAI_/, "the host's name was not found in DNS. Check its spelling."],
  [
    /ECONNREFUSED/,
    'the connection was refused. Check the host and the port, and that the server is running.',
  ],
  [/UNREACH|EADDRNOTAVAIL/, 'there is no route to the host. Check the address and the network.'],
  [/ETIMEDOUT/, 'no answer came in time. Check the address, firewalls, and OTEL_EXPORTER_OTLP_TIMEOUT.'],
  [
    /CERT_HAS_EXPIRED|CERT_NOT_YET/,
    "the server's TLS certificate has expired or is not yet valid. Check it, and this machine's clock.",
  ],
  [/ALTNAME/, "the server's TLS certificate is for another name. Use a host name that it lists."],
  [
    /SELF_SIGNED|UNABLE_TO_(GET|VERIFY)|CERT_(UNTRUSTED|SIGNATURE)/,
    "the server's TLS certificate is not trusted. Give its authority's certificate (OTEL_EXPORTER_OTLP_CERTIFICATE).",
  ],
  [
    /ALERT_.*(CERTIFICATE|UNKNOWN_CA|HANDSHAKE_FAILURE|DECRYPT)/,
    'the server ended the TLS handshake, and may want a client certificate that it trusts. Check OTEL_EXPORTER_OTLP_CLIENT_CERTIFICATE and OTEL_EXPORTER_OTLP_CLIENT_KEY.',
  ],
  [
    /WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/,
    'the server does not speak TLS on this port. Check whether the URL should begin with http://.',
  ],
  [
    /NOT_HTTP|HPE_|ERR_HTTP2_ERROR|NO_APPLICATION_PROTOCOL/,
    `the server speaks another protocol. ${CHECK_PROTOCOL}`,
  ],
  [
    /ECONNRESET|EPIPE|ERR_HTTP2_/,
    'the connection was closed with no answer. If this lasts, check the port, the protocol, http:// against https://, and whether the server wants a client certificate.',
  ],
];

/** The outcome of an attempt that got no answer. */
export function faultOutcome(destination: Destination, thrown: unknown): Outcome {
  const error = (thrown as Error | undefined)?.cause ?? thrown;
  // OpenSSL's faults on a write all have the code EPROTO, and their name only in the message.
  const code =
    codeOf(error) === 'EPROTO' ? messageOf(error).toUpperCase().replaceAll(' ', '_') : (codeOf(error) ?? '');
  const cause =
    error instanceof UsageError
      ? error.message
      : (FAULTS.find(([pattern]) => pattern.test(code))?.[1] ??
        `the request failed${quoted(messageOf(error), destination)}.`);
  const via = destination.proxy ? ` through the proxy ${new URL(destination.proxy).host}` : '';
  return {
    kind: 'retry',
    reason: `Cannot reach ${targetOf(destination)}${via}: ${cause}`,
  };
}

export function systemError(code: 'ETIMEDOUT' | 'ECONNRESET'): Error {
  return Object.assign(new Error(code), { code });
}
