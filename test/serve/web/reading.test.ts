import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { eventually, isInSight, messagesOn, parameterOf, PHONE, useBrowser } from '../../support/browser.ts';
import { useServe } from '../../support/serve.ts';
import { at, job, numbered, record } from '../../support/stored-records.ts';

const server = useServe();
const open = useBrowser();
const visit = (place, options = {}) => open(`${server.url}/?${new URLSearchParams(place)}`, options);
const current = (page) => page.locator('.line[aria-current=true]');
const numberOn = (page) => current(page).locator('.line-number').textContent();
const textsOn = (page) => page.locator('.line .text').allTextContents();
const WIDE = numbered(600).map((line) => `${line} ${'wide '.repeat(80)}end`);
const LINKS = [
  'see (https://example.com/a_(b)?c=1), or http://example.com/d.',
  'javascript:alert(1) file:///etc/passwd https://***@example.com https://github.com@example.com',
];

beforeAll(() =>
  server.send(
    job('long', {
      steps: [
        { name: 'Links', lines: LINKS },
        {
          name: 'Wide',
          lines: WIDE.with(299, `${'far '.repeat(3000)}needle one`).with(499, `${WIDE[499]} needle two`),
        },
        { name: 'Slow', seconds: 99, lines: ['slow'] },
      ],
    }),
  ),
);

test('keys work on a page just opened, and not while typing', async () => {
  const page = await visit({ q: 'needle' });
  await page.locator('li.record').first().waitFor();
  for (const key of ['j', 'j', 'k', 'Enter']) await page.keyboard.press(key);
  await eventually(() => page.locator('.panel .message').textContent()).toContain('needle two');
  await page.keyboard.press('j');
  await eventually(() => page.locator('.panel .message').textContent()).toContain('needle one');
  await eventually(() => isInSight(page.locator('.panel mark'))).toBe(true);
  await page.keyboard.press('?');
  await page.getByText('Next and previous step').waitFor();
  await page.keyboard.press('Escape');
  await page.keyboard.press('/');
  await page.keyboard.press('End');
  await page.keyboard.type(' jks');
  expect([await page.getByLabel('Query').inputValue(), parameterOf(page, 'tab')]).toEqual([
    'needle jks',
    null,
  ]);

  await page.goto(`${server.url}/?job=long&step=step-1`);
  await eventually(() => textsOn(page)).toEqual(LINKS);
  await page.keyboard.press(']');
  await page.getByText('600 records', { exact: true }).waitFor();
  await page.keyboard.press('j');
  await page.keyboard.press('ArrowDown');
  await eventually(() => numberOn(page)).toBe('2');
});

test('End scrolls a list that was never clicked, and j goes on from there', async () => {
  const page = await visit({ q: 'line step:wide' });
  await page.locator('li.record').first().waitFor();
  await page.keyboard.press('End');
  await eventually(() => isInSight(page.locator('li.record').last())).toBe(true);
  await page.keyboard.press('j');
  expect(await page.locator('li.record:focus').textContent()).toMatch(/line 4\d\d wide/);
});

test('Back returns to an older record, and Forward to the same lines of its job', async () => {
  const page = await visit({ q: 'line step:wide' });
  await page.getByText('Show older records').click();
  const row = page.locator('li.record', { hasText: 'line 250 ' });
  await row.click();
  await page.getByText('Open in job').click();
  await eventually(() => numberOn(page)).toBe('250');
  await eventually(() => isInSight(current(page))).toBe(true);
  await page.locator('.scroller').evaluate((box) => box.scrollTo(0, 0));
  await page.getByText('line 1 wide').waitFor();
  await page.goBack();
  await eventually(() => isInSight(row)).toBe(true);
  await page.goForward();
  await eventually(() => isInSight(page.locator('.line', { hasText: 'line 1 wide' }))).toBe(true);
});

test.each([
  ['desk', {}],
  ['phone', PHONE],
])('a job opens at the match, and each match is in sight on a %s, wrapped or not', async (_, options) => {
  const page = await visit({ q: 'needle' }, options);
  await page.locator('li.record').first().waitFor();
  for (const mark of await page.locator('li.record mark').all()) expect(await isInSight(mark)).toBe(true);
  await page.getByRole('link', { name: 'Jobs' }).click();
  await page.getByRole('link', { name: 'CI / test' }).click();
  const showsMatchIn = async (line) => {
    await eventually(() => numberOn(page)).toBe(line);
    await eventually(() => isInSight(current(page).locator('mark'))).toBe(true);
  };
  await showsMatchIn('300');
  await page.keyboard.press('n');
  await showsMatchIn('500');
  expect((await current(page).boundingBox()).height).toBeGreaterThan(20);
  await page.keyboard.press('w');
  await page.reload();
  await showsMatchIn('500');
  expect((await current(page).boundingBox()).height).toBe(20);
  await page.getByLabel('Find in this step').fill('LINE 42 ');
  await showsMatchIn('42');
});

test('the end of a wrapped step can be reached', async () => {
  const page = await visit({ job: 'long', step: 'step-2' });
  await page.getByText('line 1 wide').waitFor();
  await page.locator('.scroller').evaluate((box) => box.scrollTo(0, box.scrollHeight));
  await eventually(() => isInSight(page.locator('.line', { hasText: 'line 600 ' }))).toBe(true);
});

test('web addresses are links, and nothing else is', async () => {
  const page = await visit({ job: 'long', step: 'step-1', find: 'com/a' });
  await eventually(() => textsOn(page)).toEqual(LINKS);
  expect(await page.locator('.text a').evaluateAll((links) => links.map(({ href }) => href))).toEqual([
    'https://example.com/a_(b)?c=1',
    'http://example.com/d',
  ]);
  expect(await page.locator('.text a mark').textContent()).toBe('com/a');
});

test('a whole step or job can be copied and downloaded', async () => {
  const page = await visit(
    { job: 'long', step: 'step-1' },
    { permissions: ['clipboard-read', 'clipboard-write'] },
  );
  await page.getByLabel('Copy this step').click();
  await page.getByText('Copied').waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(`${LINKS.join('\n')}\n`);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByLabel("Download the job's log").click(),
  ]);
  expect(download.suggestedFilename()).toBe('CI-test-700.log');
  expect(readFileSync(await download.path(), 'utf8')).toMatch(/example.com\/d[^]*line 600 [^]*slow\n$/);
});

test("a running step's previews end its log until the true lines come, and are nowhere else", async () => {
  const start = Date.now();
  const records = job('running', {
    start,
    steps: [{ name: 'Build', seconds: 1, lines: numbered(3, 'tick') }],
  });
  const { resource, attributes } = records[1];
  const preview = record('tick 2\ntick 3', {
    resource,
    time: at(start),
    event: 'github.step.preview',
    attributes: {
      ...attributes,
      'github.log.line': undefined,
      'log.record.uid': 'preview',
      'github.preview.line': 2,
    },
  });
  await server.send(records.slice(0, 2));
  const page = await visit({ job: 'running' });
  await eventually(() => textsOn(page)).toEqual(['tick 1']);
  await server.send([preview]);
  await eventually(() => page.locator('.preview .text').allTextContents()).toEqual(['tick 2', 'tick 3']);
  await server.send(records.slice(0, 4));
  await eventually(() => page.locator('.preview').count()).toBe(0);
  expect(await textsOn(page)).toEqual(numbered(3, 'tick'));
  await page.goto(`${server.url}/?q=tick`);
  await eventually(() => messagesOn(page)).toEqual(numbered(3, 'tick').reverse());
});
