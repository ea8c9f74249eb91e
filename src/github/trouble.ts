import { messageOf, UsageError } from '../common/errors.ts';

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const MAX_QUOTED_LENGTH = 200;

type Kind = 'unreachable' | 'credential' | 'forbidden' | 'not-found' | 'gone' | 'rate-limit';

/** A failed request, in words for the operator. */
export class Trouble extends Error {
  readonly kind: Kind;
  /** For how long GitHub wants no more requests. */
  readonly pauseMs: number;

  constructor(kind: Kind, message: string, pauseMs = 0) {
    super(message);
    this.kind = kind;
    this.pauseMs = pauseMs;
  }
}

interface Refusal {
  status: number;
  headers: Record<string, string | undefined>;
  data?: { message?: unknown };
}

function pauseOf({ status, headers }: Refusal, said: string): number | undefined {
  if (status !== 403 && status !== 429) return undefined;
  const bounded = (ms: number): number => (ms > 0 ? Math.min(ms, HOUR_MS) : MINUTE_MS);
  if (headers['retry-after']) return bounded(Number(headers['retry-after']) * 1000);
  if (headers['x-ratelimit-remaining'] === '0')
    return bounded(Number(headers['x-ratelimit-reset']) * 1000 - Date.now());
  return status === 429 || /rate limit/i.test(said) ? MINUTE_MS : undefined;
}

export function troubleOf(error: unknown, apiUrl: string): Trouble {
  if (error instanceof Trouble) return error;
  if (error instanceof UsageError) return new Trouble('credential', error.message);
  const api = `GitHub's API at ${apiUrl}`;
  const { response, cause = error } = Object(error) as { response?: Refusal; cause?: unknown };
  if (!response)
    return new Trouble(
      'unreachable',
      `Cannot reach ${api}: ${messageOf(cause)}. Check the URL and HTTPS_PROXY.`,
    );

  const { status, data } = response;
  const said = typeof data?.message === 'string' ? data.message.slice(0, MAX_QUOTED_LENGTH) : '';
  const answered = `${api} answered ${status}${said && ` (${said})`}.`;
  const pauseMs = pauseOf(response, said);
  if (pauseMs)
    return new Trouble(
      'rate-limit',
      `${answered} Its rate limit lifts in ${Math.ceil(pauseMs / 1000)} s.`,
      pauseMs,
    );
  if (status === 401) return new Trouble('credential', `${answered} The credential is wrong or has expired.`);
  if (status === 410) return new Trouble('gone', answered);
  if (status >= 500) return new Trouble('unreachable', answered);
  return new Trouble(
    status === 404 ? 'not-found' : 'forbidden',
    `${answered} Check the URL, and that the credential has the permission "actions: read" on the repository.`,
  );
}

export const isNotFound = (error: unknown): boolean => error instanceof Trouble && error.kind === 'not-found';
