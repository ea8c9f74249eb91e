import { beforeAll, expect, test } from 'vitest';
import { useServe } from '../../support/serve.ts';
import { job, numbered, record } from '../../support/stored-records.ts';
import { eventually, parameterOf, useBrowser } from '../../support/browser.ts';

const server = useServe();
const open = useBrowser();
const textsOn = (page) => page.locator('.line .text').allTextContents();
const current = (page) => page.locator('.line[aria-current=true]');

async function isInView(page, line) {
  const [box, view] = [await line.boundingBox(), await page.locator('.scroller').boundingBox()];
  return box.y >= view.y && box.y + box.height <= view.y + view.height;
}

/** Names a line as the cause, as the shipper does, in the events of the failed step and of the job. */
function withCause(line, records) {
  for (const { attributes } of records) {
    if ((attributes['github.step.result'] ?? attributes['cicd.pipeline.task.run.result']) !== 'failure')
      continue;
    Object.assign(attributes, {
      'github.failure.summary': 'the cause',
      'github.failure.line': line,
      'github.failure.fingerprint': `v1${line}`,
      'error.type': 'test',
    });
  }
  return records;
}

beforeAll(() =>
  server.send(
    withCause(
      302,
      job('red', {
        result: 'failure',
        steps: [
          {
            name: 'Install',
            seconds: 30,
            lines: ['##[group]Run npm ci', 'folded one', 'folded two', '##[endgroup]', 'installed'],
          },
          {
            name: 'Test',
            seconds: 90,
            result: 'failure',
            lines: [
              ...numbered(300),
              '##[group]cart',
              ['##[error]expected 3\nreceived 4', 17],
              '##[endgroup]',
              ...numbered(300, 'more'),
              ['second error', 17],
            ],
          },
          { name: 'Publish', seconds: 0, result: 'skip', lines: [] },
        ],
      }),
    ),
  ),
);

test('a failed job opens at its cause, with results and a timeline', async () => {
  const page = await open(`${server.url}/?view=jobs&q=repo:acme/shop`);
  expect(await page.locator('tbody tr').innerText()).toMatch(
    /Failed\s+CI \/ test\s.*acme\/shop\s+main aaaaaaa.*2m/s,
  );
  await page.getByRole('link', { name: 'CI / test' }).click();
  await eventually(() => current(page).locator('.text').textContent()).toBe('Error: expected 3');
  expect(await isInView(page, current(page))).toBe(true);
  expect(await page.locator('.steps a').allTextContents()).toEqual([
    'PassedInstall30s',
    'FailedTest1m 30s',
    'SkippedPublish',
  ]);
  expect(
    await page.locator('.track i').evaluateAll((bars) => bars.map(({ style }) => [style.left, style.width])),
  ).toEqual([
    ['0%', '25%'],
    ['25%', '75%'],
  ]);
  expect(await page.locator('.step-log a[target]').getAttribute('href')).toBe(
    'https://github.com/acme/shop/actions/runs/700/job/9#step:2:302',
  );
  await page.getByText('Next error').click();
  await eventually(() => current(page).locator('.text').textContent()).toBe('second error');
});

test("groups are folded, and a line's link unfolds its group", async () => {
  const page = await open(`${server.url}/?job=red&step=step-1`);
  await eventually(() => textsOn(page)).toEqual(['Run npm ci2 lines', 'installed']);
  await page.getByRole('button', { name: 'Run npm ci' }).click();
  await page.getByRole('link', { name: '3', exact: true }).click();
  await page.reload();
  await eventually(() => textsOn(page)).toEqual(['Run npm ci', 'folded one', 'folded two', 'installed']);
  expect(await current(page).locator('.text').textContent()).toBe('folded two');
  await page.locator('.scroller').press('k');
  await eventually(() => current(page).locator('.text').textContent()).toBe('folded one');
  await page.keyboard.press('s');
  await page.getByText('No, this is the only time').waitFor();
});

test('a running job grows on the page, with lines that come late in their place', async () => {
  const records = job('running', {
    start: Date.now(),
    steps: [{ name: 'Build', seconds: 1, lines: numbered(200) }],
  });
  await server.send([...records.slice(0, 2), records[3]]);
  const page = await open(`${server.url}/?job=running`);
  await eventually(() => textsOn(page)).toEqual(['line 1', 'line 3']);
  expect(await page.locator('.job-heading .result').textContent()).toBe('Running');
  await server.send(records.slice(0, 5));
  await eventually(() => textsOn(page)).toEqual(numbered(4));
  await server.send(records.slice(0, -2));
  await eventually(() => isInView(page, page.getByText('line 200'))).toBe(true);
  await server.send([
    ...records,
    record('dropped 7 lines', { resource: records[0].resource, event: 'runnertap.lines.dropped' }),
  ]);
  await eventually(() => page.locator('.job-heading .result').textContent()).toBe('Passed');
  await page.getByText('See which, and why').click();
  await page.locator('li.record', { hasText: 'dropped 7 lines' }).waitFor();
});

test('a step of 200,000 lines draws only those in view, and all can be reached', async () => {
  const lines = numbered(200_000).with(150_000, ['far error', 17]);
  await server.send(
    withCause(
      150_001,
      job('flood', { result: 'failure', steps: [{ name: 'Flood', result: 'failure', lines }] }),
    ),
  );
  const page = await open(`${server.url}/?job=flood`);
  await page.getByText('200,000 records', { exact: true }).waitFor();
  await eventually(() => isInView(page, page.getByText('far error'))).toBe(true);
  await page.locator('.scroller').evaluate((box) => box.scrollTo(0, box.scrollHeight));
  await eventually(() => isInView(page, page.getByText('line 200000'))).toBe(true);
  expect(await page.locator('.line').count()).toBeLessThan(150);
  await page.getByLabel('Find in this step').fill('LINE 77777');
  await eventually(() => current(page).locator('.line-number').textContent()).toBe('77777');
  expect(parameterOf(page, 'find')).toBe('LINE 77777');
});

test('a job that is not there is said to be so', async () => {
  const page = await open(`${server.url}/?job=gone`);
  expect(await page.getByRole('alert').textContent()).toContain('It may have expired');
});
