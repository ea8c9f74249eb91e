// One output's folder in the spool: a numbered file for each request, and the list of gaps.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readHeader, removeQuietly, SET_ASIDE, setAside, UNFINISHED } from './spool-file.ts';

export const GAPS_FILE = 'gaps.json';
const MAX_SET_ASIDE = 20;

export const fileOf = (sequence: number): string => `${String(sequence).padStart(12, '0')}.request`;

interface Finder {
  onRequest(sequence: number, header: ReturnType<typeof readHeader>): void;
  /** Throws if the text is damaged. */
  onGaps(text: string): void;
}

/** Reads what an earlier run left, and clears away what its crash did. Returns the last sequence number used. */
export function scanFolder(folder: string, finder: Finder): number {
  const files = readdirSync(folder, { withFileTypes: true }).filter((file) => file.isFile());
  const names = files.map(({ name }) => name).sort();
  const merged = new Set<number>();
  let last = 0;
  const setAsideNames = names.filter((name) => name.endsWith(SET_ASIDE));
  for (const name of setAsideNames.slice(0, -MAX_SET_ASIDE)) removeQuietly(join(folder, name));
  for (const name of names) {
    const path = join(folder, name);
    const sequence = Number(/^\d{12}(?=\.request)/.exec(name)?.[0] ?? 0);
    last = Math.max(last, sequence);
    try {
      if (name.endsWith(UNFINISHED) || merged.has(sequence)) removeQuietly(path);
      else if (name === GAPS_FILE) finder.onGaps(readFileSync(path, 'utf8'));
      else if (name === fileOf(sequence)) {
        const header = readHeader(path);
        for (const replaced of header.replaces) merged.add(replaced);
        last = Math.max(last, ...header.replaces);
        finder.onRequest(sequence, header);
      } else if (!name.endsWith(SET_ASIDE)) throw new Error('it is not a spool file');
    } catch (error) {
      setAside(path, error);
    }
  }
  return last;
}
