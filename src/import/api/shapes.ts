// The parts of GitHub's answers that an import reads. Times are ISO 8601, in whole seconds.
import type { ApiJob } from '../../github/match.ts';
import type { Repository } from '../../github/repositories.ts';

type Id = number | bigint;

export interface ApiRepository {
  id: Id;
  full_name: string;
  html_url?: string;
  default_branch?: string;
}

/** A repository, and the caller that may read it. */
export type Source = Repository & ApiRepository;

export interface Run {
  id: Id;
  name?: string | null;
  display_title?: string;
  workflow_id?: Id;
  path?: string;
  run_number?: number;
  run_attempt?: number;
  event?: string;
  status: string | null;
  head_branch?: string | null;
  head_sha?: string;
  pull_requests?: { number: number }[] | null;
  actor?: { login?: string } | null;
  created_at: string;
  updated_at?: string;
}

export interface Step {
  name: string;
  number: number;
  status?: string;
  conclusion: string | null;
  started_at?: string | null;
  completed_at?: string | null;
}

export interface Job extends ApiJob {
  conclusion: string | null;
  completed_at?: string | null;
  steps?: Step[] | null;
}

const LIST_FIELDS = new Set(
  (
    'total_count workflow_runs repositories id full_name html_url default_branch name display_title workflow_id path ' +
    'run_number run_attempt event status head_branch head_sha pull_requests number actor login created_at updated_at'
  ).split(' '),
);

/** A list of runs or repositories, less what we do not read. A whole run takes over 10 KB, and many are kept. */
export function trimmed(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(trimmed);
  if (typeof value !== 'object' || value === null) return value;
  const kept = Object.entries(value).filter(([name]) => LIST_FIELDS.has(name));
  return Object.fromEntries(kept.map(([name, part]) => [name, trimmed(part)]));
}
