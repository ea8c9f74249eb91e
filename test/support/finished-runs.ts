// Runs and jobs for the stand-in of GitHub's API. The benchmark uses them too, and so they have types.
import type { StoredJob, StoredRun } from './github-runs.ts';

export const MINUTE = 60_000;
export const DAY = 1440 * MINUTE;
const AN_HOUR_AGO = Math.floor((Date.now() - 60 * MINUTE) / 1000) * 1000;

/** As the API writes a time. */
export const inSeconds = (ms: number): string => `${new Date(ms).toISOString().slice(0, 19)}Z`;

/** As the runner writes lines. */
export function stamped(ms: number, texts: string[]): string {
  const stamp = `${new Date(ms).toISOString().slice(0, -1)}0000Z`;
  return texts.map((text) => `${stamp} ${text}\n`).join('');
}

export const header = (script: string): string[] => [
  `##[group]Run ${script}`,
  `\x1b[36;1m${script}\x1b[0m`,
  'shell: /usr/bin/bash -e {0}',
  '##[endgroup]',
];

interface JobOptions extends Partial<StoredJob> {
  at?: number;
  /** What its step "Test" prints. */
  prints?: string[];
}

/** A job of three steps, which start ten seconds apart. */
export function job(
  id: number,
  { at = AN_HOUR_AGO, prints = [`output of ${id}`], ...given }: JobOptions = {},
): StoredJob {
  const { conclusion = 'success' } = given;
  const ending = conclusion === 'failure' ? ['##[error]Process completed with exit code 1.'] : [];
  const steps: [string, string[]][] = [
    ['Set up job', ["Current runner version: '2.336.0'"]],
    ['Test', [...header('npm test'), ...prints, ...ending]],
    ['Complete job', ['Cleaning up orphan processes']],
  ];
  return {
    id,
    run_id: 0,
    run_attempt: 1,
    name: 'test',
    status: 'completed',
    conclusion,
    labels: ['ubuntu-latest'],
    runner_name: `GitHub Actions ${id}`,
    runner_group_name: 'GitHub Actions',
    created_at: inSeconds(at - 5000),
    started_at: inSeconds(at),
    completed_at: inSeconds(at + 30_000),
    steps: steps.map(([name], index) => ({
      name,
      number: index + 1,
      status: 'completed',
      conclusion: name === 'Test' ? conclusion : 'success',
      started_at: inSeconds(at + index * 10_000),
      completed_at: inSeconds(at + (index + 1) * 10_000),
    })),
    log: `\ufeff${steps.map(([, texts], index) => stamped(at + index * 10_000 + 500, texts)).join('')}`,
    ...given,
  };
}

/** Without `jobs` it has one, whose id is ten times its own. */
export function run(
  id: number,
  { at = AN_HOUR_AGO, ...given }: Partial<StoredRun> & { at?: number } = {},
): StoredRun {
  const jobs = (given.jobs ?? [job(id * 10, { at })]).map((each) => ({ ...each, run_id: id }));
  return {
    id,
    repository: 'acme/shop',
    name: 'CI',
    display_title: 'Fix the cart',
    workflow_id: 1,
    path: '.github/workflows/ci.yml',
    run_number: id,
    run_attempt: Math.max(1, ...jobs.map(({ run_attempt }) => run_attempt!)),
    event: 'push',
    status: 'completed',
    head_branch: 'main',
    head_sha: 'abc123',
    pull_requests: [],
    actor: { login: 'octocat' },
    created_at: inSeconds(at - 5000),
    ...given,
    jobs,
  };
}
