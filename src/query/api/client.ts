import { UsageError } from '../../common/errors.ts';
import type { Answers, ApiFailure } from './results.ts';

const JSON_TYPE = 'application/json';
export const LOG_TYPE = 'text/plain; charset=utf-8';
export const NO_STEP = '-';

export type ApiParameters = Record<string, string | number | undefined>;

/** A refusal by the server, or with status 0, no answer at all. */
export class ApiError extends UsageError {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }

  /** Whether asking again later may work. */
  get passing(): boolean {
    return this.status === 0 || this.status >= 500;
  }
}

export interface Connection {
  /** The server's address, ending in a slash. */
  base: URL;
  token?: string;
  signal?: AbortSignal;
}

/** Makes a request, and reads its answer whole. */
async function ask(
  { base, token, signal }: Connection,
  route: string,
  parameters: ApiParameters,
  type: string,
): Promise<string> {
  const url = new URL(`api/v1/${route}`, base);
  for (const [name, value] of Object.entries(parameters)) {
    if (value !== undefined && value !== '') url.searchParams.set(name, String(value));
  }
  let response: Response;
  let text: string;
  try {
    response = await fetch(url, { signal, headers: token ? { authorization: `Bearer ${token}` } : {} });
    text = await response.text();
  } catch (error) {
    const cause = (error as { cause?: { code?: string; message?: string } }).cause;
    const reason = cause ? ` (${cause.code ?? cause.message})` : '';
    throw new ApiError(0, `Cannot reach ${base.origin}${reason}. Is runnertap serve running there?`);
  }
  const answeredType = response.headers.get('content-type');
  if (response.ok && answeredType === type) return text;
  const failure = answeredType === JSON_TYPE ? (JSON.parse(text) as Partial<ApiFailure> | null) : undefined;
  const foreign = `${base.origin} answered with status ${response.status}, and not as runnertap serve would.`;
  throw new ApiError(response.status, failure?.error?.message ?? foreign);
}

/** Calls the search API, from the terminal or the page. */
export async function callApi<Route extends keyof Answers>(
  connection: Connection,
  route: Route,
  parameters: ApiParameters,
): Promise<Answers[Route]> {
  return JSON.parse(await ask(connection, route, parameters, JSON_TYPE));
}

/** A job's whole log as text, or with `step` that of one step. `NO_STEP` names the lines that belong to none. */
export function fetchLog(
  connection: Connection,
  parameters: { job: string; step?: string; timestamps?: 'true' },
): Promise<string> {
  return ask(connection, 'log', parameters, LOG_TYPE);
}
