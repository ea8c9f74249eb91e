// A person at a terminal has credentials that a sidecar has not: those of GitHub's own command, `gh`.
import { execFileSync } from 'node:child_process';
import { UsageError } from '../../common/errors.ts';
import {
  apiUrlFrom,
  checkedToken,
  type GitHubFlags,
  type GitHubSettings,
  gitHubSettings,
} from '../../github/credentials.ts';

const GH_TIMEOUT_MS = 15_000;

/** Asks for one host's token, so that no other host's is sent there. */
function tokenOfGh({ host }: URL, env: NodeJS.ProcessEnv): string {
  const site = host.replace(/^api\.(?=github\.com$|[^.]+\.ghe\.com$)/, '');
  try {
    return execFileSync('gh', ['auth', 'token', '--hostname', site], {
      env,
      encoding: 'utf8',
      timeout: GH_TIMEOUT_MS,
      stdio: ['ignore', 'pipe', 'ignore'],
    }).trim();
  } catch {
    return '';
  }
}

/** The credential that `ship` would use, else GH_TOKEN, else that of `gh auth token`. */
export function userGitHubSettings(flags: GitHubFlags, env: NodeJS.ProcessEnv): GitHubSettings {
  const usual = gitHubSettings(flags, env);
  if (usual) return usual;
  const [token, source] = env.GH_TOKEN?.trim()
    ? [env.GH_TOKEN, 'GH_TOKEN']
    : [tokenOfGh(apiUrlFrom(flags, env), env), 'The output of "gh auth token"'];
  if (!token)
    throw new UsageError(
      'There is no token for GitHub, which gives out no log without one. Set GITHUB_TOKEN or GH_TOKEN to a token ' +
        'with the permission "actions: read", or run "gh auth login".',
    );
  return gitHubSettings(flags, { ...env, GITHUB_TOKEN: checkedToken(token, source) })!;
}
