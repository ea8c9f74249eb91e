import { beforeAll, describe, expect, test } from 'vitest';
import { eventually, isInSight, parameterOf, PHONE, useBrowser } from '../../support/browser.ts';
import { fingerprintFor, HOUR, ran } from '../../support/job-history.ts';
import { useServe } from '../../support/serve.ts';
import { START } from '../../support/stored-records.ts';

const server = useServe();
const open = useBrowser();
const visit = (place, options = {}) => open(`${server.url}/?${new URLSearchParams(place)}`, options);
const rowsOn = async (page) =>
  (await page.locator('tbody tr').allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
const FLAKY = 'FAIL cart.test.ts > applies a coupon';
const BROKEN = `pay.ts(41,7): error TS2322: ${'a_very_long_name'.repeat(12)}`;

beforeAll(() =>
  server.send([
    ...Array.from({ length: 230 }, (_, index) =>
      ran(`lint-${index}`, index / 10, { name: 'lint', repo: 'acme/site', seconds: index + 1 }),
    ).flat(),
    ...ran('green', 1),
    ...ran('older', 2, {
      fails: FLAKY,
      branch: 'fix/a-branch-whose-name-goes-on-and-on-and-on-and-on-and-on',
    }),
    ...ran('flaky', 30, { fails: FLAKY, commit: 'c1', run: '900' }),
    ...ran('build', 30, {
      name: 'build',
      commit: 'c1',
      run: '900',
      start: START + 30 * HOUR + 60_000,
      seconds: 180,
    }),
    ...ran('again', 31, { commit: 'c1', run: '900', attempt: 2 }),
    ...ran('broken', 40, { fails: BROKEN, kind: 'compile', branch: 'pay', seconds: 600 }),
  ]),
);

test('a failed job opens on its cause, with a verdict whose evidence can be followed', async () => {
  const page = await visit({ job: 'flaky' });
  expect(await page.locator('.cause pre').textContent()).toBe(FLAKY);
  await eventually(() => page.locator('.line[aria-current=true] .text').textContent()).toBe(FLAKY);
  expect(await page.locator('.verdict h2').textContent()).toMatch(/flaky/i);
  await page.getByRole('link', { name: 'Open job' }).first().click();
  await eventually(() => page.locator('.job-heading .result').textContent()).toBe('Passed');
  expect([parameterOf(page, 'job'), await page.locator('.explanation').count()]).toEqual(['again', 0]);
});

test('Failures groups jobs by cause, sorts, and leads to the jobs', async () => {
  const page = await visit({ view: 'failures' });
  await eventually(() => rowsOn(page)).toEqual([
    expect.stringMatching(/^FAIL cart.*test ?acme\/shop.*\+1.* 2 1\/1 100% 2m Mar 1/),
    expect.stringMatching(/^pay.ts.*compile.* 1 10m Mar 3/),
  ]);
  await page.getByRole('button', { name: 'Time lost' }).click();
  await eventually(async () => (await rowsOn(page))[0]).toContain('pay.ts');
  await page.getByTitle('kind:test').click();
  await eventually(() => rowsOn(page)).toHaveLength(1);
  await page.getByTitle('List these jobs').click();
  await eventually(() => rowsOn(page)).toEqual([
    expect.stringContaining(FLAKY),
    expect.stringContaining(FLAKY),
  ]);
  expect(parameterOf(page, 'q')).toBe(`kind:test failure:${fingerprintFor(FLAKY)}`);
});

test('Jobs sorts, pages past 200, and keeps its place on Back', async () => {
  const page = await visit({ view: 'jobs' });
  await page.getByTitle('repo:acme/site').click();
  await page.getByText('230 jobs').waitFor();
  await page.getByRole('button', { name: 'Took' }).click();
  await page.getByRole('button', { name: 'Took' }).click();
  await eventually(async () => (await rowsOn(page))[0]).toMatch(/ 1s$/);
  await page.getByText('100 of 230').click();
  await page.getByText('200 of 230').click();
  const row = page.locator('[data-row=lint-220]');
  await row.click();
  await page.locator('.step-log').waitFor();
  await page.goBack();
  await eventually(() => isInSight(row)).toBe(true);
  await page.keyboard.press('j');
  await page.keyboard.press('Enter');
  await eventually(() => parameterOf(page, 'job')).toBe('lint-221');
});

test('Jobs gives rates and durations, for all and for each job, and over time', async () => {
  const page = await visit({ view: 'jobs', q: 'repo:acme/shop', by: 'job' });
  await eventually(() => rowsOn(page)).toEqual([
    expect.stringMatching(/^CI \/ test acme\/shop 5 60% 1m · \d+m/),
    'CI / build acme/shop 1 0% 3m · 3m',
  ]);
  const rate = page.getByRole('figure', { name: 'Failure rate' });
  expect(await rate.innerText()).toMatch(/50%\s+3 failed\s+3 passed/);
  await rate.getByRole('group').press('ArrowLeft');
  await eventually(() => rate.innerText()).toMatch(/100%\s+1 failed\s+0 passed/);
  await page.getByText('CI / build').click();
  await eventually(() => rowsOn(page)).toEqual([expect.stringMatching(/^Passed CI \/ build/)]);
});

test("a run's jobs lie on one timeline for each attempt", async () => {
  const page = await visit({ job: 'build' });
  await page.getByRole('link', { name: '900' }).click();
  const bars = (attempt) =>
    page
      .getByLabel(`Attempt ${attempt}`)
      .locator('.track i')
      .evaluateAll((all) => all.map(({ className, style }) => [className, style.left, style.width]));
  await eventually(() => bars(1)).toEqual([
    ['bad', '0%', '25%'],
    ['good', '25%', '75%'],
  ]);
  expect(await bars(2)).toEqual([['good', '0%', '100%']]);
});

/** The controls that run off the screen or lie over one another, and the boxes that scroll sideways. */
function layoutFaults() {
  const controls = [
    ...(document.querySelector('.panel') ?? document).querySelectorAll(
      '.button:not(.hover), input, .tabs a, th button',
    ),
  ]
    .filter((each) => each.checkVisibility())
    .map((each) => ({ name: each.ariaLabel ?? each.textContent, box: each.getBoundingClientRect() }));
  const overlap = (a, b) =>
    a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  return [
    ...controls
      .filter(
        ({ box }) =>
          box.left < 0 || box.right > screen.width || controls.some((other) => overlap(box, other.box)),
      )
      .map(({ name }) => name),
    ...[...document.querySelectorAll('html, main, .row-list, .panel, .scroller')]
      .filter((each) => each.scrollWidth > each.clientWidth)
      .map((each) => each.className || each.tagName),
  ];
}

const VIEWS = {
  logs: [{ q: 'level:error' }, 'li.record'],
  record: [{ q: 'TS2322' }, 'li.record', '.panel .attributes'],
  jobs: [{ view: 'jobs' }, '.charts figure'],
  rates: [{ view: 'jobs', by: 'job' }, 'td .plot'],
  failures: [{ view: 'failures' }, '.cause'],
  job: [{ job: 'broken' }, '.verdict h2'],
  run: [{ run: '900' }, '.timeline'],
  mistake: [{ q: `brnach:${'x'.repeat(200)}` }, '.mistake'],
};

describe.each(['light', 'dark'])('in the %s theme', (colorScheme) => {
  test.each([
    ['desk', {}],
    ['phone', PHONE],
  ])(`every view fits a %s, ${colorScheme}`, async (screen, options) => {
    const page = await visit({}, { ...options, colorScheme });
    for (const [name, [place, ready, opened]] of Object.entries(VIEWS)) {
      await page.goto(`${server.url}/?${new URLSearchParams(place)}`);
      await page.locator(ready).first().waitFor();
      if (opened)
        await page
          .locator(ready)
          .first()
          .click()
          .then(() => page.locator(opened).waitFor());
      await page.screenshot({ path: `test-results/view-${name}-${screen}-${colorScheme}.png` });
      expect.soft(await page.evaluate(layoutFaults), name).toEqual([]);
    }
  });
});

test('a phone can filter, open a cause in its log, and ask whether a line was seen before', async () => {
  const page = await visit({ view: 'failures' }, PHONE);
  await page.getByRole('button', { name: 'Filter' }).tap();
  await page.getByLabel('Exclude compile').tap();
  await eventually(() => rowsOn(page)).toEqual([expect.stringContaining(FLAKY)]);
  await page.getByText(FLAKY).tap();
  await page.getByRole('link', { name: 'Test, line 2' }).tap();
  await eventually(() => isInSight(page.locator('.line[aria-current=true]'))).toBe(true);
  await page.getByRole('button', { name: 'Seen before?' }).tap();
  await page.getByText('Yes, 2 times in 2 jobs').waitFor();
  await page.getByLabel('Close').tap();
  await eventually(() => page.locator('.panel').count()).toBe(0);
});
