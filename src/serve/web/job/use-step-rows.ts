import { useRef, useState } from 'preact/hooks';
import type { Step } from '../../../query/results.ts';
import { ask, pause, useTask } from '../shared/api.ts';
import { StepRows } from './step-rows.ts';

/** Browsers cannot scroll an element much taller than this many rows. */
export const MAX_ROWS = 800_000;
// A small first page fills the screen at once.
const FIRST_PAGE = 2000;
const CHECK_MS = 300;

/** Loads a step's lines, and goes on loading as its count of lines grows. `size` changes with every page. */
export function useStepRows(
  job: string,
  step: Step,
): { log: StepRows; size: number; complete: boolean; error?: Error } {
  const [state, setState] = useState(() => ({ log: new StepRows(), size: 0, complete: false }));
  const [error, setError] = useState<Error>();
  const expected = useRef(step.lines);
  expected.current = step.lines;
  useTask(
    [job, step.id],
    async (signal) => {
      let log = new StepRows();
      let cursor: string | undefined;
      let reloadedAt = 0;
      while (!signal.aborted) {
        const wanted = expected.current;
        const page = await ask(
          'lines',
          { job, step: step.id, cursor, limit: log.records ? undefined : FIRST_PAGE },
          signal,
        );
        log.append(page.lines);
        cursor = page.next;
        const isFull = log.rows.length >= MAX_ROWS;
        setState({ log, size: log.records, complete: isFull || !page.more });
        if (isFull) return;
        if (page.more) continue;
        // Lines that fill a gap arrive late, and lie before the cursor.
        if (log.records < wanted && reloadedAt !== wanted)
          [log, cursor, reloadedAt] = [new StepRows(), undefined, wanted];
        else while (expected.current === wanted && !signal.aborted) await pause(CHECK_MS);
      }
    },
    setError,
  );
  return { ...state, error };
}
