// Finished jobs in few words, for the tests of what the store says about many jobs.
import { createHash } from 'node:crypto';
import { job, START } from './stored-records.ts';

export const HOUR = 3_600_000;

export const fingerprintFor = (summary) =>
  `v1${createHash('sha256').update(summary).digest('hex').slice(0, 14)}`;

/** With `fails`, its step prints that text. Its events carry the failure, unless an `older` shipper sent them. */
export function ran(
  key,
  hour,
  {
    fails = '',
    kind = 'test',
    older = false,
    commit = key,
    seconds = 60,
    run = key,
    labels = {},
    ...rest
  } = {},
) {
  const result = rest.result ?? (fails ? 'failure' : 'success');
  const lines = fails
    ? ['starting', [fails, 17], ['##[error]Process completed with exit code 1.', 17]]
    : ['fine'];
  const records = job(key, {
    start: START + hour * HOUR,
    sha: commit.padEnd(40, '0'),
    result,
    labels: { 'cicd.pipeline.run.id': run, ...labels },
    steps: [
      { name: 'Set up', lines: ['ready'], seconds: 0 },
      { name: 'Test', lines, result, seconds },
    ],
    ...rest,
  });
  if (!fails || older) return records;
  for (const { attributes } of records.slice(-2)) {
    Object.assign(attributes, {
      'github.failure.summary': fails,
      'github.failure.excerpt': fails,
      'github.failure.line': 2,
      'github.failure.fingerprint': fingerprintFor(fails),
      'error.type': kind,
    });
  }
  return records;
}
