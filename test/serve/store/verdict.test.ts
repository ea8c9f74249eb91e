import { describe, expect, test } from 'vitest';
import { verdictOf } from '../../../src/serve/store/verdict/verdict.ts';
import { HOUR } from '../../support/job-history.ts';
import { START } from '../../support/stored-records.ts';

/** A job so many hours after the one that is judged. Jobs of one commit and branch are re-runs of one another. */
function past(hour, branch, fields = {}) {
  const { sha = `c${hour}`.padEnd(40, '0'), ...rest } = fields;
  const job = {
    repo: 'acme/shop',
    workflow: 'CI',
    name: 'test',
    matrix: '',
    trigger: 'push',
    step: 'Test',
    ...rest,
  };
  const rerunKey = [job.repo, job.name, job.matrix, branch, sha].join();
  return {
    key: `${branch}@${hour}`,
    start: START + hour * HOUR,
    branch,
    sha,
    runner: `pod${hour}`,
    node: '',
    rerunKey,
    passedLater: false,
    ...job,
  };
}

const OURS = { sha: 'abc1234'.padEnd(40, '0') };
const GREEN = [past(-5, 'main')];
const DAY = 24;
const judge = ({ own = {}, branch = 'fix', ...history }) =>
  verdictOf({
    job: past(0, branch, { ...OURS, ...own }),
    fingerprint: 'v1f',
    kind: 'other',
    isBare: false,
    defaultBranch: { name: 'main', assumed: false },
    alike: [],
    passes: GREEN,
    ...history,
  });
const on = (place) => ({ own: place, alike: [past(-2, 'a', place), past(-1, 'b', place)] });
const SICK = { runner: 'r1', node: 'n1' };

describe.each([
  [
    'unknown',
    [
      ['a first job', { passes: [] }],
      ['a job that passed only later', { passes: [past(2, 'fix')] }],
      [
        'passes of another job of the matrix',
        { own: { matrix: 'linux' }, passes: [past(-1, 'main', { matrix: 'mac' })] },
      ],
      ['a job with no branch', { branch: '' }],
      ['a job that has only ever failed', { passes: [], alike: [past(-1, 'fix')] }],
    ],
  ],
  [
    'new',
    [
      ['a pass on the default branch', {}, 'New on this branch'],
      ['a pass that was imported without its matrix', { own: { matrix: 'linux' } }],
      ['earlier failures on this branch alone', { alike: [past(-1, 'fix')] }],
      ['a failure that the default branch lost long ago', { alike: [past(-20 * DAY, 'main')] }],
      ['a failure of another branch long ago', { alike: [past(-20 * DAY, 'old')] }],
      [
        'the default branch itself, from which others inherit',
        { branch: 'main', alike: [past(1, 'a')] },
        'New on main',
      ],
      [
        'the same test error in one other repository',
        { kind: 'test', alike: [past(-1, 'main', { repo: 'acme/web' })] },
      ],
      ['another repository last week', { alike: [past(-7 * DAY, 'main', { repo: 'acme/web' })] }],
      [
        'a bare exit code elsewhere',
        {
          isBare: true,
          alike: [
            past(-1, 'main', { repo: 'acme/web' }),
            past(-1, 'main', { name: 'lint' }),
            past(-1, 'main', { step: 'Build' }),
          ],
        },
      ],
      ['a pass of the same commit on another branch', { passes: [past(-1, 'release', OURS)] }],
      [
        'a commit that passed once and has failed ever since',
        { passes: [past(-72, 'fix', OURS)], alike: [past(-48, 'fix', OURS), past(-24, 'fix', OURS)] },
        'New, with no change to the code',
      ],
      [
        'one broken branch that landed on one runner',
        { own: SICK, alike: [past(-2, 'fix', SICK), past(-1, 'fix', SICK)] },
      ],
    ],
  ],
  [
    'default-branch',
    [
      [
        'a default branch that is red',
        { alike: [past(-2, 'main'), past(-1, 'a')] },
        'Also on main',
        'fails in the same way',
      ],
      ['one that has been red for weeks', { passes: [], alike: [past(-20 * DAY, 'main')] }],
      ['one that has been fixed', { alike: [past(-9, 'main')] }, 'Also on main', 'update the branch'],
      [
        'one that got it later',
        { alike: [past(3, 'main')] },
        'Also on main, but here first',
        'may have come from here',
      ],
      [
        'one that got it from this branch earlier',
        { alike: [past(-3, 'fix'), past(-1, 'main')] },
        'Also on main, but here first',
      ],
      [
        'a default branch of another name',
        { defaultBranch: { name: 'trunk' }, alike: [past(-1, 'trunk')] },
        'Also on trunk',
      ],
      ['the same bare exit code in the same step', { isBare: true, alike: [past(-1, 'main')] }],
      [
        "a fork's branch of the same name",
        { branch: 'main', own: { trigger: 'pull_request' }, alike: [past(-1, 'main')] },
      ],
    ],
  ],
  [
    'other-branches',
    [
      ['one other branch', { alike: [past(-1, 'a')] }, 'Also on a', 'probably not from this change'],
      ['several, later', { alike: [past(1, 'a'), past(2, 'b')] }, 'Also on 2 other branches, but here first'],
      ['a main that is not the default', { defaultBranch: { name: 'trunk' }, alike: [past(-1, 'main')] }],
      [
        "a fork's main",
        { alike: [past(-1, 'main', { trigger: 'pull_request' })] },
        'Also on main (pull request)',
      ],
      ['a branch that brought it to the default one', { branch: 'main', alike: [past(-1, 'a')] }],
      ['a fleet of one runner', { ...on(SICK), passes: [past(-5, 'main', SICK)] }],
      [
        'a runner that is not the only one to have it',
        { own: SICK, alike: [...on(SICK).alike, past(-3, 'c')] },
      ],
      ['too few test failures on one runner', { ...on(SICK), kind: 'test' }],
    ],
  ],
  [
    'flaky',
    [
      ['a re-run that passed', { passes: [past(1, 'fix', OURS)] }, 'Flaky'],
      ['an earlier pass of the commit', { passes: [past(-1, 'fix', OURS)] }],
      [
        'a pass after many failures',
        { passes: [past(3, 'fix', OURS)], alike: [past(1, 'fix', OURS), past(2, 'fix', OURS)] },
      ],
      [
        'a re-run that passed, though the default branch has it',
        { passes: [past(1, 'fix', OURS)], alike: [past(-1, 'main')] },
      ],
    ],
  ],
  [
    'repositories',
    [
      [
        'an outage',
        { kind: 'network', alike: [past(1, 'main', { repo: 'acme/web' })] },
        'Across 2 repositories',
      ],
      [
        'an outage that a re-run outlasted',
        { alike: [past(-1, 'x', { repo: 'acme/web' })], passes: [past(1, 'fix', OURS)] },
      ],
      [
        'one compile error in three',
        { kind: 'compile', alike: ['a/a', 'a/b'].map((repo) => past(-1, 'x', { repo })) },
      ],
    ],
  ],
  [
    'runner',
    [
      ['three branches on one runner', on(SICK), 'Only on runner r1'],
      [
        'one commit that passed elsewhere',
        {
          own: SICK,
          alike: [-2, -1].map((hour) => past(hour, 'fix', { ...SICK, ...OURS })),
          passes: [past(1, 'fix', OURS)],
        },
      ],
    ],
  ],
  [
    'node',
    [
      [
        'short-lived runners on one node',
        { ...on({ node: 'n1' }), passes: [past(-5, 'main', { node: 'n2' })] },
        'Only on node n1',
      ],
    ],
  ],
])('%s', (kind, cases) => {
  test.each(cases)('%s', (_, history, headline = expect.any(String), advice = '') => {
    const verdict = judge(history);
    expect(verdict).toMatchObject({ kind, headline, advice: expect.stringContaining(advice) });
    expect(verdict.evidence.length).toBeGreaterThan(0);
    for (const { text } of verdict.evidence) expect(text).toMatch(/^(?!.*(undefined|NaN| {2})).*\.$/);
  });
});

test('a new failure names the last pass of its own branch, and where it began', () => {
  const passes = [past(-9, 'fix'), past(-4, 'fix'), past(-1, 'main'), past(5, 'fix')];
  expect(judge({ passes, alike: [past(-6, 'fix'), past(-3, 'fix')] }).evidence).toEqual([
    { text: 'No other branch has this failure.' },
    { text: 'This job last passed on this branch at commit c-40000 on 2026-03-01 08:00 UTC.', job: 'fix@-4' },
    { text: 'On this branch it began at commit c-30000 on 2026-03-01 09:00 UTC.', job: 'fix@-3' },
    { text: 'This job passed on this branch again at commit c500000 on 2026-03-01 17:00 UTC.', job: 'fix@5' },
  ]);
});

test('a failure of the default branch names the commit that began it, and says what is assumed', () => {
  const alike = [past(-9, 'main', { passedLater: true }), past(-3, 'main'), past(-1, 'main')];
  expect(judge({ alike, defaultBranch: { name: 'main', assumed: true } }).evidence).toMatchObject([
    {
      text: 'It began on main, which is taken to be the default branch, at commit c-30000 on 2026-03-01 09:00 UTC.',
      job: 'main@-3',
    },
    {
      text: 'It has failed 3 jobs there, first at commit c-90000 on 2026-03-01 03:00 UTC.',
      query: 'failure:v1f repo:acme/shop branch:main',
    },
    { job: 'main@-5' },
    { text: 'Of 3 jobs with this failure on other commits, 1 passed on a re-run.' },
  ]);
});

test('a bare exit code and a history that was cut are both owned up to', () => {
  const texts = judge({ isBare: true, isCut: true, alike: [past(-1, 'a')] }).evidence.map(({ text }) => text);
  expect([texts[0], texts.at(-1)]).toEqual([
    expect.stringContaining('at least 1 job on a'),
    expect.stringContaining('gave no reason'),
  ]);
});
