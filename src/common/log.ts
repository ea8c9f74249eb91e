import { writeSync } from 'node:fs';
import { printable } from './text.ts';

type Level = 'info' | 'warning' | 'error';

const MAX_REMEMBERED_WARNINGS = 1000;
const warned = new Set<string>();
let asJson = false;

function write(level: Level, message: string): void {
  const line = asJson
    ? JSON.stringify({ time: new Date().toISOString(), level, message })
    : `runnertap: ${level === 'info' ? '' : `${level}: `}${printable(message)}`;
  try {
    writeSync(2, `${line}\n`);
  } catch {
    // A closed or full stderr must not stop the shipping.
  }
}

/** Our own messages, on stderr: one line each, in whole sentences, with the cause and then what to do. */
export const log = {
  info: (message: string): void => write('info', message),
  warn: (message: string): void => write('warning', message),
  error: (message: string): void => write('error', message),

  /** Warns about `topic` once, until `forget` says that the trouble has ended. */
  warnOnce(topic: string, message: string): void {
    if (warned.has(topic)) return;
    if (warned.size >= MAX_REMEMBERED_WARNINGS) warned.clear();
    warned.add(topic);
    write('warning', message);
  },

  /** Returns whether there had been a warning about `topic`. */
  forget: (topic: string): boolean => warned.delete(topic),

  useJson(): void {
    asJson = true;
  },
};
