import { existsSync } from 'node:fs';
import { UsageError } from '../../common/errors.ts';
import { log } from '../../common/log.ts';
import type { RunnerFolder } from '../folder/runner-folder.ts';
import { FolderPattern } from '../tail/folder-pattern.ts';

function absenceOf({ text }: FolderPattern): string {
  if (text.includes('*')) return `No folder matches ${text}`;
  return `${text} ${existsSync(text) ? 'is not a folder' : 'does not exist'}`;
}

/** The runners' folders that the patterns match, as those come and go. */
export class Fleet {
  readonly #patterns: FolderPattern[];
  readonly #folders = new Map<string, RunnerFolder>();

  constructor(patterns: string[]) {
    this.#patterns = patterns.map((text) => new FolderPattern(text));
  }

  get folders(): RunnerFolder[] {
    return [...this.#folders.values()];
  }

  /** A folder that is absent is an error if it is `required`, and is otherwise waited for. */
  checkPresence(required: boolean): void {
    for (const pattern of this.#patterns.filter((pattern) => pattern.find().length === 0)) {
      if (required) throw new UsageError(`${absenceOf(pattern)}. Point --diag at a runner's _diag folder.`);
      log.info(`${absenceOf(pattern)} yet. Waiting for it.`);
    }
  }

  /** Calls `open` for each folder that is new. */
  discover(open: (path: string) => RunnerFolder): void {
    for (const path of this.#patterns.flatMap((pattern) => pattern.find())) {
      if (!this.#folders.has(path)) this.#folders.set(path, open(path));
    }
  }

  remove(folder: RunnerFolder): void {
    this.#folders.delete(folder.path);
    folder.close();
  }
}
