import { messageOf } from '../../common/errors.ts';
import type { Signal } from '../../common/record.ts';
import { type Outcome, targetOf } from './outcome.ts';
import type { Sender } from './sender.ts';
import type { Destination, OutputSettings } from './settings.ts';

export type { Outcome };

export interface Transport {
  /** Safe to print. */
  readonly target: string;
  /** Whether requests must go one at a time. */
  readonly ordered?: boolean;
  /** The size to cut requests to, where they grow on the way out. */
  readonly maxBytes?: number;
  /** Makes one attempt, and never rejects. Once it has settled, `request` may be reused. */
  send(signal: Signal, request: Buffer): Promise<Outcome>;
  /** Aborts what is in flight. */
  close(): void;
}

async function createSender(destination: Destination, signal: Signal): Promise<Sender> {
  if (destination.protocol === 'grpc')
    return new (await import('./grpc/sender.ts')).GrpcSender(destination, signal);
  const http = await (await import('./http/sender.ts')).createHttpSender(destination);
  return destination.protocol === 'http/json'
    ? (await import('./json/sender.ts')).jsonSender(http, signal)
    : http;
}

/** Loads only the code that the settings need, and that of traces when the first span comes. */
export async function createTransport(settings: OutputSettings): Promise<Transport> {
  const logs = await createSender(settings.logs, 'logs');
  let traces: Promise<Sender> | undefined;
  let closed = false;
  return {
    target: targetOf(settings.logs),
    maxBytes: logs.maxBytes,
    async send(signal, request) {
      if (closed) return { kind: 'retry', reason: 'The output was closed.' };
      try {
        const sender = signal === 'logs' ? logs : await (traces ??= createSender(settings.traces, signal));
        return await sender.send(request);
      } catch (error) {
        return { kind: 'refused', reason: `The request could not be prepared: ${messageOf(error)}.` };
      }
    },
    close() {
      closed = true;
      logs.close();
      traces?.then((sender) => sender.close()).catch(() => {});
    },
  };
}
