import type { Writable } from 'node:stream';
import { codeOf, messageOf } from '../../../common/errors.ts';
import { causeOf } from '../../../common/files.ts';
import { KIB } from '../../../common/units.ts';
import { decodeSpans } from '../../../otlp/decode.ts';
import type { Outcome, Transport } from '../transport.ts';
import { flatJson, flatSpans } from './flat.ts';
import { JsonText } from './json-text.ts';
import { Transcoder } from './transcoder/transcoder.ts';

/** Every line repeats its resource, so the text is several times the request. */
const MAX_REQUEST_BYTES = 164 * KIB;

function outcomeOf(error: unknown): Outcome {
  if (!error) return { kind: 'delivered', reason: 'The records were written to stdout.' };
  if (!/EPIPE|ECONNRESET|EBADF|ERR_STREAM_DESTROYED/.test(codeOf(error) ?? '')) {
    return { kind: 'retry', reason: `Cannot write to stdout: ${causeOf(error)}.` };
  }
  return {
    kind: 'retry',
    suspect: 'gone',
    reason: 'Cannot write to stdout: the program that read it has closed it.',
  };
}

/** Prints one flat JSON object for each record. A request is delivered once the system has taken its lines. */
export function stdoutTransport(stream: Writable = process.stdout): Transport {
  // Each write's callback gets the error too.
  stream.on('error', () => {});
  const transcoder = new Transcoder(flatJson);
  return {
    target: 'stdout',
    ordered: true,
    maxBytes: MAX_REQUEST_BYTES,
    async send(signal, request) {
      const text = new JsonText();
      try {
        if (signal === 'logs') transcoder.write(request, text);
        else text.add(decodeSpans(request).map(flatSpans).join(''));
      } catch (error) {
        return { kind: 'refused', reason: `The request could not be read: ${messageOf(error)}.` };
      }
      // A write to a file ends at once, so without a turn of the event loop a long queue would starve all else.
      const written = new Promise((resolve) =>
        stream.write(text.bytes, (error) => setImmediate(resolve, error)),
      );
      return written.then(outcomeOf, outcomeOf).finally(() => text.release());
    },
    close() {},
  };
}
