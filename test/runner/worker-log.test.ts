import fc from 'fast-check';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { WorkerTimeline } from '../../src/runner/worker-timeline.ts';
import { WorkerLogParser } from '../../src/runner/worker-log.ts';
import { recording } from '../support/recordings.ts';

const workerLog = (name) =>
  [...recording(name).files].find(([file]) => file.startsWith('Worker_'))[1].toString();

function timelineOf(text) {
  const timeline = new WorkerTimeline(1);
  const parser = new WorkerLogParser((event, time) => timeline.apply(event, time));
  for (const line of text.split('\n')) parser.addLine(line);
  parser.finishEntry();
  return timeline;
}

/** The masker runs over entries' texts, and leaves their headers alone. */
const masked = (text, ...secrets) =>
  text.replace(
    /^(\[\d[^\]]*\] )?(.*)$/gm,
    (_, header = '', rest) => header + secrets.reduce((line, secret) => line.replaceAll(secret, '***'), rest),
  );

test.each(['steps', 'background', 'container-hooks', 'masked-digit'])(
  "%s: steps have GitHub's numbers",
  (name) => {
    const timeline = timelineOf(workerLog(name));
    const [job] = recording(name).truth.jobs;
    expect(timeline.steps.map((step) => [timeline.numberOf(step), step.name])).toEqual(
      job.steps.map((step) => [step.number, step.logged_name ?? step.name]),
    );
  },
);

test("a post step's number is not known while it runs", () => {
  const timeline = timelineOf(workerLog('build').split('Finalize job.')[0]);
  expect(timeline.steps.at(-1).name).toMatch(/^Post /);
  expect(timeline.numberOf(timeline.steps.at(-1))).toBeUndefined();
});

test('times may be written with dots', () => {
  const dotted = workerLog('build').replace(/^(\[\S+ \d\d):(\d\d):/gm, '$1.$2.');
  expect(timelineOf(dotted).steps).toEqual(timelineOf(workerLog('build')).steps);
});

describe('the job message', () => {
  const { facts, stepIds } = timelineOf(workerLog('build')).message;

  test.each([[['{', '}']], [['[', ']']], [['},', '],']], [['\\n', '\\"']]])(
    'is read whole with %j masked',
    (secrets) => {
      const { message } = timelineOf(masked(workerLog('build'), ...secrets));
      expect([message.facts, message.stepIds]).toEqual([facts, stepIds]);
    },
  );

  test('is read where "github" is a secret', () => {
    expect(timelineOf(masked(workerLog('build'), 'github')).message.facts).toMatchObject({
      repository: 'example-org/shop',
      jobKey: 'test',
    });
  });

  test('keeps a value masked that lost its quotes', () => {
    expect(timelineOf(masked(workerLog('build'), '"release-bot"')).message.facts).toEqual({
      ...facts,
      actor: '***',
    });
  });

  test('takes nothing from the payload, whose keys have the same names', () => {
    const withoutRef = workerLog('build')
      .replace('"k": "ref"', '"k": "other"')
      .replace('"k": "head_commit"', '"k": "ref"')
      .replace('"k": "message"', '"k": "ref"');
    expect(timelineOf(withoutRef).message.facts).toEqual({ ...facts, ref: undefined });
  });

  test('names the values of a nested matrix by their path', () => {
    const pair = (k, v) => ({ k, v });
    const matrix = {
      t: 2,
      d: [
        pair('target', { t: 2, d: [pair('os', 'linux')] }),
        pair('list', { t: 1, a: [{ t: 2, d: [pair('x', 1)] }] }),
        pair('fast', true),
      ],
    };
    const text = `[2026-12-21 12:00:00Z INFO Worker] Job message:\n ${JSON.stringify({ contextData: { github: null, matrix } }, null, 2)}`;
    expect(timelineOf(text).message.facts.matrix).toEqual({ 'target.os': 'linux', fast: 'true' });
  });
});

test('random damage never throws, and never lets the payload into a label', () => {
  const lines = workerLog('text')
    .split('\n')
    .filter((line) => !line.includes('HostContext'));
  const damage = fc.tuple(
    fc.nat(lines.length - 1),
    fc.nat(60),
    fc.nat(8),
    fc.oneof(
      fc.constantFrom('***', '"', '\n', '\\', '{', "'", '\0'),
      fc.string({ unit: 'binary', maxLength: 4 }),
    ),
  );
  fc.assert(
    fc.property(fc.array(damage, { minLength: 1, maxLength: 60 }), (damages) => {
      const damaged = [...lines];
      for (const [index, column, length, junk] of damages) {
        // Masks leave indentation whole, and it is what tells the payload from the rest.
        const at = column + /^ */.exec(damaged[index])[0].length;
        damaged[index] = damaged[index].slice(0, at) + junk + damaged[index].slice(at + length);
      }
      const timeline = timelineOf(damaged.join('\n'));
      expect(JSON.stringify([timeline.message.facts, timeline.steps])).not.toMatch(/CANARY|Forged/i);
      expect(timeline.steps.map((step) => timeline.numberOf(step) ?? 1).every(Number.isInteger)).toBe(true);
    }),
    { seed: 11, numRuns: 150 },
  );
});

test.each(['"', "'"])('steps and labels are read where %s is a secret', (quote) => {
  const summary = ({ message, steps }) => [
    message.facts,
    steps.map(({ name, id, result, start }) => [masked(name, quote), id, result, start]),
  ];
  expect(summary(timelineOf(masked(workerLog('build'), quote)))).toEqual(
    summary(timelineOf(workerLog('build'))),
  );
});

test('a name that is cut short does not keep its whole line in memory', () => {
  setFlagsFromString('--expose-gc');
  const heapInUse = () => (runInNewContext('gc')(), process.memoryUsage().heapUsed);
  const timeline = new WorkerTimeline(1);
  const parser = new WorkerLogParser((event, time) => timeline.apply(event, time));
  const before = heapInUse();
  for (let index = 0; index < 500; index++) {
    const name = String(index).padEnd(60_000, 'n');
    parser.addLine(`[2026-12-21 12:00:00Z INFO StepsRunner] Processing step: DisplayName='${name}'`);
  }
  expect(heapInUse() - before).toBeLessThan((500 * 60_000) / 4);
  expect(timeline.steps).toHaveLength(501);
});
