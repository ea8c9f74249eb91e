import { useEffect, useRef, useState } from 'preact/hooks';
import { ApiError, type ApiParameters, callApi, type Connection } from '../../../query/api/client.ts';
import type { Answers } from '../../../query/api/results.ts';
import { useKept } from './history.ts';

// A token stays out of the URL, and is forgotten with the tab.
const TOKEN_KEY = 'runnertap.token';

export function signIn(token: string): void {
  sessionStorage.setItem(TOKEN_KEY, token);
  location.reload();
}

export function storedToken(): string | undefined {
  return sessionStorage.getItem(TOKEN_KEY) ?? undefined;
}

export function connection(signal?: AbortSignal): Connection {
  return { base: new URL('.', location.href), token: storedToken(), signal };
}

export function ask<Route extends keyof Answers>(
  route: Route,
  parameters: ApiParameters,
  signal?: AbortSignal,
): Promise<Answers[Route]> {
  return callApi(connection(signal), route, parameters);
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Runs `task` anew whenever `key` changes, after aborting the run before. */
export function useTask(
  key: unknown[],
  task: (signal: AbortSignal) => Promise<void>,
  onError: (error: Error) => void,
): void {
  useEffect(() => {
    const stop = new AbortController();
    task(stop.signal).catch((error: Error) => stop.signal.aborted || onError(error));
    return () => stop.abort();
  }, key);
}

export interface Answer<Data> {
  /** While `loading`, this is still the answer to the question before. */
  data?: Data;
  error?: Error;
  loading: boolean;
}

interface Options<Data> {
  /** Asks again when this changes. */
  version?: number | string;
  /** Asks again every few seconds for as long as this is true. */
  repeatWhile?: (data: Data) => boolean;
}

/** Asks again while the view is live, or while the server is still working through stored jobs. */
export function whileChanging({ live }: { live?: string }, version: number): Options<object> {
  return { version: `${version} ${live}`, repeatWhile: (answer) => Boolean(live) || 'partial' in answer };
}

const REPEAT_MS = 2000;
// A slow question is repeated less often, so that an open tab cannot keep the store busy.
const REST_PER_WORK = 4;

/** With no parameters, nothing is asked. */
export function useApi<Route extends keyof Answers>(
  route: Route,
  parameters: ApiParameters | undefined,
  { version, repeatWhile }: Options<Answers[Route]> = {},
): Answer<Answers[Route]> {
  const key = JSON.stringify([parameters, version]);
  const [answer, setAnswer] = useState<{ key?: string; data?: Answers[Route]; error?: Error }>({});
  const kept = useKept(`${route} ${key}`, () => (answer.key === key ? answer.data : undefined));
  const repeat = useRef(repeatWhile);
  repeat.current = repeatWhile;
  useTask(
    [key, repeatWhile === undefined],
    async (signal) => {
      for (let answered = false; parameters && !signal.aborted; answered = true) {
        const start = performance.now();
        try {
          const data = await ask(route, parameters, signal);
          setAnswer({ key, data });
          if (!repeat.current?.(data)) return;
        } catch (error) {
          if (!(answered && error instanceof ApiError && error.passing)) throw error;
        }
        await pause(Math.max(REPEAT_MS, (performance.now() - start) * REST_PER_WORK));
      }
    },
    (error) => setAnswer({ key, error }),
  );
  if (!parameters) return { loading: false };
  if (kept && answer.key !== key) return { data: kept, loading: false };
  return {
    data: answer.data,
    error: answer.key === key ? answer.error : undefined,
    loading: answer.key !== key,
  };
}
