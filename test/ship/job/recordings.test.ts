import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { Player } from '../../../src/demo/recording.ts';
import { scratch } from '../../support/cli.ts';
import { InProcessShipper } from '../../support/in-process.ts';
import { expectedLines, isLine, linesIn, pageLines, recording, uidOf } from '../../support/recordings.ts';

const ENDED = [
  'build',
  'background',
  'cancelled',
  'container-hooks',
  'debug',
  'evicted',
  'masked',
  'masked-digit',
  'older-runner',
  'persistent',
  'quiet',
  'rolled-worker-log',
  'short-steps',
  'steps',
  'text',
];
const RESULTS = {
  success: 'success',
  succeeded: 'success',
  failure: 'failure',
  failed: 'failure',
  cancelled: 'cancellation',
  canceled: 'cancellation',
  skipped: 'skip',
};
const sha256 = (text) => createHash('sha256').update(text).digest('hex');

function shipLive(name, isSeen = () => true) {
  const diag = scratch();
  const shipper = new InProcessShipper(diag);
  const player = new Player(diag);
  for (const operation of recording(name).operations) {
    if (!isSeen(operation)) continue;
    player.apply(operation);
    if (operation.file.startsWith('pages/') || operation.kind === 'close') shipper.look();
  }
  player.close();
  return { records: shipper.finish(), shipper };
}

const eventsOf = (records, name) => records.filter(({ eventName }) => eventName === name);
const ofJob = (records, job) =>
  records.filter(
    ({ resource }) => job.hidden.length > 0 || resource['cicd.pipeline.task.run.id'] === job.job_id,
  );

describe.each(ENDED)('%s', (name) => {
  test('gives each line once, in its place, and an event for each step', () => {
    const { records, shipper } = shipLive(name);
    expect(linesIn(records)).toEqual(expectedLines(name));
    expect(new Set(records.map(uidOf)).size).toBe(records.length);
    expect(JSON.stringify(records, (_, value) => (typeof value === 'bigint' ? '' : value))).not.toMatch(
      /CANARY/i,
    );
    expect([...shipper.stored.keys()].filter((key) => !key.startsWith('done/')).sort()).toEqual([
      'executions',
      'shipped-until',
    ]);

    for (const job of recording(name).truth.jobs) {
      const own = ofJob(records, job);
      for (const step of job.steps) {
        const lines = own.filter(
          (record) => isLine(record) && record.attributes['github.step.id'] === step.guid,
        );
        const texts = pageLines(name, job, step.guid);
        expect(linesIn(lines)).toEqual(texts.toSorted());
        for (const { attributes, body } of lines.filter(({ attributes }) => !attributes['github.log.part'])) {
          expect(texts[attributes['github.log.line'] - 1].slice(0, 100)).toBe(
            body.split('\n')[0].slice(0, 100),
          );
          expect(attributes['github.step.name']).toBe(step.logged_name ?? step.name);
          expect(
            attributes['github.step.number'] ??
              (/^(Post|Stop|Complete runner)/.test(step.name) && step.number),
          ).toBe(step.number);
        }
      }
      const outcomes = eventsOf(own, 'github.step.finished').map(
        ({ attributes }) => `${attributes['github.step.name']}: ${attributes['github.step.result']}`,
      );
      expect(outcomes.sort()).toEqual(
        job.steps.map((step) => `${step.logged_name ?? step.name}: ${RESULTS[step.conclusion]}`).sort(),
      );
      expect(eventsOf(own, 'github.job.started')).toHaveLength(1);
      expect(
        eventsOf(own, 'github.job.finished').map(
          ({ attributes }) => attributes['cicd.pipeline.task.run.result'],
        ),
      ).toEqual([RESULTS[job.conclusion]]);
    }
  });
});

test("a job's labels and ids", () => {
  const [job] = recording('build').truth.jobs;
  const { records } = shipLive('build');
  const line = records.find(({ attributes }) => attributes['github.step.name'] === 'Install');
  expect(line.resource).toEqual({
    'vcs.provider.name': 'github',
    'github.repository': 'example-org/shop',
    'vcs.owner.name': 'example-org',
    'vcs.repository.name': 'shop',
    'vcs.repository.url.full': 'https://github.com/example-org/shop',
    'vcs.ref.head.name': 'fix/cart-total',
    'vcs.ref.head.type': 'branch',
    'vcs.ref.head.revision': job.sha,
    'vcs.change.id': '317',
    'cicd.pipeline.name': 'CI',
    'cicd.pipeline.run.id': '21837465012',
    'cicd.pipeline.run.url.full': 'https://github.com/example-org/shop/actions/runs/21837465012/attempts/1',
    'cicd.pipeline.task.name': 'test (linux, 24)',
    'cicd.pipeline.task.run.id': '63018273645',
    'cicd.pipeline.task.run.url.full':
      'https://github.com/example-org/shop/actions/runs/21837465012/job/63018273645',
    'cicd.worker.name': recording('build').truth.runner_name,
    'github.run.attempt': '1',
    'github.run.number': '1482',
    'github.workflow.path': '.github/workflows/ci.yml',
    'github.job.key': 'test',
    'github.job.uid': expect.stringMatching(/^[\w-]{22}$/),
    'github.event.name': 'pull_request',
    'github.actor': 'release-bot',
    'github.runner.group': 'Default',
    'github.matrix.os': 'linux',
    'github.matrix.node': '24',
  });
  expect(line.traceId).toBe(sha256('218374650121t').slice(0, 32));
  expect(line.spanId).toBe(sha256('63018273645-Install-s').slice(16, 32));
});

test('a masked fact stays masked, and gives no link or id', () => {
  const [{ resource, traceId }] = shipLive('masked-digit').records;
  expect(resource['cicd.pipeline.run.id']).toBe('218***7465809');
  expect(resource).not.toHaveProperty(['cicd.pipeline.run.url.full']);
  expect(traceId).toBeUndefined();
});

test.each(['build', 'short-steps', 'text', 'evicted'])(
  "%s: the job's page alone gives the same uids and bodies",
  (name) => {
    const [job] = recording(name).truth.jobs;
    const { records, shipper } = shipLive(
      name,
      ({ file }) => !file.startsWith('pages/') || file.includes(job.job_guid),
    );
    const pairs = (all) =>
      all
        .filter(isLine)
        .map((record) => `${uidOf(record)} ${record.body}`)
        .sort();
    expect(pairs(records)).toEqual(pairs(shipLive(name).records));
    expect(shipper.setting.counters.missedPages).toBe(
      job.steps.filter(({ conclusion }) => conclusion !== 'skipped').length,
    );
  },
);

describe('a killed worker', () => {
  const cutLineOf = (bytes) => bytes.toString().split('\n').at(-1).slice(29);

  test.each(['worker-killed', 'matrix'])('%s: gives every whole line, the cut one, and an error', (name) => {
    const [job] = recording(name).truth.jobs;
    const records = ofJob(shipLive(name).records, job);
    const whole = expectedLines(name, job);
    const extra = linesIn(records).filter((text) => !whole.includes(text));
    const cutLines = [...recording(name).files]
      .filter(([file]) => file.startsWith('pages/'))
      .map(([, bytes]) => cutLineOf(bytes).replace(/\x1b\[\d*m?/g, ''));
    expect(linesIn(records)).toHaveLength(whole.length + 1);
    expect(cutLines).toContain(extra[0]);
    expect(eventsOf(records, 'github.job.finished')[0].attributes['cicd.pipeline.task.run.result']).toBe(
      'error',
    );
  });

  test('with the verbose trace, its unwritten lines come whole and once, also after a restart', () => {
    const { shipper } = shipLive('all-killed-verbose');
    const records = shipper.finish();
    const whole = expectedLines('all-killed-verbose');
    expect(linesIn(records).filter((text) => !whole.includes(text))).toEqual([
      expect.stringMatching(/^\[250\/250\].* ms\)$/),
      'last words before the end',
    ]);
    expect(linesIn(records)).toHaveLength(whole.length + 2);
    expect(eventsOf(records, 'github.job.finished')).toEqual([]);
  });
});
