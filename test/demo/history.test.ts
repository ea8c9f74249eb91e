import { expect, test } from 'vitest';
import { madeUpJobs, OWNER } from '../../src/demo/history/schedule.ts';
import { sendHistory } from '../../src/demo/history/send.ts';
import { useServe } from '../support/serve.ts';

const server = useServe();

test('every made-up job is marked as such, has an id of its own, and has ended', () => {
  const now = Date.now();
  const jobs = madeUpJobs(now);
  expect(new Set(jobs.map(({ facts }) => facts.repository.split('/')[0]))).toEqual(new Set([OWNER]));
  expect(new Set(jobs.map(({ facts }) => facts.jobId)).size).toBe(jobs.length);
  expect(Math.max(...jobs.map(({ start, seconds }) => start + seconds * 1000))).toBeLessThan(now);
});

test('each verdict occurs, for the failure that was made up to show it', async () => {
  await sendHistory(server.url);
  await expect.poll(async () => (await server.api('failures')).partial, { timeout: 30_000 }).toBeUndefined();
  const verdicts = {};
  for (const { summary, latestJob } of (await server.api('failures')).failures)
    (verdicts[(await server.api('explain', { job: latestJob })).verdict.kind] ??= []).push(summary);
  const showing = (text) => expect.arrayContaining([expect.stringContaining(text)]);
  expect(verdicts).toEqual({
    new: showing('TS2322'),
    'default-branch': showing('TestInvoiceTotal'),
    'other-branches': showing('title_weight'),
    flaky: showing('confirms a payment'),
    repositories: showing('toomanyrequests'),
    runner: showing('no space left'),
    node: showing('EAI_AGAIN'),
    unknown: showing('credentials'),
  });
});
