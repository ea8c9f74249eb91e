import { MIB } from '../../../common/units.ts';
import type { Answer } from '../http/answer.ts';
import { httpOutcome } from '../http/outcome.ts';
import {
  CHECK_CREDENTIALS,
  CHECK_LOG,
  CHECK_PERMISSION,
  type Outcome,
  quoted,
  successOutcome,
  targetOf,
} from '../outcome.ts';
import { percentDecoded } from '../pairs.ts';
import type { Destination } from '../settings.ts';
import { Reader } from '../../../otlp/reader.ts';

const CHECK_SERVICE =
  'Check that this is an OTLP/gRPC port, and that the back end takes this signal and compression.';
const UNKNOWN = 2;
const BUSY = 'It is unavailable or overloaded.';

/** By status code. One with advice is retried. The two without blame the records. */
const STATUSES: [name: string, advice?: string, suspect?: Outcome['suspect']][] = [
  ['OK'],
  ['CANCELLED', BUSY],
  ['UNKNOWN', CHECK_LOG, 'server'],
  ['INVALID_ARGUMENT'],
  ['DEADLINE_EXCEEDED', BUSY],
  ['NOT_FOUND', CHECK_SERVICE, 'route'],
  ['ALREADY_EXISTS'],
  ['PERMISSION_DENIED', CHECK_PERMISSION, 'content'],
  ['RESOURCE_EXHAUSTED', 'It is limiting our rate.'],
  ['FAILED_PRECONDITION', CHECK_LOG, 'content'],
  ['ABORTED', BUSY],
  ['OUT_OF_RANGE', BUSY],
  ['UNIMPLEMENTED', CHECK_SERVICE, 'route'],
  ['INTERNAL', CHECK_LOG, 'server'],
  ['UNAVAILABLE', BUSY],
  ['DATA_LOSS', BUSY],
  ['UNAUTHENTICATED', CHECK_CREDENTIALS],
];

/** The delay in the RetryInfo among a google.rpc.Status's details, if there is one. */
function retryDelayMs(details: string): number | undefined {
  try {
    for (const status = new Reader(Buffer.from(details, 'base64')); status.find(3);) {
      const any = status.message();
      if (!any.find(1) || !any.text().endsWith('google.rpc.RetryInfo')) continue;
      const info = any.find(2) ? any.message() : undefined;
      const duration = info?.find(1) ? info.message() : undefined;
      let delay = 0;
      while (duration?.next()) delay += duration.integer() * (duration.field === 1 ? 1000 : 1e-6);
      return delay;
    }
  } catch {
    // Details that cannot be read are as good as none.
  }
  return undefined;
}

function messageIn(body: Buffer): Buffer {
  if (body[0] !== 1) return body.subarray(5);
  try {
    return process.getBuiltinModule('node:zlib').gunzipSync(body.subarray(5), { maxOutputLength: MIB });
  } catch {
    return Buffer.alloc(0);
  }
}

export function grpcOutcome(destination: Destination, answer: Answer): Outcome {
  const { headers, body } = answer;
  const code = headers['grpc-status'];
  if (code === '0') return successOutcome(destination, messageIn(body), false);
  if (code === undefined) {
    // Something in front of the gRPC server answered. Whatever it said, it acknowledged nothing.
    const outcome = httpOutcome(destination, answer);
    if (outcome.kind === 'refused') return { ...outcome, kind: 'retry', suspect: 'content' };
    if (answer.status >= 300) return outcome;
    return { kind: 'retry', reason: `${targetOf(destination)} gave no gRPC status. ${CHECK_SERVICE}` };
  }
  const [name, advice, suspect] = STATUSES[Number(code)] ?? STATUSES[UNKNOWN]!;
  const message = percentDecoded(String(headers['grpc-message'] ?? ''));
  const said = `${targetOf(destination)} answered ${name}${quoted(message, destination)}.`;
  const retryAfterMs = retryDelayMs(String(headers['grpc-status-details-bin'] ?? ''));
  if (name === 'RESOURCE_EXHAUSTED' && retryAfterMs === undefined && /large|size|exceeds max/i.test(message))
    return { kind: 'too-large', reason: `${said} The request is larger than it takes.` };
  if (advice) return { kind: 'retry', reason: `${said} ${advice}`, suspect, retryAfterMs };
  return { kind: 'refused', reason: `${said} ${CHECK_LOG}` };
}
