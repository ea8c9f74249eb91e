import type { Outcome } from './outcome.ts';

/** Carries one signal by one protocol. */
export interface Sender {
  readonly maxBytes?: number;
  send(request: Buffer): Promise<Outcome>;
  close(): void;
}
