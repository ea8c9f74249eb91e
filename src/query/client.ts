import { UsageError } from '../common/errors.ts';
import type { Answers, ApiFailure } from './results.ts';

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

/** Calls the search API, from the terminal or the page. */
export async function callApi<Route extends keyof Answers>(
  { base, token, signal }: Connection,
  route: Route,
  parameters: ApiParameters,
): Promise<Answers[Route]> {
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
  let body: (Answers[Route] & Partial<ApiFailure>) | undefined;
  if (response.headers.get('content-type') === 'application/json') body = JSON.parse(text);
  if (response.ok && body) return body;
  const foreign = `${base.origin} answered with status ${response.status}, and not as runnertap serve would.`;
  throw new ApiError(response.status, body?.error?.message ?? foreign);
}
