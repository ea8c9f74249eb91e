import type { Attributes } from './record.ts';

/** What is known of a job. A fact that is not known is absent, and a masked one still holds its `***`. */
export interface JobFacts {
  repository?: string;
  repositoryId?: string;
  defaultBranch?: string;
  serverUrl?: string;
  ref?: string;
  headRef?: string;
  sha?: string;
  pullRequest?: string;
  workflow?: string;
  workflowRef?: string;
  runId?: string;
  runNumber?: string;
  runAttempt?: string;
  /** The job's id in GitHub's API. */
  jobId?: string;
  jobName?: string;
  jobKey?: string;
  event?: string;
  actor?: string;
  matrix?: Record<string, string>;
  runnerName?: string;
  runnerGroup?: string;
  runnerLabels?: string[];
  /** When GitHub queued the job and when a runner took it, in milliseconds. Only the API knows. */
  queuedAt?: number;
  assignedAt?: number;
}

export const MASK = '***';

export function isWhole(fact: string | undefined): fact is string {
  return fact !== undefined && !fact.includes(MASK);
}

/** Whether `masked` could be what the runner's masker made of `whole`. */
export function fitsMask(masked: string, whole: string): boolean {
  if (!masked.includes(MASK)) return masked === whole;
  const [head = '', ...pieces] = masked.split(MASK);
  const tail = pieces.pop()!;
  if (!whole.startsWith(head) || !whole.endsWith(tail)) return false;
  let at = head.length;
  for (const piece of pieces) {
    const found = whole.indexOf(piece, at + 1);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return at < whole.length - tail.length;
}

/** The resource attributes that name a job. */
export function jobAttributes(facts: JobFacts): Attributes {
  const { repository, serverUrl, runId, runAttempt, jobId, ref, headRef, queuedAt, assignedAt } = facts;
  const [owner, name] = repository?.includes('/') ? repository.split('/') : [];
  const repositoryUrl = isWhole(serverUrl) && isWhole(repository) ? `${serverUrl}/${repository}` : undefined;
  const runUrl = repositoryUrl && isWhole(runId) ? `${repositoryUrl}/actions/runs/${runId}` : undefined;
  const all: Record<string, string | undefined> = {
    'vcs.provider.name': 'github',
    'github.repository': repository,
    'github.repository.default_branch': facts.defaultBranch,
    'vcs.owner.name': owner,
    'vcs.repository.name': name,
    'vcs.repository.url.full': repositoryUrl,
    'vcs.ref.head.name': headRef || ref?.replace(/^refs\/\w+\//, ''),
    'vcs.ref.head.type':
      headRef || ref?.startsWith('refs/heads/') ? 'branch' : ref?.match(/^refs\/(tag)s\//)?.[1],
    'vcs.ref.head.revision': facts.sha,
    'vcs.change.id': facts.pullRequest ?? ref?.match(/^refs\/pull\/([^/]+)\//)?.[1],
    'cicd.pipeline.name': facts.workflow,
    'cicd.pipeline.run.id': runId,
    'cicd.pipeline.run.url.full': runUrl && isWhole(runAttempt) ? `${runUrl}/attempts/${runAttempt}` : runUrl,
    'cicd.pipeline.task.name': facts.jobName,
    'cicd.pipeline.task.run.id': jobId,
    'cicd.pipeline.task.run.url.full': runUrl && isWhole(jobId) ? `${runUrl}/job/${jobId}` : undefined,
    'cicd.worker.name': facts.runnerName,
    'github.run.attempt': runAttempt,
    'github.run.number': facts.runNumber,
    'github.workflow.path': facts.workflowRef?.match(/\.github\/[^@]+/)?.[0],
    'github.job.key': facts.jobKey,
    'github.job.queue.duration':
      queuedAt && assignedAt ? String(Math.max(0, assignedAt - queuedAt) / 1000) : undefined,
    'github.event.name': facts.event,
    'github.actor': facts.actor,
    'github.runner.group': facts.runnerGroup,
    'github.runner.labels': facts.runnerLabels?.join(','),
  };
  for (const [key, value] of Object.entries(facts.matrix ?? {})) all[`github.matrix.${key}`] = value;
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value)) as Attributes;
}
