import { UsageError } from '../../common/errors.ts';
import { PUBLIC_API } from '../../github/credentials.ts';

/** What one word of the command names: repositories, or one run, attempt or job of a repository. */
export interface Target {
  owner: string;
  /** May hold `*`. */
  repo: string;
  runId?: string;
  attempt?: number;
  jobId?: string;
  /** The site, if the word was a URL. */
  host?: string;
}

const SITE = /^(?:https?:\/\/(?:[^/@]*@)?([^/]+)\/|git@([^:/]+):|([\w-]+(?:\.[\w-]+)+)\/(?=.+\/.))/i;
const REPOSITORY = /^([\w-]{1,100})\/(?!\.\.?(?:\/|$))([\w.*-]{1,100}?)(?:\.git)?(?:\/(.*))?$/;
const IN_RUN = /^actions\/runs\/(\d{1,20})(?:\/attempts\/([1-9]\d{0,3}))?(?:\/jobs?\/(\d{1,20}))?\/?$/;

export function parseTarget(word: string): Target {
  const text = word.trim();
  const [site = '', ...hosts] = SITE.exec(text) ?? [];
  const path = site ? text.slice(site.length).replace(/[?#].*/, '') : text;
  const [, owner, repo, rest = ''] = REPOSITORY.exec(path) ?? [];
  const [, runId, attempt, jobId] = IN_RUN.exec(rest) ?? [];
  if (!owner || !repo || !(runId ? !repo.includes('*') : /^(?:actions\/?)?$/.test(rest)))
    throw new UsageError(
      `"${word.replace(/\/\/[^/]*@/, '//')}" is not a repository. Write one like acme/shop or 'acme/*', or give a run's or a job's URL.`,
    );
  const host = hosts.find(Boolean)?.toLowerCase();
  return { owner, repo, runId, attempt: attempt ? Number(attempt) : undefined, jobId, host };
}

/** A pasted URL never chooses the API, since the token would go wherever it points. */
export function checkHosts(targets: Target[], apiUrl: string): void {
  const other = targets.find(({ host }) => host && !/^(?:www\.)?github\.com$/.test(host))?.host;
  if (!other || apiUrl !== PUBLIC_API) return;
  const api = other.endsWith('.ghe.com') ? `https://api.${other}` : `https://${other}/api/v3`;
  throw new UsageError(`${other} is not github.com. If it is your own GitHub, set GITHUB_API_URL to ${api}.`);
}

export function titleOf({ owner, repo, runId, jobId }: Target): string {
  return `${jobId ? `job ${jobId} of ` : ''}${runId ? `run ${runId} of ` : ''}${owner}/${repo}`;
}
