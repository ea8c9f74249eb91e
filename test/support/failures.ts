import { readFileSync } from 'node:fs';
import type { Failure, StepEnd } from '../../src/analysis/failures/failure.ts';
import { StepLog } from '../../src/analysis/failures/step-log.ts';

export const FAILED_BUILDS = new URL('../fixtures/failed-builds/', import.meta.url);
export const EXIT_1 = '##[error]Process completed with exit code 1.';

/** What a real run of a tool printed. */
export const failedBuild = (name: string): string =>
  readFileSync(new URL(`${name}.txt`, FAILED_BUILDS), 'utf8')
    .replace(/\x1b\[[\d;]*m/g, '')
    .trimEnd();

/** The lines with which the runner opens a `run` step. */
export const scriptHeader = (script: string): string[] => [
  `##[group]Run ${script.split('\n')[0]}`,
  ...script.split('\n'),
  'shell: /usr/bin/bash -e {0}',
  '##[endgroup]',
];

export const actionHeader = (uses: string): string[] => [
  `##[group]Run ${uses}`,
  'with:',
  '  fail-on-error: true',
  '##[endgroup]',
];

/** Adds each text as one record. */
export function logOf(texts: readonly string[]): StepLog {
  const log = new StepLog();
  let line = 1;
  for (const text of texts) {
    log.add(line, text);
    line += text.split('\n').length;
  }
  return log;
}

export const explain = (texts: readonly string[], end?: StepEnd): Failure => logOf(texts).explain(end);

export const ordinaryLines = (count: number): string[] =>
  Array.from({ length: count }, (_, at) => `Copied item ${at}`);
