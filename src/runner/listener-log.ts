import { parseJsonLine } from './masked-json.ts';
import { type EntryHead, parseEntryHead } from './trace-entry.ts';
import type { Result } from './worker-log.ts';

export interface WorkerExit {
  jobGuid: string;
  time: number;
  /** Undefined if the worker did not end by its own choice. */
  result: Result | undefined;
}

const EXIT = /^Worker finished for job (\S{1,100})\. Code: (\S+)/;
const RECEIVED = /^Job request \S+ for plan \S+ job (\S+) received/;
const RESULT_OF_CODE: Record<string, Result> = {
  100: 'success',
  101: 'success',
  102: 'failure',
  103: 'cancellation',
};
const REMEMBERED = 64;

/** What the listener's logs say: the runner's name, and how workers exited. */
export class ListenerLog {
  exits: WorkerExit[] = [];
  exitCount = 0;
  readonly #names: { time: number; name: string }[] = [];
  #time = 0;

  /** Returns whether the rest of this line's entry is wanted. */
  addLine(line: string): boolean {
    const head = parseEntryHead(line);
    if (!head) {
      const { key, value } = parseJsonLine(line) ?? {};
      if (key === 'AgentName' && value)
        remember(this.#names, { time: this.#time, name: value.slice(0, 256) });
      return true;
    }
    this.#time = head.time;
    if (head.source === 'JobDispatcher') this.#addDispatch(head);
    return head.source.endsWith('MessageListener');
  }

  runnerNameAt(time: number): string | undefined {
    return this.#names.findLast((entry) => entry.time <= time)?.name;
  }

  #addDispatch({ time, text }: EntryHead): void {
    const [, jobGuid, code] = EXIT.exec(text) ?? [];
    if (jobGuid) {
      remember(this.exits, { jobGuid, time, result: RESULT_OF_CODE[Number(code)] });
      this.exitCount++;
    }
    // Times are whole seconds, so this exit would pass for that of the job's next run.
    const [, next] = RECEIVED.exec(text) ?? [];
    if (next) this.exits = this.exits.filter((exit) => exit.jobGuid !== next || exit.time < time);
  }
}

function remember<T>(list: T[], item: T): void {
  if (list.push(item) > REMEMBERED) list.shift();
}
