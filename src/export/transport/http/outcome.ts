import type { Answer } from './answer.ts';
import {
  CHECK_CREDENTIALS,
  CHECK_PERMISSION,
  type Outcome,
  quoted,
  successOutcome,
  targetOf,
} from '../outcome.ts';
import type { Destination } from '../settings.ts';
import { Reader } from '../../../otlp/wire.ts';

const CHECK_PATH =
  "Check the endpoint's path: /v1/logs is added to OTEL_EXPORTER_OTLP_ENDPOINT, but not to OTEL_EXPORTER_OTLP_LOGS_ENDPOINT.";

// The specification retries only 429, 502, 503 and 504. The others here blame the settings, not the records.
const RETRIED: Record<number, [advice: string, suspect?: Outcome['suspect']]> = {
  401: [CHECK_CREDENTIALS],
  403: [CHECK_PERMISSION, 'content'],
  404: [CHECK_PATH, 'route'],
  405: [CHECK_PATH, 'route'],
  407: ["Check the user and password in the proxy's URL."],
  415: ['Check OTEL_EXPORTER_OTLP_PROTOCOL and OTEL_EXPORTER_OTLP_COMPRESSION.', 'route'],
  429: ['It is limiting our rate.'],
  502: ['The server behind it is not answering.'],
  503: ['It is unavailable or overloaded.'],
  504: ['The server behind it is not answering.'],
};

/** `Retry-After` is seconds or a date. */
function retryAfterMs(text: string = ''): number | undefined {
  const wait = /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now();
  return wait > 0 ? wait : undefined;
}

/** The words in an error's body: a Status message in either encoding, or plain text. */
function complaintOf({ headers, body }: Answer): string {
  const type = headers['content-type'] ?? '';
  if (type.includes('html') || headers['content-encoding']) return '';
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
  const type = headers['content-type'] ?? '';
  const answered = `${targetOf(destination)} answered ${status}`;
  if (status >= 200 && status < 300) {
    if (!type.includes('html') || !/^\s*<(!doctype|html)/i.test(body.toString())) {
      return successOutcome(destination, body, type.includes('json'));
    }
    const reason = `${answered} with a web page, so it may not be an OTLP receiver. ${CHECK_PATH}`;
    return { kind: 'delivered', rejected: 0, reason };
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
  const [advice, suspect] = RETRIED[status] ?? [];
  if (!advice) return { kind: 'refused', reason: `${said} Check the back end's own log and its limits.` };
  return {
    kind: 'retry',
    reason: `${said} ${advice}`,
    suspect,
    retryAfterMs: retryAfterMs(headers['retry-after']),
  };
}
