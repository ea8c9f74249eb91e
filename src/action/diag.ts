// The runner's `_diag` folder, and what its Worker log says of this job.
import { readdirSync, realpathSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { fitsMask, type JobFacts } from '../common/job-facts.ts';
import { MIB } from '../common/units.ts';
import { parsePageName, traceLogKind } from '../runner/file-names.ts';
import { JobMessage } from '../runner/job-message.ts';
import { type StepDefinition, StepDefinitions } from '../runner/step-definitions.ts';
import { isJobMessage, parseEntryHead } from '../runner/trace-entry.ts';
import { OpenFile } from '../ship/tail/open-file.ts';

const MAX_LOGS_TRIED = 1000;
const MESSAGE_WITHIN_BYTES = [MIB / 4, 16 * MIB];
const IDENTIFYING_FACTS = ['runId', 'runAttempt', 'jobKey', 'jobId'] as const;

export interface LoggedJob {
  workerLog: string;
  /** In milliseconds. */
  startedAt: number;
  message: JobMessage;
  steps: StepDefinition[];
}

export interface Diag {
  path: string;
  /** Absent if no Worker log has a readable message of this job. */
  job?: LoggedJob;
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The lines of a Worker log's job message, if it has one that has ended. */
function messageIn(path: string): { lines: string[]; time: number } | undefined {
  const file = OpenFile.open(path);
  if (!file) return undefined;
  try {
    for (const limit of MESSAGE_WITHIN_BYTES) {
      const lines = file.slice(0, Math.min(limit, file.size)).toString().split(/\r?\n/);
      const heads = lines.map(parseEntryHead);
      const first = heads.findIndex((head) => head && isJobMessage(head));
      if (first < 0) return undefined;
      const end = heads.findIndex((head, index) => head && index > first);
      if (end > 0) return { lines: lines.slice(first + 1, end), time: heads[first]!.time };
    }
    return undefined;
  } finally {
    file.close();
  }
}

function readJob(folder: string, workerLog: string): LoggedJob | undefined {
  const logged = messageIn(join(folder, workerLog));
  if (!logged) return undefined;
  const [message, steps] = [new JobMessage(), new StepDefinitions()];
  for (const line of logged.lines) for (const reader of [message, steps]) reader.addLine(line);
  return { workerLog, startedAt: logged.time / 1000, message, steps: steps.all };
}

function isThisJob({ facts: logged, timeline }: JobMessage, own: JobFacts): boolean {
  const ownTimeline = /^[\da-f-]{36}/.exec(process.env.ACTIONS_ORCHESTRATION_ID ?? '')?.[0];
  const pairs = [[timeline, ownTimeline], ...IDENTIFYING_FACTS.map((name) => [logged[name], own[name]])];
  return pairs.every(([masked, whole]) => !masked || !whole || fitsMask(masked, whole));
}

/** The last log by name is another job's if the clock has been set back, and has no message if the log has rolled. */
function findJob(folder: string, logs: string[], own: JobFacts): LoggedJob | undefined {
  let ofSameRun: LoggedJob | undefined;
  for (const name of logs.toSorted().toReversed().slice(0, MAX_LOGS_TRIED)) {
    const job = readJob(folder, name);
    if (job && isThisJob(job.message, own)) return job;
    // The input job-id can be set by hand.
    if (job && isThisJob(job.message, { ...own, jobId: undefined })) ofSameRun ??= job;
  }
  return ofSameRun;
}

/** The runner's `_diag`, which a step in a job container cannot reach. */
export function findDiag(own: JobFacts): Diag | undefined {
  const { execPath, argv0, env } = process;
  // Node is <root>/externals/node24/bin/node. Where `externals` is a link, only argv0 still shows the root.
  const candidates = [execPath, argv0].filter(isAbsolute).map((node) => resolve(node, '../../../../_diag'));
  if (env.RUNNER_TEMP) candidates.push(resolve(env.RUNNER_TEMP, '../../_diag'));
  for (const candidate of candidates) {
    const logs = namesIn(candidate).filter((name) => traceLogKind(name) === 'Worker');
    if (logs.length === 0) continue;
    const path = realpathSync(candidate);
    return { path, job: findJob(path, logs, own) };
  }
  return undefined;
}

/** Whether the job's own page has rolled, and its first part is neither in `_diag` nor in `keptPages`. */
export function hasLostFirstPage({ path, job }: Diag, keptPages: string): boolean {
  const { timeline, jobGuid } = job?.message ?? {};
  if (!timeline || !jobGuid) return false;
  const numbers = [...namesIn(join(path, 'pages')), ...namesIn(keptPages)].flatMap((name) => {
    const page = parsePageName(name);
    return page && fitsMask(timeline, page.timeline) && fitsMask(jobGuid, page.record) ? page.number : [];
  });
  return numbers.length > 0 && !numbers.includes(1);
}
