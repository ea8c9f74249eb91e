import { useRef, useState } from 'preact/hooks';
import { ApiError } from '../../../query/api/client.ts';
import type { Step } from '../../../query/api/results.ts';
import { ask, pause, useTask } from '../shared/api.ts';
import { StepRows } from './step-rows.ts';

/** Browsers cannot scroll an element much taller than this many rows. */
export const MAX_ROWS = 800_000;
// A small first page fills the screen at once.
const FIRST_PAGE = 2000;
const CHECK_MS = 300;
const PREVIEW_MS = 1000;

interface State {
  log: StepRows;
  size: number;
  complete: boolean;
  /** What a running step has printed beyond its stored lines. */
  preview: string[];
}

/** Loads a step's lines, and goes on loading as its count of lines grows. `size` changes with every page. */
export function useStepRows(job: string, step: Step, isRunning: boolean): State & { error?: Error } {
  const [state, setState] = useState<State>(() => ({
    log: new StepRows(),
    size: 0,
    complete: false,
    preview: [],
  }));
  const [error, setError] = useState<Error>();
  const expected = useRef(step.lines);
  expected.current = step.lines;
  const running = useRef(isRunning);
  running.current = isRunning;
  useTask(
    [job, step.id],
    async (signal) => {
      let log = new StepRows();
      let cursor: string | undefined;
      let reloadedAt = 0;
      while (!signal.aborted) {
        const wanted = expected.current;
        const asked = { job, step: step.id, cursor, limit: log.records ? undefined : FIRST_PAGE };
        const page = await ask('lines', asked, signal).catch((error: unknown) => {
          // A running step outlasts a restart of the server.
          if (signal.aborted || !(running.current && error instanceof ApiError && error.passing)) throw error;
        });
        if (!page) {
          await pause(PREVIEW_MS);
          continue;
        }
        log.append(page.lines);
        cursor = page.next ?? cursor;
        const isFull = log.rows.length >= MAX_ROWS;
        setState({ log, size: log.records, complete: isFull || !page.more, preview: page.preview ?? [] });
        if (isFull) return;
        if (page.more) continue;
        // Lines that fill a gap arrive late, and lie before the cursor.
        if (log.records < wanted && reloadedAt !== wanted)
          [log, cursor, reloadedAt] = [new StepRows(), undefined, wanted];
        else if (running.current) await pause(PREVIEW_MS);
        else while (expected.current === wanted && !signal.aborted) await pause(CHECK_MS);
      }
    },
    setError,
  );
  return { ...state, preview: isRunning ? state.preview : [], error };
}
