import fc from 'fast-check';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Player } from '../../../src/demo/recording.ts';
import { scratch } from '../../support/cli.ts';
import { FakeJob } from '../../support/fake-runner.js';
import { InProcessShipper } from '../../support/in-process.ts';
import {
  distinct,
  expectedLines,
  isLine,
  layOut,
  linesIn,
  recording,
  uidOf,
} from '../../support/recordings.ts';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 3);
const dice = fc.infiniteStream(fc.noBias(fc.nat(999)), { noHistory: true });

/** Plays a recording with its writes cut anywhere. The shipper looks, dies and comes back by the dice. */
function shipByChance(name, diag, throws, { kills }) {
  const chance = (inThousand) => throws.next().value < inThousand;
  const jobGuids = recording(name).truth.jobs.map((job) => job.job_guid);
  const shipper = new InProcessShipper(diag);
  const player = new Player(diag);
  for (const operation of recording(name).operations) {
    const isPage = operation.file.startsWith('pages/');
    // The job's page is the last copy. Nobody can ship what both came and went unseen.
    if (operation.kind === 'unlink' && jobGuids.some((guid) => operation.file.includes(guid))) {
      if (!shipper.folder) shipper.start();
      shipper.look();
    }
    const cut = Math.floor((operation.bytes.length * throws.next().value) / 1000);
    const pieces =
      operation.kind === 'write'
        ? [operation.bytes.subarray(0, cut), operation.bytes.subarray(cut)]
        : [operation.bytes];
    for (const bytes of pieces) {
      player.apply({ ...operation, bytes });
      if (!shipper.folder && chance(isPage ? 150 : 10)) shipper.start();
      else if (shipper.folder && chance(isPage ? 500 : 50))
        shipper.look({ dieInFlight: kills && chance(60) });
    }
  }
  player.close();
  return shipper.finish();
}

function atRest(name) {
  const diag = scratch();
  layOut(name, diag);
  return new InProcessShipper(diag).finish();
}

const essence = (records) =>
  records
    .map(
      (record) =>
        `${uidOf(record)} ${record.attributes['github.step.name']} ${record.attributes['github.log.line']} ${record.severity} ${record.body}`,
    )
    .sort();

function forAnyDice(check) {
  const root = scratch();
  let run = 0;
  const property = fc.property(dice, (throws) => {
    const diag = join(root, String(run++));
    mkdirSync(diag);
    check(diag, throws);
  });
  fc.assert(property, { seed: 20261221, numRuns: RUNS, endOnFailure: true });
}

test.each(['build', 'text', 'short-steps', 'persistent', 'matrix', 'evicted', 'worker-killed'])(
  '%s gives the same records however it is cut, and whenever the shipper dies',
  (name) => {
    const expected = essence(atRest(name));
    forAnyDice((diag, throws) => {
      const records = shipByChance(name, diag, throws, { kills: true });
      expect([...new Set(essence(records))]).toEqual(expected);
    });
  },
);

test.each(['background', 'masked-digit', 'debug', 'steps'])(
  '%s, whose missed lines cannot all be placed, still gives each once',
  (name) => {
    forAnyDice((diag, throws) => {
      expect(linesIn(distinct(shipByChance(name, diag, throws, { kills: true })))).toEqual(
        expectedLines(name),
      );
    });
  },
);

test("a kill in a flood, which the step's page does not outlive, loses and doubles nothing", () => {
  const diag = scratch();
  const job = new FakeJob(diag);
  const log = job.step('Build');
  const texts = Array.from({ length: 20_000 }, (_, index) => `line ${index}`);
  job.printAll(texts);
  const shipper = new InProcessShipper(diag);
  shipper.look({ turns: 3 });
  expect(shipper.records.length).toBeLessThan(texts.length);
  shipper.kill();
  job.finish();
  job.deletePages(log.paths);
  const lines = shipper.finish().filter(({ body }) => body.startsWith('line '));
  expect(lines.map(({ body, attributes }) => `${attributes['github.log.line'] - 1} ${body}`)).toEqual(
    texts.map((text, index) => `${index} ${text}`),
  );
});

test('without a kill, nothing is sent twice', () => {
  forAnyDice((diag, throws) => {
    expect(essence(shipByChance('text', diag, throws, { kills: false }).filter(isLine))).toEqual(
      essence(atRest('text').filter(isLine)),
    );
  });
});

test.each([
  ["the step's first page", 'paths'],
  ["the job's first page", 'jobPages'],
])('a kill just after a roll, which %s does not outlive, doubles nothing', (_, pages) => {
  const diag = scratch();
  const job = new FakeJob(diag);
  const { paths } = job.step('Build');
  const texts = Array.from({ length: 2600 }, (_, index) => `line ${index} ${'x'.repeat(4000)}`);
  job.printAll(texts);
  const shipper = new InProcessShipper(diag);
  while (shipper.records.length < 2100) shipper.look({ turns: 1 });
  shipper.kill();
  job.finish();
  job.deletePages([{ paths, jobPages: job.jobPages }[pages][0]]);
  const numbers = shipper.finish().flatMap(({ body }) => /^line (\d+)/.exec(body)?.[1] ?? []);
  expect(numbers.map(Number)).toEqual([...texts.keys()]);
});
