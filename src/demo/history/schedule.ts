// Four made-up weeks of jobs, in which each verdict occurs. They are the same whenever the demo runs, but for their dates.
import { createHash } from 'node:crypto';
import type { JobFacts } from '../../common/job-facts.ts';
import { BILLING, FAILURES, type JobKind, type Project, PROJECTS, RANKING, SHOP } from './projects.ts';

export const OWNER = 'made-up';
export const DAYS = 28;
const HOUR_MS = 3_600_000;
const RERUN_AFTER_MS = 20 * 60_000;
const RUNNERS = 6;
const NODES = 4;

export interface MadeUpJob {
  kind: JobKind;
  facts: JobFacts;
  node?: string;
  /** In milliseconds. */
  start: number;
  seconds: number;
  failure?: string[];
}

interface Push {
  project: Project;
  branch: string;
  hoursAgo: number;
  /** The job that this change breaks, and how. */
  breaks?: [job: string, failure: string[]];
}

const digest = (seed: string): string => createHash('sha1').update(seed).digest('hex');
/** From 0 up to 1, and always the same for a seed. */
const chance = (seed: string): number => parseInt(digest(seed).slice(0, 8), 16) / 2 ** 32;
const pick = (seed: string, count: number): number => Math.floor(chance(seed) * count);

const NIGHTLY: Project = {
  name: 'ranking',
  branches: [],
  jobs: [{ name: 'publish', command: './publish-index.sh', seconds: 12, prints: ['Uploading the index'] }],
};

const MISTAKES: Push[] = [
  { project: SHOP, branch: 'multi-currency', hoursAgo: 5 },
  { project: SHOP, branch: 'multi-currency', hoursAgo: 0.7, breaks: ['build', FAILURES.typeError] },
  { project: SHOP, branch: 'lazy-images', hoursAgo: 250, breaks: ['build', FAILURES.missingModule] },
  { project: SHOP, branch: 'lazy-images', hoursAgo: 249 },
  { project: RANKING, branch: 'title-boost', hoursAgo: 75, breaks: ['test', FAILURES.staleFixture] },
  { project: RANKING, branch: 'field-weights', hoursAgo: 52, breaks: ['test', FAILURES.staleFixture] },
  { project: BILLING, branch: 'main', hoursAgo: 30 },
  { project: BILLING, branch: 'proration', hoursAgo: 2 },
  ...PROJECTS.map((project, index) => ({ project, branch: 'main', hoursAgo: 147 - index / 2 })),
  { project: NIGHTLY, branch: 'main', hoursAgo: 9, breaks: ['publish', FAILURES.noCredentials] },
];

function everydayPushes(): Push[] {
  return Array.from({ length: DAYS * 11 }, (_, index) => {
    const project = [SHOP, SHOP, BILLING, RANKING][pick(`project ${index}`, 4)]!;
    const branches = ['main', 'main', ...project.branches];
    const branch = branches[pick(`branch ${index}`, branches.length)]!;
    return { project, branch, hoursAgo: 1 + chance(`time ${index}`) * (DAYS * 24 - 1) };
  });
}

/** What goes wrong for a job, through no fault of its change. */
function mishap(
  { project, hoursAgo }: Push,
  { jobName: job, runnerName: runner, runAttempt, jobId }: JobFacts,
  node: string | undefined,
): string[] | undefined {
  const isBetween = (from: number, to: number): boolean => hoursAgo <= from && hoursAgo > to;
  if (job === 'image' && isBetween(149, 143)) return FAILURES.pullLimit;
  if (job === 'image' && runner === 'builder-4' && isBetween(420, 290)) return FAILURES.fullDisk;
  if (job !== 'test') return undefined;
  if (project === BILLING && isBetween(30, 0)) return FAILURES.rounding;
  if (project === SHOP && node === 'pool-3' && isBetween(620, 480)) return FAILURES.noDns;
  return project === SHOP && runAttempt === '1' && chance(`flake ${jobId}`) < 0.11
    ? FAILURES.slowPayment
    : undefined;
}

function jobOf(push: Push, run: number, kind: JobKind, attempt: number, queuedAt: number): MadeUpJob {
  const { project, branch } = push;
  const seed = `${run} ${kind.name} ${attempt}`;
  // Images are built on a few hosts that stay, and the rest in pods that serve one job each.
  const node = kind.name === 'image' ? undefined : `pool-${1 + pick(`node ${seed}`, NODES)}`;
  const runnerName = node
    ? `linux-${digest(seed).slice(0, 5)}`
    : `builder-${1 + pick(`runner ${seed}`, RUNNERS)}`;
  const start = queuedAt + Math.round(2000 + chance(`queue ${seed}`) ** 4 * 120_000);
  const facts: JobFacts = {
    repository: `${OWNER}/${project.name}`,
    defaultBranch: 'main',
    ref: `refs/heads/${branch}`,
    sha: digest(`commit ${run}`),
    workflow: project === NIGHTLY ? 'Nightly' : 'CI',
    runId: String(70_000 + run),
    runAttempt: String(attempt),
    jobId: String(900_000 + run * 10 + project.jobs.indexOf(kind) * 2 + attempt),
    jobName: kind.name,
    event: project === NIGHTLY ? 'schedule' : 'push',
    runnerName,
    queuedAt,
    assignedAt: start,
  };
  const failure = push.breaks?.[0] === kind.name ? push.breaks[1] : mishap(push, facts, node);
  return { kind, facts, node, start, seconds: kind.seconds * (0.8 + chance(`speed ${seed}`) ** 2), failure };
}

/** Earliest first. All have ended by `now`. */
export function madeUpJobs(now: number): MadeUpJob[] {
  const pushes = [...everydayPushes(), ...MISTAKES].sort((one, other) => other.hoursAgo - one.hoursAgo);
  return pushes.flatMap((push, run) =>
    push.project.jobs.flatMap((kind) => {
      const pushedAt = Math.round(now - push.hoursAgo * HOUR_MS);
      const first = jobOf(push, run, kind, 1, pushedAt);
      return first.failure === FAILURES.slowPayment
        ? [first, jobOf(push, run, kind, 2, pushedAt + RERUN_AFTER_MS)]
        : first;
    }),
  );
}
