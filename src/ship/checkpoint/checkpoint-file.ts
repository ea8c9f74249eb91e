// The progress file: a header line, and then one line of JSON for each step forward. A line counts whole or not at all.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from '../../common/errors.ts';
import { causeOf } from '../../common/files.ts';
import { hasSavedShape } from './saved-shapes.ts';

const FORMAT = 'runnertap-progress';
const VERSION = 1;

/** For each folder, each key's value as JSON, or undefined to remove it. */
export type Entry = Map<string, Map<string, string | undefined>>;

export interface CheckpointFile {
  path: string;
  firstStart?: number;
  /** Those that could be read. */
  entries: Entry[];
  /** What is wrong with the file, in words that follow its name. */
  fault?: string;
}

export function formatHeader(firstStart: number): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, firstStart })}\n`;
}

export function formatEntry(entry: Entry): string {
  const object = (pairs: [string, string | undefined][]): string =>
    `{${pairs.map(([key, json = 'null']) => `${JSON.stringify(key)}:${json}`).join()}}`;
  return `${object([...entry].map(([folder, values]) => [folder, object([...values])]))}\n`;
}

function membersOf(value: unknown): [string, unknown][] {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw new Error('not an object');
  return Object.entries(value);
}

function jsonOf(key: string, value: unknown): string | undefined {
  if (value === null) return undefined;
  if (!hasSavedShape(key, value)) throw new Error('not what the key holds');
  return JSON.stringify(value);
}

function parseEntry(line: string): Entry {
  return new Map(
    membersOf(JSON.parse(line)).map(([folder, values]) => [
      folder,
      new Map(membersOf(values).map(([key, value]) => [key, jsonOf(key, value)])),
    ]),
  );
}

/** A folder with no such file reads as empty. */
export function readCheckpoints(folder: string): CheckpointFile {
  const file: CheckpointFile = { path: join(folder, 'progress.jsonl'), entries: [] };
  let fault = 'is not a runnertap state file';
  try {
    const [header = '', ...lines] = readFileSync(file.path, 'utf8').split('\n');
    const { format, version, firstStart } = JSON.parse(header) as Record<string, unknown>;
    if (format === FORMAT && version !== VERSION)
      fault = `has format version ${version}, and this release reads ${VERSION}`;
    if (format !== FORMAT || version !== VERSION || typeof firstStart !== 'number') return { ...file, fault };
    file.firstStart = firstStart;
    fault = 'is torn or damaged';
    const tail = lines.pop();
    for (const line of lines) file.entries.push(parseEntry(line));
    return tail === '' && lines.length > 0 ? file : { ...file, fault };
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return file;
    return { ...file, fault: codeOf(error) ? `cannot be read: ${causeOf(error)}` : fault };
  }
}
