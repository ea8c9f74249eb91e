import type { Answer } from './answer.ts';
import {
  CHECK_CREDENTIALS,
  CHECK_LOG,
  CHECK_PERMISSION,
  type Outcome,
  quoted,
  successOutcome,
  targetOf,
} from '../outcome.ts';
import type { Destination } from '../settings.ts';
import { Reader } from '../../../otlp/reader.ts';

const CHECK_PATH =
  "Check the endpoint's path: /v1/logs is added to OTEL_EXPORTER_OTLP_ENDPOINT, but not to OTEL_EXPORTER_OTLP_LOGS_ENDPOINT.";

const NO_UPSTREAM = 'The server behind it is not answering.';

/** The statuses that blame the records. Any other keeps them, though the specification retries only four. */
const REFUSALS = [400, 422];
/** Loki answers 260 while it throws a blocked tenant's lines away. */
const LAST_SUCCESS = 207;

type Cause = [advice: string, suspect?: Outcome['suspect']];

const CAUSES: Record<number, Cause> = {
  401: [CHECK_CREDENTIALS],
  403: [CHECK_PERMISSION, 'content'],
  404: [CHECK_PATH, 'route'],
  405: [CHECK_PATH, 'route'],
  407: ["Check the user and password in the proxy's URL."],
  408: ['The request was too slow to arrive.'],
  410: [CHECK_PATH, 'route'],
  415: ['Check OTEL_EXPORTER_OTLP_PROTOCOL and OTEL_EXPORTER_OTLP_COMPRESSION.', 'route'],
  429: ['It is limiting our rate.'],
  500: [CHECK_LOG, 'server'],
  501: [CHECK_PATH, 'route'],
  502: [NO_UPSTREAM],
  503: ['It is unavailable or overloaded.'],
  504: [NO_UPSTREAM],
};

function causeOf(status: number): Cause {
  if (status >= 520 && status <= 530) return [NO_UPSTREAM];
  return CAUSES[status] ?? ['Check the back end, and any proxy or firewall before it.', 'content'];
}

/** How long to honour a date from a server that does not say what time it is, since our clock may be wrong. */
const MAX_UNANCHORED_WAIT_MS = 30_000;

/** `Retry-After` is seconds, or a date by the server's clock. */
function retryAfterMs({ 'retry-after': text = '', date = '' }: Answer['headers']): number | undefined {
  let wait = /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.parse(date);
  if (Number.isNaN(wait)) wait = Math.min(Date.parse(text) - Date.now(), MAX_UNANCHORED_WAIT_MS);
  return wait > 0 ? wait : undefined;
}

const MARKUP = /^\s*<[!?a-z]/i;
const PAGE_TYPE = /html|xml|javascript|css|^image\//i;
/** Web frameworks label whatever a handler returns as HTML, so a home-made receiver's bare word or JSON passes. */
const BARE_ACKNOWLEDGEMENT = /^\s*((ok|accepted|success)\.?|\{.*\})?\s*$/is;

/** Whether a web server or a proxy has answered. An OTLP receiver never sends a page. */
function isWebPage({ headers, body }: Answer): boolean {
  const text = body.toString();
  if (MARKUP.test(text)) return true;
  if (!PAGE_TYPE.test(headers['content-type'] ?? '')) return false;
  return text ? !BARE_ACKNOWLEDGEMENT.test(text) : Number(headers['content-length']) > 0;
}

/** Some APIs answer a route that they do not have with 200 and `{"error": …}`. */
function isJsonError({ body }: Answer): boolean {
  if (body[0] !== 0x7b) return false;
  try {
    const { error, partialSuccess } = JSON.parse(body.toString());
    return !partialSuccess && Boolean(error?.message ?? (typeof error === 'string' && error));
  } catch {
    return false;
  }
}

/** The words in an error's body: a Status message in either encoding, or plain text. */
function complaintOf(answer: Answer): string {
  const { headers, body } = answer;
  const type = headers['content-type']?.toLowerCase() ?? '';
  if (MARKUP.test(body.toString()) || headers['content-encoding']) return '';
  try {
    if (type.includes('json')) {
      const { message, error } = JSON.parse(body.toString());
      return String(message ?? error?.message ?? body).replace(/^\{\}$/, '');
    }
    const status = new Reader(body);
    if (type.includes('protobuf') && status.find(2)) return status.text();
  } catch {
    // The body is not what its type says, so it is shown as text.
  }
  return body.toString();
}

export function httpOutcome(destination: Destination, answer: Answer): Outcome {
  const { status, headers, body } = answer;
  const type = headers['content-type']?.toLowerCase() ?? '';
  const answered = `${targetOf(destination)} answered ${status}`;
  if (status <= LAST_SUCCESS) {
    const isPage = isWebPage(answer);
    if (!isPage && !isJsonError(answer)) return successOutcome(destination, body, type.includes('json'));
    const what = isPage ? 'a web page' : `an error${quoted(complaintOf(answer), destination)}`;
    const reason = `${answered} with ${what}, so it is not an OTLP receiver. ${CHECK_PATH}`;
    return { kind: 'retry', reason, suspect: 'route' };
  }
  if (status >= 300 && status < 400) {
    const place = quoted(headers.location?.replace(/[?#].*/, '').replace(/\/\/.*@/, '//') ?? '', destination);
    const reason = `${answered}, a redirect${place} that is not followed. If that is your back end, make it the endpoint.`;
    return { kind: 'retry', reason, suspect: 'route' };
  }
  const complaint = complaintOf(answer);
  const said = `${answered}${quoted(complaint, destination)}.`;
  // Go's servers, the Collector among them, answer these two faults with 400.
  if (status === 413 || (status === 400 && complaint.includes('request body too large'))) {
    return { kind: 'too-large', reason: `${said} The request is larger than it takes.` };
  }
  if (status === 400 && /HTTP request (was sent )?to (an )?HTTPS/.test(body.toString())) {
    return { kind: 'retry', reason: `${said} The URL must begin with https://.` };
  }
  if (REFUSALS.includes(status) && !MARKUP.test(body.toString()))
    return { kind: 'refused', reason: `${said} ${CHECK_LOG}` };
  const [advice, suspect] = causeOf(status);
  return { kind: 'retry', reason: `${said} ${advice}`, suspect, retryAfterMs: retryAfterMs(headers) };
}
