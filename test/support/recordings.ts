// Recordings of real runners, and what a shipper should make of them, worked out apart from the shipper's own code.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { LogRecord } from '../../src/common/record.ts';
import { loadRecording, type Operation, Player } from '../../src/demo/recording.ts';

// The benchmark uses this file too, and so it has types.
interface RecordedJob {
  timeline_guid: string;
  job_guid: string;
  steps: { guid: string; started_at: string }[];
}

const FOLDERS = ['../fixtures/recordings/', '../../src/demo/recordings/'];
const COLOUR = /\x1b\[[ -?]*[@-~]|\x1b\][^\x07\x1b]*(\x07|\x1b\\)/g;
const startAt = Date.now();
const loaded = new Map();

/** `{ operations, files, truth }`, moved to when this test file began. */
export function recording(name: string) {
  const url = FOLDERS.map((folder) => new URL(`${folder}${name}.json.br`, import.meta.url)).find(existsSync);
  if (!loaded.has(name)) loaded.set(name, loadRecording(url!, startAt));
  return loaded.get(name);
}

/** Plays a recording into `diag`. `before(operation)` is awaited before each operation. */
export function play(
  name: string,
  diag: string,
  { speed = 4, before }: { speed?: number; before?: (operation: Operation) => unknown } = {},
) {
  return new Player(diag).play(recording(name).operations, speed, before);
}

/** Writes a recording's files as they would stand had the runner deleted none. */
export function layOut(name: string, diag: string, keep = (file: string) => Boolean(file)) {
  mkdirSync(diag, { recursive: true });
  for (const [file, bytes] of recording(name).files) {
    mkdirSync(dirname(join(diag, file)), { recursive: true });
    if (keep(file)) writeFileSync(join(diag, file), bytes);
  }
}

/** The text of each whole physical line in the pages of a job's step, or of the job itself. */
export function pageLines(name: string, job: RecordedJob, guid: string): string[] {
  const year = job.steps[0]!.started_at.slice(0, 3);
  const stamp = new RegExp(`^${year}\\d-\\S{22}Z `);
  const pages = [...recording(name).files].filter(([file]) =>
    file.startsWith(`pages/${job.timeline_guid}_${guid}_`),
  );
  return pages
    .flatMap(([, bytes]) => bytes.toString().slice(1).split('\n').slice(0, -1))
    .map((line: string) => (line.startsWith('2020-') ? line : line.replace(stamp, '')).replace(COLOUR, ''));
}

/** The text of each whole line that a job, or all of a recording's jobs, wrote: once, and sorted. */
export function expectedLines(name: string, onlyJob?: RecordedJob) {
  const jobs: RecordedJob[] = onlyJob ? [onlyJob] : recording(name).truth.jobs;
  return jobs
    .flatMap((job) => {
      const inSteps = job.steps.flatMap(({ guid }) => pageLines(name, job, guid));
      const unmatched = new Map();
      for (const text of inSteps) unmatched.set(text, (unmatched.get(text) ?? 0) + 1);
      const jobOnly = pageLines(name, job, job.job_guid).filter(
        (text) => unmatched.set(text, (unmatched.get(text) ?? 0) - 1).get(text) < 0,
      );
      return [...inSteps, ...jobOnly];
    })
    .sort();
}

export const uidOf = (record: LogRecord) => record.attributes['log.record.uid'];

/** Without records that were sent again. */
export const distinct = (records: LogRecord[]) => [
  ...new Map(records.map((record) => [uidOf(record), record])).values(),
];

export const isLine = (record: LogRecord) => !record.eventName && !record.attributes['github.log.source'];

/** The physical lines that records hold, with the parts of long ones put together, sorted. */
export function linesIn(records: LogRecord[]): string[] {
  const wholes = new Map();
  const lines = records
    .filter(isLine)
    .sort(
      (a, b) => Number(a.attributes['github.log.part'] ?? 0) - Number(b.attributes['github.log.part'] ?? 0),
    );
  for (const [index, { body, attributes }] of lines.entries()) {
    const key = 'github.log.part' in attributes ? String(attributes['log.record.uid']).split('.')[0] : index;
    wholes.set(key, (wholes.get(key) ?? '') + body);
  }
  return [...wholes.values()].flatMap((body) => body.split('\n')).sort();
}
