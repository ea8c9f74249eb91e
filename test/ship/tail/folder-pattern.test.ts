import { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { log } from '../../../src/common/log.ts';
import { FolderPattern } from '../../../src/ship/tail/folder-pattern.ts';
import { Folder } from '../../../src/ship/tail/folder.ts';
import { scratch } from '../../support/cli.ts';

/** A root with these folders, and what we warn of. */
function tree(...folders) {
  const root = scratch();
  for (const folder of folders) mkdirSync(join(root, folder), { recursive: true });
  const warnings = [];
  vi.spyOn(log, 'info').mockImplementation(() => {});
  vi.spyOn(log, 'warnOnce').mockImplementation((_, message) => warnings.push(message.replaceAll(root, '')));
  onTestFinished(() => vi.restoreAllMocks());
  const link = (target, path) => {
    symlinkSync(join(root, target), join(root, 'new-link'));
    renameSync(join(root, 'new-link'), join(root, path));
  };
  return { at: (path) => join(root, path), link, warnings };
}

test.each([
  ['current/_diag', 'v2/_diag'],
  ['current/*', 'v2/_diag'],
  ['current', 'v2'],
])('%s follows its link when that is repointed', (text, expected) => {
  const { at, link, warnings } = tree('v1/_diag', 'v2/_diag');
  link('v1', 'current');
  const pattern = new FolderPattern(at(text));
  expect(pattern.find()).toEqual([at(expected.replace('v2', 'v1'))]);
  link('v2', 'current');
  expect([pattern.find(), warnings]).toEqual([[at(expected)], []]);
});

test('a folder that becomes a link is not followed, and we say so', () => {
  const { at, link, warnings } = tree('runner/_diag', 'other/_diag');
  const pattern = new FolderPattern(at('runner/_diag'));
  pattern.find();
  rmSync(at('runner/_diag'), { recursive: true });
  link('other/_diag', 'runner/_diag');
  expect([pattern.find(), warnings]).toEqual([
    [],
    [expect.stringMatching(/^\/runner\/_diag has become a link/)],
  ]);
});

test.each([
  ['elsewhere/_diag', 'runners/a/_diag'],
  ['elsewhere', 'runners/b'],
])('a link to %s under a * is named', (target, path) => {
  const { at, link, warnings } = tree('runners/a', 'elsewhere/_diag');
  link(target, path);
  expect(new FolderPattern(at('runners/*/_diag')).find()).toEqual([]);
  expect(warnings).toEqual([expect.stringMatching(`^/${path} is a link.*--diag of its own`)]);
});

test('a link under a * that hides nothing is not worth a word', () => {
  const { at, link, warnings } = tree('runners/v1/_diag', 'tools');
  link('runners/v1', 'runners/current');
  link('tools', 'runners/tools');
  link('nowhere', 'runners/dangling');
  expect([new FolderPattern(at('runners/*/_diag')).find(), warnings]).toEqual([[at('runners/v1/_diag')], []]);
});

test('a folder of pages that is a link is named', () => {
  const { at, link, warnings } = tree('_diag', 'elsewhere');
  link('elsewhere', '_diag/pages');
  new Folder(at('_diag/pages')).list(() => {});
  expect(warnings).toEqual([expect.stringMatching(/^\/_diag\/pages is a link/)]);
});
