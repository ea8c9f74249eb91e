import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { guessJobGuid } from '../../../src/ship/folder/page-owner.ts';
import { Page } from '../../../src/ship/job/page-set.ts';
import { OpenFile } from '../../../src/ship/tail/open-file.ts';
import { scratch } from '../../support/cli.ts';

const line = (tick, text) => `2026-03-01T12:00:00.${String(tick * 10).padStart(7, '0')}Z ${text}\n`;

function pageOf(...lines) {
  const path = join(scratch(), 'page.log');
  writeFileSync(path, `\ufeff${lines.join('')}`);
  const file = OpenFile.open(path);
  onTestFinished(() => file.close());
  return { name: { timeline: 't', record: randomUUID(), number: 1 }, page: new Page(1, file), seenAt: 0 };
}

const ordersOf = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item) =>
        ordersOf(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
      );
const guessesFrom = (pages) => new Set(ordersOf(pages).map(guessJobGuid));

test.each([0, 40, 4096])(
  "the job's page is made out in any order, beside a step's of %i bytes more",
  (more) => {
    const setUp = pageOf(line(1, 'Runner 2.336.0'));
    const job = pageOf(line(2, 'Runner 2.336.0'), line(4, 'Run make'));
    const build = pageOf(line(3, 'Run make'), line(5, 'x'.repeat(14 + more)));
    expect(build.page.file.size - job.page.file.size).toBe(more);
    expect(guessesFrom([setUp, job, build])).toEqual(new Set([job.name.record]));
    expect(guessesFrom([setUp, job])).toEqual(new Set([job.name.record]));
    expect(guessesFrom([job, build])).toEqual(new Set([job.name.record]));
  },
);

test("no step's page is taken for the job's", () => {
  const steps = [pageOf(line(1, 'Runner 2.336.0')), pageOf(line(3, 'Run make')), pageOf(line(5, 'Run make'))];
  expect(guessesFrom([...steps, pageOf()])).toEqual(new Set([undefined]));
});
