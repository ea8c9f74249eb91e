import { isWhole, type JobFacts } from '../common/job-facts.ts';
import type { Caller, Get } from './client.ts';
import { allows } from './match.ts';
import type { Trouble } from './trouble.ts';

const MAX_REMEMBERED = 1000;
const MAX_INSTALLATIONS_TRIED = 5;
// A job can forge its facts, and they become parts of a path: `..` would lead to another route.
const FULL_NAME = /^([\w-]{1,100})\/(?!\.\.?$)([\w.-]{1,100})$/;

export const isId = (fact: string | undefined): fact is string => /^\d{1,20}$/.test(fact ?? '');

export interface Repository {
  owner: string;
  repo: string;
  caller: Caller;
}

export interface Installation {
  id: number;
  account?: { login?: string } | null;
}

/** Finds a job's repository, by its id where its name is masked, and the caller that may read it. */
export class Repositories {
  readonly #get: Get;
  readonly #isApp: boolean;
  readonly #known = new Map<string, Repository>();

  constructor(get: Get, isApp: boolean) {
    this.#get = get;
    this.#isApp = isApp;
  }

  async find({ repository, repositoryId }: JobFacts): Promise<Repository | undefined> {
    if (!isWhole(repository) && !isId(repositoryId)) return undefined;
    const key = isWhole(repository) ? `name ${repository}` : `id ${repositoryId}`;
    const found =
      this.#known.get(key) ??
      (await (isWhole(repository) ? this.#byName(repository) : this.#byId(repositoryId!, repository)));
    if (!found || !allows(repository, `${found.owner}/${found.repo}`)) return undefined;
    if (this.#known.size >= MAX_REMEMBERED) this.forget();
    this.#known.set(key, found);
    return found;
  }

  /** Repositories are renamed, and Apps are installed anew. */
  forget(): void {
    this.#known.clear();
  }

  async #byName(fullName: string, caller?: Caller): Promise<Repository | undefined> {
    const [, owner, repo] = FULL_NAME.exec(fullName) ?? [];
    if (!owner || !repo) return undefined;
    if (caller || !this.#isApp) return { owner, repo, caller: caller ?? 'self' };
    const { id } = await this.#get<Installation>('self', '/repos/{owner}/{repo}/installation', {
      owner,
      repo,
    });
    return { owner, repo, caller: id };
  }

  async #byId(id: string, maskedName: string | undefined): Promise<Repository | undefined> {
    const callers = await this.#callersFor(maskedName?.split('/')[0]);
    for (const caller of callers) {
      try {
        const found = await this.#get<{ full_name: string }>(caller, '/repositories/{id}', { id });
        return await this.#byName(found.full_name, caller);
      } catch (error) {
        if ((error as Trouble).kind !== 'not-found' || caller === callers.at(-1)) throw error;
      }
    }
    return undefined;
  }

  async #callersFor(maskedOwner: string | undefined): Promise<Caller[]> {
    if (!this.#isApp) return ['self'];
    const installations = await this.#get<Installation[]>('self', '/app/installations', { per_page: 100 });
    return installations
      .filter(({ account }) => allows(maskedOwner, account?.login ?? ''))
      .slice(0, MAX_INSTALLATIONS_TRIED)
      .map(({ id }) => id);
  }
}
