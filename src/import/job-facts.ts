// What the API says of a job, in the terms in which a runner's files say it.
import type { JobFacts } from '../common/job-facts.ts';
import type { Outcome, StepEnd, StepLabels } from '../export/records/sink.ts';
import { factsOf } from '../github/match.ts';
import type { Job, Run, Source } from './api/shapes.ts';

export interface FinishedStep {
  labels: StepLabels;
  outcome: Outcome;
  /** How it ended, unless it passed or was skipped. */
  end: StepEnd | undefined;
}

export interface FinishedJob {
  facts: JobFacts;
  steps: FinishedStep[];
  outcome: Outcome;
  end: StepEnd | undefined;
}

const CONCLUSIONS = new Map<string | null, [Outcome['result'], StepEnd?]>([
  ['success', ['success']],
  ['skipped', ['skip']],
  ['failure', ['failure', 'failed']],
  ['startup_failure', ['failure', 'failed']],
  ['timed_out', ['failure', 'timed-out']],
  ['cancelled', ['cancellation', 'cancelled']],
]);

export const resultOf = (conclusion: string | null): Outcome['result'] => CONCLUSIONS.get(conclusion)?.[0];

/** GitHub writes the year 1 for some times that it does not know. */
function microsOf(time: string | null | undefined): number | undefined {
  const ms = Date.parse(time ?? '');
  return ms > 0 ? ms * 1000 : undefined;
}

/** The API gives a tag's name as `head_branch` too, so the kind of ref is told only where it is certain. */
function refOf({ head_branch: name, event = '' }: Run, { default_branch }: Source): JobFacts {
  if (!name) return {};
  if (event.startsWith('pull_request')) return { headRef: name };
  if (event === 'release') return { ref: `refs/tags/${name}` };
  return { ref: name === default_branch || event === 'merge_group' ? `refs/heads/${name}` : name };
}

function runFacts(source: Source, run: Run): JobFacts {
  // A run lists every open pull request of its branch, whatever started it.
  const [pullRequest, another] = (run.event?.startsWith('pull_request') && run.pull_requests) || [];
  return {
    repository: source.full_name,
    repositoryId: String(source.id),
    defaultBranch: source.default_branch,
    serverUrl: source.html_url?.match(/^https?:\/\/[^/]+/)?.[0],
    ...refOf(run, source),
    sha: run.head_sha,
    pullRequest: pullRequest && !another ? String(pullRequest.number) : undefined,
    workflowRef: run.path,
    runId: String(run.id),
    runNumber: run.run_number?.toString(),
    event: run.event,
    actor: run.actor?.login,
  };
}

/** A step that never started has no event. One that never ended was running when its runner was lost. */
function stepsOf({ steps, conclusion: ofJob }: Job, job: Outcome): FinishedStep[] {
  const begun = (steps ?? []).filter(
    (step) => step.conclusion || microsOf(step.started_at) || step.status === 'in_progress',
  );
  const seen = new Map<string, number>();
  let latest = job.start;
  return begun
    .toSorted((one, other) => one.number - other.number)
    .map(({ name, number, conclusion, started_at, completed_at }) => {
      const repeat = seen.get(name) ?? 0;
      seen.set(name, repeat + 1);
      const start = microsOf(started_at) ?? microsOf(completed_at) ?? latest;
      latest = Math.max(start, microsOf(completed_at) ?? (conclusion === 'skipped' ? start : job.end));
      const [result, end] = CONCLUSIONS.get(conclusion ?? ofJob) ?? [];
      return {
        labels: { key: String(number), name, number, repeat },
        outcome: { start, end: latest, result },
        end: !conclusion && end === 'failed' ? 'runner-died' : end,
      };
    });
}

export function finishedJob(source: Source, run: Run, workflow: string | undefined, job: Job): FinishedJob {
  const start = microsOf(job.started_at) ?? microsOf(job.created_at) ?? microsOf(run.created_at) ?? 0;
  const [result, end] = CONCLUSIONS.get(job.conclusion) ?? [];
  const outcome = { start, end: Math.max(start, microsOf(job.completed_at) ?? start), result };
  const facts = { ...runFacts(source, run), workflow };
  return { facts: { ...facts, ...factsOf(job, facts) }, steps: stepsOf(job, outcome), outcome, end };
}
