import { onTestFinished, vi } from 'vitest';
import { recordsOf } from './receiver.ts';
import { lineNumbers } from './export.ts';

export const DELIVERED = { kind: 'delivered', reason: 'Accepted.' };
export const DOWN = { kind: 'retry', reason: 'It is down.' };
export const REFUSED = { kind: 'refused', reason: 'It said no.' };
export const HANG = new Promise(() => {});

export const pass = (ms) => vi.advanceTimersByTimeAsync(ms);
export const after = (ms, outcome) => new Promise((resolve) => setTimeout(resolve, ms, outcome));

export function useFakeTime() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setImmediate', 'Date', 'performance'] });
  onTestFinished(() => vi.useRealTimers());
}

/** A transport with no network. `answer` is an outcome, a promise of one, or a function of the attempt. */
export function fakeBackEnd(answer = DELIVERED) {
  const backEnd = {
    target: 'the fake',
    answer,
    attempts: [],
    records: [],
    inFlight: 0,
    mostInFlight: 0,
    closed: false,
    lines: () => lineNumbers(backEnd.records).sort((a, b) => a - b),
    notices: () => backEnd.records.filter(({ eventName }) => eventName === 'runnertap.lines.dropped'),
    close: () => (backEnd.closed = true),
    async send(signal, bytes) {
      const attempt = {
        signal,
        at: Date.now(),
        size: bytes.length,
        records: signal === 'logs' ? recordsOf(bytes) : [],
      };
      backEnd.attempts.push(attempt);
      backEnd.mostInFlight = Math.max(backEnd.mostInFlight, ++backEnd.inFlight);
      const outcome = await (typeof backEnd.answer === 'function' ? backEnd.answer(attempt) : backEnd.answer);
      backEnd.inFlight--;
      if (outcome.kind === 'delivered') backEnd.records.push(...attempt.records);
      return outcome;
    },
  };
  return backEnd;
}
