import type { Caller } from '../../github/client.ts';
import type { Installation } from '../../github/repositories.ts';
import { isNotFound, Trouble } from '../../github/trouble.ts';
import { wildcard } from '../choice/filters.ts';
import type { Target } from '../choice/targets.ts';
import type { Client } from './client.ts';
import type { ApiRepository, Source } from './shapes.ts';

function sourceOf({ id, full_name, html_url, default_branch }: ApiRepository, caller: Caller): Source {
  const [owner = '', repo = ''] = full_name.split('/');
  return { id, full_name, html_url, default_branch, owner, repo, caller };
}

async function callerFor(client: Client, { owner, repo }: Target): Promise<Caller> {
  if (!client.isApp) return 'self';
  if (!repo.includes('*'))
    return (await client.get<Installation>('self', '/repos/{owner}/{repo}/installation', { owner, repo })).id;
  const installations = await client.list<Installation>('self', '/app/installations');
  const found = installations.find(({ account }) => account?.login?.toLowerCase() === owner.toLowerCase());
  if (!found) throw new Trouble('not-found', `The GitHub App is not installed on ${owner}.`);
  return found.id;
}

async function allOfOwner(client: Client, caller: Caller, owner: string): Promise<ApiRepository[]> {
  if (client.isApp) return client.list(caller, '/installation/repositories');
  try {
    return await client.list(caller, '/orgs/{owner}/repos', { owner });
  } catch (error) {
    if (!isNotFound(error)) throw error;
  }
  // A user's list has only the public ones. The token's own list has the private ones, if it is a person's token.
  const open = await client.list<ApiRepository>(caller, '/users/{owner}/repos', { owner });
  const own = await client.list<ApiRepository>(caller, '/user/repos').catch((error: Trouble) => {
    if (error.kind === 'unreachable') throw error;
    return [];
  });
  return [...new Map([...open, ...own].map((each) => [each.full_name, each])).values()];
}

/** The repositories that a target names, under their present names. */
export async function repositoriesOf(client: Client, target: Target): Promise<Source[]> {
  const { owner, repo } = target;
  const caller = await callerFor(client, target);
  if (!repo.includes('*'))
    return [sourceOf(await client.get(caller, '/repos/{owner}/{repo}', { owner, repo }), caller)];
  const pattern = wildcard(`${owner}/${repo}`, 'i');
  const found = (await allOfOwner(client, caller, owner)).filter(({ full_name }) => pattern.test(full_name));
  if (found.length === 0) throw new Trouble('not-found', 'The credential can see no such repository.');
  return found.map((each) => sourceOf(each, caller));
}
