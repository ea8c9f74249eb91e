import { beforeAll, describe, expect, test } from 'vitest';
import { useServe } from '../../support/serve.ts';
import { flakyHistory, job, numbered, record, START } from '../../support/stored-records.ts';
import { eventually, messagesOn, parameterOf, useBrowser } from '../../support/browser.ts';

const server = useServe();
const open = useBrowser();
const visit = (place = {}, options = {}) => open(`${server.url}/?${new URLSearchParams(place)}`, options);
const HOSTILE = '<img src=x onerror=alert(1)><script>alert(2)</script>"\'&amp; \x1b[2J \u202e';
const SHOWN = HOSTILE.replace('\x1b', '\\x1b').replace('\u202e', '\\u202e');

beforeAll(() =>
  server.send([
    ...flakyHistory(),
    ...job('many', {
      start: START + 3_600_000,
      repo: 'acme/many',
      steps: [{ name: 'Count', lines: numbered(450) }],
    }),
    ...job('hostile', {
      repo: 'acme/hostile',
      result: 'failure',
      branch: HOSTILE,
      name: HOSTILE,
      runner: HOSTILE,
      labels: { 'cicd.pipeline.task.run.url.full': 'javascript:alert(3)' },
      steps: [{ name: HOSTILE, result: 'failure', lines: [[HOSTILE, 17], `##[group]${HOSTILE}`] }],
    }),
  ]),
);

test('searches, marks the matches, and keeps its state in the URL', async () => {
  const page = await visit();
  await page.getByLabel('Query').fill('TIMEOUT db.sock');
  await page.keyboard.press('Enter');
  await eventually(() => page.locator('li.record mark').allTextContents()).toEqual([
    'Timeout',
    'db.sock',
    'Timeout',
    'db.sock',
  ]);
  await page.getByTitle('branch:fix/cart').click();
  await eventually(() => messagesOn(page)).toEqual([expect.stringContaining('5012ms')]);
  expect(parameterOf(page, 'q')).toBe('TIMEOUT db.sock branch:fix/cart');
  await page.reload();
  await eventually(() => messagesOn(page)).toHaveLength(1);
  await page.goBack();
  await eventually(() => messagesOn(page)).toHaveLength(2);
  expect(await page.getByLabel('Query').inputValue()).toBe('TIMEOUT db.sock');
});

test('a facet narrows both sides of an OR, and can exclude', async () => {
  const page = await visit({ q: '5012ms OR billing' });
  await page.getByLabel('Exclude acme/shop').click();
  await eventually(() => messagesOn(page)).toEqual([expect.stringContaining('billing')]);
});

test('shows older records on request', async () => {
  const page = await visit({ q: 'line repo:acme/many' });
  await page.getByText('Show older records').click();
  await eventually(() => messagesOn(page)).toEqual(numbered(450).reverse().slice(0, 400));
});

test('can be used by keyboard alone, from completion to a record', async () => {
  const page = await visit();
  await page.locator('li.record').first().waitFor();
  await page.keyboard.press('/');
  await page.keyboard.type('timeout bra');
  await page.keyboard.press('Tab');
  await page.keyboard.type('car');
  await page.getByRole('option', { name: 'fix/cart' }).waitFor();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Enter');
  await eventually(() => messagesOn(page)).toHaveLength(1);
  expect(parameterOf(page, 'q')).toBe('timeout branch:fix/cart');
  await eventually(async () => {
    await page.keyboard.press('Tab');
    return page.evaluate(() => document.activeElement.matches('li.record'));
  }).toBe(true);
  await page.keyboard.press('Enter');
  await eventually(() => page.locator('.context .cut').allTextContents()).toEqual([
    'before',
    expect.stringContaining('5012ms'),
    'after',
  ]);
  await page.keyboard.press('Escape');
  await eventually(() => page.locator('.panel').count()).toBe(0);
});

test('zooms to the part of the histogram that is dragged over, and out again', async () => {
  const page = await visit({ q: 'timeout' });
  const { x, y, width } = await page.locator('.bars').boundingBox();
  await page.mouse.move(x + width * 0.7, y + 20);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.3, y + 20, { steps: 4 });
  await page.mouse.up();
  await eventually(() => messagesOn(page)).toEqual([expect.stringContaining('7.5s')]);
  expect([parameterOf(page, 'since'), parameterOf(page, 'until')]).toEqual([
    '2026-03-02T02:30:00.000Z',
    '2026-03-02T22:00:00.000Z',
  ]);
  await eventually(() => page.locator('.histogram strong').textContent()).toBe('1 record');
  await page.getByText('Zoom out').click();
  await eventually(() => messagesOn(page)).toHaveLength(3);
});

test("takes dates in the reader's own time zone", async () => {
  const page = await visit({ q: 'timeout' }, { timezoneId: 'Asia/Tokyo' });
  await page.getByLabel('Time range').selectOption('edit');
  await page.getByLabel('From').fill('2026-03-03T20:00');
  await page.getByText('Apply').click();
  await eventually(() => page.locator('li.record time').allTextContents()).toEqual([
    expect.stringContaining('21:00:10'),
  ]);
  expect(parameterOf(page, 'since')).toBe('2026-03-03T11:00:00.000Z');
});

test('tails live, showing each new match once', async () => {
  const page = await visit({ q: 'tick' });
  await page.getByText('No records match').waitFor();
  await page.getByRole('button', { name: 'Live' }).click();
  const ticks = job('live', { steps: [{ name: 'Run', lines: ['tick 1', 'tock', 'tick 2'] }] });
  await server.send(ticks.slice(0, 2));
  await eventually(() => messagesOn(page)).toEqual(['tick 1']);
  await server.send(ticks);
  await eventually(() => messagesOn(page)).toEqual(['tick 2', 'tick 1']);
  await eventually(() => page.locator('.histogram strong').textContent()).toBe('2 records');
});

test('says whether a line has been seen before, and whether a re-run passed', async () => {
  const page = await visit({ q: '7.5s' }, { colorScheme: 'dark' });
  await page.locator('li.record').hover();
  await page.getByRole('button', { name: 'Seen before?' }).click();
  const text = await page.locator('.seen').innerText();
  for (const fact of [
    'Yes, 2 times in 2 jobs',
    'A re-run of the same commit passed',
    'fix/cart 1',
    'runner-2 1',
  ])
    expect(text).toContain(fact);
  expect(text).toMatch(/First seen\s+Mar 1( 2026)? 12:00:10/);
  await page.locator('.sightings a', { hasText: 'fix/cart' }).click();
  await eventually(() => page.locator('.line[aria-current=true] .text').textContent()).toContain('5012ms');
});

test('shows hostile text as text, in every view', async () => {
  const page = await visit({ q: 'repo:acme/hostile level:error "<img"' });
  const isHarmless = async () =>
    expect(await page.locator('#app img:not(.brand img), #app script, a[href^=javascript]').count()).toBe(0);
  await eventually(() => messagesOn(page)).toEqual([SHOWN]);
  await page.locator('.facet', { hasText: 'onerror' }).first().getByRole('button').first().click();
  await eventually(() => page.locator('.facet [aria-pressed=true]').count()).toBe(3);
  await page.locator('li.record').click();
  await page.getByRole('link', { name: 'Seen before?' }).click();
  await page.locator('.seen').waitFor();
  await isHarmless();
  await page.getByRole('link', { name: 'Jobs' }).click();
  await page.locator('td a').waitFor();
  await isHarmless();
  await page.locator('td a').click();
  await eventually(() => page.locator('.line .text').allTextContents()).toEqual([SHOWN, SHOWN]);
  await page.locator('.verdict h2').waitFor();
  await isHarmless();
  await page.getByRole('link', { name: '700' }).click();
  await page.locator('.timeline').waitFor();
  await isHarmless();
  await page.getByRole('link', { name: 'Failures' }).click();
  expect(await page.locator('.cause').textContent()).toContain('<img src=x');
  await isHarmless();
});

test('points at a mistake, and offers to mend it', async () => {
  const page = await visit({ q: 'timeout brnach:fix/cart' });
  expect(await page.locator('.mistake mark').textContent()).toBe('brnach');
  await page.getByText('Use branch').click();
  await eventually(() => messagesOn(page)).toHaveLength(1);
});

test('finds a pasted line, and narrows it further', async () => {
  const page = await visit();
  await page.getByLabel('Query').fill('db.sock (commit');
  await page.keyboard.press('Enter');
  await page.getByText('It was read as plain text').waitFor();
  expect(await page.getByLabel('Query').inputValue()).toBe('"db.sock (commit"');
  await page.getByTitle('branch:fix/cart').click();
  await eventually(() => page.locator('li.record mark').allTextContents()).toEqual(['db.sock (commit']);
});

test("leads from a run's address to the run", async () => {
  const page = await visit({ q: 'https://github.com/other/billing/actions/runs/700' });
  await page.getByText('Open run 700').click();
  expect(await page.locator('.timeline a').getAttribute('data-row')).toBe('other');
});

test("gives a hint for another tool's habit, and marks a regular expression's matches", async () => {
  const page = await visit({ q: String.raw`/after \d+ms/` });
  await page.getByRole('link', { name: 'Search for regex:' }).click();
  await eventually(() => page.locator('li.record mark').allTextContents()).toEqual([
    'after 1ms',
    'after 5012ms',
  ]);
});

test('offers a way out of an empty result, and names a bad period', async () => {
  const page = await visit({ q: 'timeout', until: '2020-01-01' });
  await page.getByText('Search all time').click();
  await eventually(() => messagesOn(page)).toHaveLength(3);
  await page.goto(`${server.url}/?since=never`);
  expect(await page.getByRole('alert').textContent()).toContain('not a time');
});

test("follows the system's theme, until it is switched", async () => {
  const page = await visit({}, { colorScheme: 'dark' });
  const brightness = () =>
    page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.documentElement).backgroundColor)[0]));
  expect(await brightness()).toBeLessThan(50);
  await page.getByLabel('Switch between light and dark').click();
  await page.reload();
  expect(await brightness()).toBeGreaterThan(200);
});

describe('with tokens', () => {
  const [ingest, read] = ['ingest', 'read'].map((name) => name.padEnd(20, '0'));
  const guarded = useServe(['--ingest-token', ingest, '--read-token', read]);

  test('asks for one, explains an empty store, and shows its first line unasked', async () => {
    const page = await open(guarded.url);
    await page.getByLabel('Read token').fill(ingest);
    await page.keyboard.press('Enter');
    await page.getByText('may only ingest').waitFor();
    await page.getByLabel('Read token').fill(read);
    await page.keyboard.press('Enter');
    await page.getByText(`OTEL_EXPORTER_OTLP_ENDPOINT=${guarded.url}`).waitFor();
    await guarded.send([record('at last')], { authorization: `Bearer ${ingest}` });
    await eventually(() => messagesOn(page)).toEqual(['at last']);
    expect(page.url()).not.toContain(read);
  });
});
