import { mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { PageKeeper } from '../../../src/action/background/page-keeper.ts';
import { scratch } from '../../support/cli.ts';

const [OURS, OTHER] = ['a', 'b'].map((digit) => digit.repeat(36));

test.each([
  [{ pages: 10, deletedBytes: 100 }, ['page 1', 'page 2', 'page 3']],
  [{ pages: 10, deletedBytes: 12 }, ['page 2', 'page 3']],
  [{ pages: 1, deletedBytes: 100 }, ['page 3']],
])("within %j, the job's newest deleted pages are kept", (limits, kept) => {
  const diag = realpathSync(scratch());
  mkdirSync(join(diag, 'pages'));
  writeFileSync(join(diag, 'pages', `${OTHER}_${OTHER}_1.log`), "another job's");
  const keeper = new PageKeeper(diag, OURS, limits);
  onTestFinished(() => keeper.close());
  for (const number of [1, 2, 3]) {
    const path = join(diag, 'pages', `${OURS}_${OURS}_${number}.log`);
    writeFileSync(path, `page ${number}`);
    keeper.update();
    rmSync(path);
  }
  keeper.update();
  const copies = scratch();
  keeper.copyTo(copies);
  expect(readdirSync(copies).map((name) => readFileSync(join(copies, name), 'utf8'))).toEqual(kept);
});
