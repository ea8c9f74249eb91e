import { describe, expect, test } from 'vitest';
import { jobsThatRan } from '../../../src/import/choice/attempts.ts';
import { Filters } from '../../../src/import/choice/filters.ts';
import { checkHosts, parseTarget } from '../../../src/import/choice/targets.ts';
import { job, MINUTE, run } from '../../support/finished-runs.ts';

describe('a target', () => {
  const shop = { owner: 'acme', repo: 'shop' };
  const atGitHub = { ...shop, host: 'github.com' };
  test.each([
    ['acme/shop', shop],
    [' acme/shop/ ', shop],
    ['acme/*', { owner: 'acme', repo: '*' }],
    ['acme/shop.js', { owner: 'acme', repo: 'shop.js' }],
    ['https://GitHub.com/acme/shop.git', atGitHub],
    ['github.com/acme/shop', atGitHub],
    ['git@github.com:acme/shop.git', atGitHub],
    ['https://github.com/acme/shop/actions?query=is%3Afailure', atGitHub],
    ['https://github.com/acme/shop/actions/runs/42', { ...atGitHub, runId: '42' }],
    ['https://github.com/acme/shop/actions/runs/42/attempts/2', { ...atGitHub, runId: '42', attempt: 2 }],
    [
      'https://github.com/acme/shop/actions/runs/42/job/7?pr=3#step:4:1',
      { ...atGitHub, runId: '42', jobId: '7' },
    ],
  ])('may be %s', (word, target) => expect(parseTarget(word)).toEqual(target));

  test.each([
    'shop',
    '',
    '*/*',
    'acme/..',
    'acme/shop/extra',
    'acme/a b',
    'https://github.com/acme/shop/pull/3',
    'acme/*/actions/runs/1',
  ])('may not be "%s"', (word) => expect(() => parseTarget(word)).toThrow('is not a repository'));

  test('is not quoted back with its password', () => {
    expect(() => parseTarget('https://me:hunter2@github.com/acme')).toThrow('"https://github.com/acme"');
  });

  test("on another site needs that site's API to be set", () => {
    const targets = [parseTarget('https://git.example.com/acme/shop')];
    expect(() => checkHosts(targets, 'https://api.github.com')).toThrow('https://git.example.com/api/v3');
    expect(() => checkHosts(targets, 'https://git.example.com/api/v3')).not.toThrow();
  });
});

describe('filters', () => {
  test.each([
    [{ workflows: ['ci'] }, true],
    [{ workflows: ['ci.yml'] }, true],
    [{ workflows: ['.github/workflows/ci.yml'] }, true],
    [{ workflows: ['Release,CI'] }, true],
    [{ workflows: ['C'] }, false],
    [{ workflows: ['!CI'] }, false],
    [{ branches: ['release/*', 'main'] }, true],
    [{ branches: ['m.in'] }, false],
    [{ branches: ['!dependabot/*'] }, true],
  ])('%j take a run of CI on main: %s', (lists, takes) =>
    expect(new Filters(lists).takesRun(run(1), 'CI')).toBe(takes),
  );

  test.each([
    [{ results: ['Failed'] }, true],
    [{ results: ['success,cancelled'] }, false],
    [{ results: ['!passed'] }, true],
    [{ runnerLabels: ['LINUX'] }, true],
    [{ runnerLabels: ['ubuntu-*'] }, false],
    [{ runnerLabels: ['linux', '!self-hosted'] }, false],
  ])('%j take a job that timed out on our own runner: %s', (lists, takes) => {
    expect(
      new Filters(lists).takesJob(job(1, { conclusion: 'timed_out', labels: ['self-hosted', 'linux'] })),
    ).toBe(takes);
  });

  test('never take a skipped job', () =>
    expect(new Filters().takesJob(job(1, { conclusion: 'skipped' }))).toBe(false));
});

describe('of a run that was re-run', () => {
  const later = Date.now() - 10 * MINUTE;
  const jobs = [
    job(1, { name: 'lint' }),
    job(2, { conclusion: 'failure' }),
    job(3, { name: 'lint', run_attempt: 2, runner_name: 'GitHub Actions 1' }),
    job(4, { run_attempt: 2, at: later }),
    job(5, { name: 'lint', run_attempt: 3, runner_name: null }),
  ];
  const ids = (target = {}, all = jobs) => jobsThatRan(all, target).map(({ id }) => id);

  test('a job that was carried over counts once', () => expect(ids()).toEqual([1, 2, 4]));
  test('an attempt has the jobs that ran in it', () => expect(ids({ attempt: 2 })).toEqual([4]));
  test("a copy's id stands for the job that ran", () => expect(ids({ jobId: '5' })).toEqual([1]));
  test('two jobs of one attempt with equal names and times are both kept', () => {
    expect(ids({}, [job(1, { runner_name: null }), job(2, { runner_name: null })])).toEqual([1, 2]);
  });
});
