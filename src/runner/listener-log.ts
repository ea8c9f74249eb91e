import { fitsMask } from '../common/job-facts.ts';
import { parseJsonLine } from './masked-json.ts';
import { SECOND } from './stamp.ts';
import { type EntryHead, parseEntryHead } from './trace-entry.ts';
import type { Result } from './worker-log.ts';

export interface WorkerExit {
  jobGuid: string;
  time: number;
  /** When the listener was given the job, if its logs reach back so far. */
  receivedAt: number | undefined;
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
/** A worker logs its first entry within this time of its job's arrival. */
const WORKER_START = 30 * SECOND;

/** What the listener's logs say: the runner's name, and how workers exited. */
export class ListenerLog {
  exits: WorkerExit[] = [];
  exitCount = 0;
  readonly #names: { time: number; name: string }[] = [];
  #time = 0;
  readonly #received: { jobGuid: string; time: number; runnerName?: string }[] = [];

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
    // After the clock is set back, a job is dated before the name that its listener logged earlier.
    const arrival = this.#received.findLast(
      (entry) => entry.time <= time && time < entry.time + WORKER_START,
    );
    return this.#names.findLast((entry) => entry.time <= time)?.name ?? arrival?.runnerName;
  }

  /** A job's GUID recurs, so the exit must be that of the worker that began at `startedAt`. */
  exitOf(jobGuid: string, startedAt: number, lastEntryAt: number): WorkerExit | undefined {
    const isOwn = (entry: { jobGuid: string }): boolean =>
      entry.jobGuid === jobGuid || fitsMask(jobGuid, entry.jobGuid);
    const exits = this.exits.filter((exit) => isOwn(exit) && (exit.receivedAt ?? 0) <= startedAt);
    const byTime = exits.find(
      ({ time, result }) => time >= lastEntryAt && (result === undefined || time > startedAt),
    );
    if (byTime) return byTime;
    // If the clock was set back meanwhile, the exit is the one that follows the job's arrival.
    const arrival = this.#received.findLast((entry) => isOwn(entry) && entry.time <= startedAt)?.time ?? 0;
    return exits.find(
      ({ time, receivedAt }) =>
        receivedAt === arrival && arrival > startedAt - WORKER_START && time < lastEntryAt,
    );
  }

  #addDispatch({ time, text }: EntryHead): void {
    const [, jobGuid, code] = EXIT.exec(text) ?? [];
    if (jobGuid) {
      const receivedAt = this.#received.findLast((entry) => entry.jobGuid === jobGuid)?.time;
      remember(this.exits, { jobGuid, time, receivedAt, result: RESULT_OF_CODE[Number(code)] });
      this.exitCount++;
    }
    // Times are whole seconds, so this exit would pass for that of the job's next run.
    const [, next] = RECEIVED.exec(text) ?? [];
    if (!next) return;
    remember(this.#received, { jobGuid: next, time, runnerName: this.#names.at(-1)?.name });
    this.exits = this.exits.filter((exit) => exit.jobGuid !== next || exit.time < time);
  }
}

function remember<T>(list: T[], item: T): void {
  if (list.push(item) > REMEMBERED) list.shift();
}
