// What the commands that ask a runnertap serve have in common.
import { codeOf, UsageError } from '../../common/errors.ts';
import { ApiError, type ApiParameters, type Connection } from '../../query/api/client.ts';
import { formatTime, parsePeriod } from '../../query/time.ts';
import type { Flags, Values } from '../command.ts';

export const SERVER_FLAGS = {
  server: { value: 'URL', default: 'http://127.0.0.1:4318', help: 'Where runnertap serve listens.' },
  token: { value: 'TOKEN', help: 'A read token, if the server needs one.' },
} as const satisfies Flags;

export const PERIOD_FLAGS = {
  since: {
    value: 'TIME',
    help: 'Only from this time on: an age such as 2h, or a date such as 2026-03-01T12:00Z.',
  },
  until: { value: 'TIME', help: 'Only before this time.' },
} as const satisfies Flags;

export function connectionOf({ server, token }: Values<typeof SERVER_FLAGS>): Connection {
  const base = URL.parse(server.includes('://') ? server : `http://${server}`);
  if (!base || !/^https?:$/.test(base.protocol) || base.username || base.password) {
    throw new UsageError(
      '--server must be a URL like http://localhost:4318, with no password. Give a token with --token.',
    );
  }
  if (token && !/^[!-~]+$/.test(token))
    throw new UsageError('--token has a space, or a character that no token has.');
  base.pathname = base.pathname.replace(/\/?$/, '/');
  return { base, token };
}

/** An age is turned into a time once, so that all pages cover the same period. */
export function periodOf({ since, until }: Values<typeof PERIOD_FLAGS>): ApiParameters {
  const period = parsePeriod(since, until, '--');
  return { since: since && formatTime(period.since), until: until && formatTime(period.until + 1n) };
}

/** Says how to give a token, if that is what the server missed. */
export function withTokenAdvice(error: unknown, { token }: Connection): unknown {
  if (!(error instanceof ApiError && error.status === 401) || token) return error;
  return new UsageError('This server needs a read token. Give it with --token, or in RUNNERTAP_TOKEN.');
}

/** A closed pipe, as after `| head`, means that the reader has seen enough. */
export function exitWhenPipeCloses(): void {
  process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? 0 : 2));
}
