import { useRef, useState } from 'preact/hooks';
import { ApiError, type ApiParameters } from '../../../query/api/client.ts';
import type { Answers, FoundRecord } from '../../../query/api/results.ts';
import { type Answer, ask, pause, useTask } from '../shared/api.ts';
import { useKept } from '../shared/history.ts';

type RecordPage = Answers['search'];

const PAGE = 200;
const KEPT_WHILE_LIVE = 500;
const POLL_MS = 700;

interface State {
  key?: string;
  data?: RecordPage;
  error?: Error;
  /** Live tail cannot reach the server just now. */
  offline?: boolean;
}

function withArrivals({ records, next }: RecordPage, arrivals: FoundRecord[]): RecordPage {
  const all = [
    ...new Map([...arrivals.reverse(), ...records].map((record) => [record.uid, record])).values(),
  ];
  const kept = all
    .sort((a, b) => (a.time === b.time ? 0 : a.time < b.time ? 1 : -1))
    .slice(0, KEPT_WHILE_LIVE);
  return { records: kept, next: kept.length < all.length ? kept.at(-1)!.ref : next };
}

/** The matching records, newest first: page by page, or as they arrive. */
export function useRecords(
  selection: ApiParameters,
  live: boolean,
  version: number,
): Answer<RecordPage> & { offline?: boolean; loadMore(): void } {
  const key = JSON.stringify([selection, live, version]);
  const [loaded, setState] = useState<State>({});
  const kept = useKept(`records ${key}`, () => (loaded.key === key && loaded.data ? loaded : undefined));
  const state = loaded.key === key ? loaded : (kept ?? loaded);
  const running = useRef<AbortSignal>(undefined);
  const fail = (error: Error): void => setState({ key, error });

  async function follow(signal: AbortSignal): Promise<void> {
    // The cursor is taken first, so that no line falls between the search and the tail.
    let cursor = live ? (await ask('tail', selection, signal)).next : undefined;
    let data = await ask('search', { ...selection, limit: PAGE }, signal);
    setState({ key, data });
    while (cursor && !signal.aborted) {
      await pause(POLL_MS);
      try {
        const { records, next, more } = await ask('tail', { ...selection, cursor }, signal);
        // A flood is more than the page could show, so it skips to the latest lines.
        if (more) return await follow(signal);
        cursor = next;
        if (records.length > 0) data = withArrivals(data, records);
        setState({ key, data });
      } catch (error) {
        if (signal.aborted || !(error instanceof ApiError && error.passing)) throw error;
        setState({ key, data, offline: true });
      }
    }
  }

  useTask(
    [key],
    async (signal) => {
      running.current = signal;
      // New records would push the reader's place down the list.
      if (kept && !live) setState(kept);
      else await follow(signal);
    },
    fail,
  );

  function loadMore(): void {
    const { current: signal } = running;
    const { records, next: cursor } = state.data!;
    ask('search', { ...selection, limit: PAGE, cursor }, signal).then(
      (page) => setState({ key, data: { records: [...records, ...page.records], next: page.next } }),
      (error: Error) => signal?.aborted || fail(error),
    );
  }

  const loading = state.key !== key;
  return {
    data: state.data,
    error: loading ? undefined : state.error,
    offline: state.offline,
    loading,
    loadMore,
  };
}
