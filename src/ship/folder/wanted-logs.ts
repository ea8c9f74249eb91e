// Which of the Worker logs that a folder holds at our start are to be read.
import { join } from 'node:path';
import { KIB } from '../../common/units.ts';
import { entryAt, OpenFile } from '../tail/open-file.ts';

/** A cancelled job's worker may run on for five minutes. */
const RECENT_MS = 360_000;
const MAX_RECENT_LOGS = 3;
const SAME_MOMENT_MS = 10_000;

const modifiedAt = (folder: string, name: string): number => entryAt(join(folder, name))?.mtimeMs ?? 0;

/** A log that does not is the rest of one that has rolled. */
export function beginsJob(folder: string, name: string): boolean {
  const file = OpenFile.open(join(folder, name));
  const head = file?.slice(0, 16 * KIB);
  file?.close();
  return head?.includes(' Worker] Version: ') || head?.includes(' Worker] Job message:') || false;
}

function startOfJob(
  folder: string,
  names: string[],
  index: number,
  isDone?: (name: string) => boolean,
): number {
  while (index > 0 && !isDone?.(names[index]!) && !beginsJob(folder, names[index]!)) index--;
  return Math.max(0, index);
}

/** The logs from the first job on that has progress, or wrote since `notBefore`. The last job may be quiet, but running. */
export function logsSince(
  folder: string,
  names: string[],
  notBefore: number,
  progress: { isBegun(name: string): boolean; isDone(name: string): boolean },
): string[] {
  const first = names.findIndex((name) => progress.isBegun(name) || modifiedAt(folder, name) >= notBefore);
  return names.slice(startOfJob(folder, names, first < 0 ? names.length - 1 : first, progress.isDone));
}

/**
 * The logs of one job, which `known` names or which is the latest to have written. With them come those of any worker
 * that may be running beside it, whose pages must not be taken for this job's.
 */
export function logsOfOneJob(
  folder: string,
  names: string[],
  known: string | undefined,
): { first: string | undefined; wanted: string[] } {
  const now = Date.now();
  // After the clock is set back, older logs have later names and later times.
  const byAge = names
    .map((name) => ({ name, age: Math.abs(now - modifiedAt(folder, name)) }))
    .sort((a, b) => a.age - b.age);
  const latest = byAge.filter(({ age }) => age < byAge[0]!.age + SAME_MOMENT_MS).map(({ name }) => name);
  const start = startOfJob(
    folder,
    names,
    known === undefined ? names.findLastIndex((name) => latest.includes(name)) : names.indexOf(known),
  );
  const first = known ?? names[start];
  const next = names.findIndex((name, index) => index > start && beginsJob(folder, name));
  const own = first === names[start] ? names.slice(start, next < 0 ? undefined : next) : [];
  const recent = byAge.slice(0, MAX_RECENT_LOGS).filter(({ age }) => age < RECENT_MS);
  return { first, wanted: [...own, ...recent.map(({ name }) => name)] };
}
