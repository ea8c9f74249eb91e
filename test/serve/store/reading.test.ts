import { beforeAll, describe, expect, test } from 'vitest';
import { parseQuery } from '../../../src/query/parse.ts';
import { countBy, histogram } from '../../../src/serve/store/read/counts.ts';
import { jobDetail, listJobs } from '../../../src/serve/store/read/jobs.ts';
import { decodePosition } from '../../../src/serve/store/read/position.ts';
import { stepLines } from '../../../src/serve/store/read/lines.ts';
import { context, search } from '../../../src/serve/store/read/records.ts';
import { seenBefore } from '../../../src/serve/store/read/seen.ts';
import { openStore } from '../../../src/serve/store/store.ts';
import { at, flakyHistory, job, numbered, record, START } from '../../support/stored-records.ts';
import { indexed, matching, useEngine } from '../../support/stores.ts';

const { kinds, otel, engine } = useEngine();
const LATER = START + 3 * 86_400_000;
const RECORDS = [
  ...flakyHistory(),
  ...job('', {
    start: LATER,
    repo: 'acme/old',
    result: null,
    steps: [{ name: 'Count', result: null, lines: numbered(12) }],
  }),
  ...['plain one', 'plain two'].map((body, index) =>
    record(body, { resource: { 'service.name': 'cron' }, time: at(LATER + 5000 + index) }),
  ),
];
const OLD_JOB = 'acme/old|700|1|test|runner-1';
const bodies = (records) => records.map(({ body }) => body);

describe.each(Object.entries(kinds))('%s', (_, storeOf) => {
  let store, reader;
  beforeAll(async () => {
    store = await storeOf(RECORDS);
    reader = store.reader();
  });
  const refOf = async (text) =>
    decodePosition((await search(reader, matching(text), 1)).records[0].ref, 'ref');

  test('gives a record back with its time and all its labels', async () => {
    const sent = RECORDS.find(({ body }) => body.includes('5012'));
    const texts = Object.entries({ ...sent.resource, ...sent.attributes }).map(([name, value]) => [
      name,
      String(value),
    ]);
    expect((await search(reader, matching('5012ms'), 10)).records).toEqual([
      {
        ref: expect.any(String),
        uid: sent.attributes['log.record.uid'],
        time: '2026-03-01T12:00:10.000000200Z',
        severity: 17,
        level: 'error',
        body: sent.body,
        job: 'first',
        step: 'step-2',
        attributes: Object.fromEntries(texts),
      },
    ]);
  });

  test('pages from the newest record to the oldest', async () => {
    const found = [];
    for (let page, cursor; !page || page.next; cursor = page.next && decodePosition(page.next, 'cursor')) {
      page = await search(reader, matching('line'), 5, cursor);
      found.push(...bodies(page.records));
    }
    expect(found).toEqual(numbered(12).reverse());
  });

  test('counts over time and by field, within a period', async () => {
    const { total, interval, buckets } = await histogram(reader, matching(''));
    expect([total, interval, buckets.length]).toEqual([RECORDS.length, 3600, 73]);
    expect(buckets[0]).toEqual({ time: '2026-03-01T12:00:00.000000000Z', counts: { info: 7, error: 1 } });
    const selection = matching('timeout', { since: at(START + 60_000), until: at(LATER) });
    expect((await countBy(reader, selection, ['repo', 'level', 'step', 'pr'], 10)).fields).toEqual([
      {
        field: 'repo',
        values: [
          { value: 'acme/shop', count: 1 },
          { value: 'other/billing', count: 1 },
        ],
      },
      { field: 'level', values: [{ value: 'error', count: 2 }] },
      { field: 'step', values: [{ value: 'Test', count: 2 }] },
      { field: 'pr', values: [{ value: '', count: 2 }] },
    ]);
    expect((await countBy(reader, selection, ['level'], 10)).fields[0].values).toEqual([
      { value: 'error', count: 2 },
    ]);
  });

  test('lists jobs, those without a uid or a result too, and their steps', async () => {
    const jobs = (await listJobs(reader, matching(''), { limit: 10 })).jobs;
    expect(jobs.map(({ key, result }) => [key, result])).toEqual([
      [OLD_JOB, undefined],
      ['other', 'failure'],
      ['rerun', 'success'],
      ['second', 'failure'],
      ['first', 'failure'],
    ]);
    expect(await jobDetail(reader, 'first')).toMatchObject({
      job: { duration: 20, lines: 4, errors: 1, gaps: 0, attributes: { 'vcs.ref.head.name': 'fix/cart' } },
      steps: [
        { id: 'step-1', name: 'Set up', number: 1, result: 'success', duration: 10, lines: 1, errors: 0 },
        { id: 'step-2', name: 'Test', number: 2, result: 'failure', duration: 10, lines: 3, errors: 1 },
      ],
    });
    expect(bodies((await stepLines(reader, OLD_JOB, 'step-1', 100)).lines)).toEqual(numbered(12));
  });

  test("gives a record's neighbours, in a step or in a service", async () => {
    const inStep = await context(reader, await refOf('"line 9"'), 2);
    expect([inStep.before, inStep.after].map(bodies)).toEqual([
      ['line 7', 'line 8'],
      ['line 10', 'line 11'],
    ]);
    const inService = await context(reader, await refOf('"plain one"'), 2);
    expect([inService.before, inService.after].map(bodies)).toEqual([[], ['plain two']]);
  });

  test('knows a message again despite its numbers, hashes and temporary paths', async () => {
    expect(await seenBefore(reader, await refOf('7.5s'))).toMatchObject({
      pattern: expect.toSatisfy((parts) => /^Timeout after\D+$/.test(parts.join(''))),
      count: 2,
      jobCount: 2,
      first: '2026-03-01T12:00:10.000000200Z',
      last: '2026-03-02T12:00:10.000000200Z',
      branches: [
        { value: 'fix/cart', count: 1 },
        { value: 'main', count: 1 },
      ],
      runners: [
        { value: 'runner-1', count: 1 },
        { value: 'runner-2', count: 1 },
      ],
      jobs: [{ key: 'second', rerun: 'passed' }, expect.not.objectContaining({ rerun: expect.anything() })],
    });
    expect(await seenBefore(reader, await refOf('"plain one"'))).toMatchObject({
      count: 1,
      jobCount: 0,
      jobs: [],
    });
  });

  test('shows nothing outside a scope', async () => {
    const scoped = store.reader(parseQuery('repo:other/*'));
    const hidden = await refOf('5012ms');
    expect((await search(scoped, matching('timeout OR repo:acme/shop OR plain'), 10)).records).toMatchObject([
      { job: 'other' },
    ]);
    expect((await histogram(scoped, matching(''))).total).toBe(8);
    expect((await countBy(scoped, matching(''), ['repo'], 10)).fields[0].values).toEqual([
      { value: 'other/billing', count: 8 },
    ]);
    expect((await listJobs(scoped, matching(''), { limit: 10 })).jobs).toMatchObject([{ key: 'other' }]);
    expect((await stepLines(scoped, 'first', 'step-2', 10)).lines).toEqual([]);
    expect(await seenBefore(scoped, await refOf('before repo:other/billing'))).toMatchObject({ count: 1 });
    await expect(jobDetail(scoped, 'first')).rejects.toThrow('no such job');
    await expect(context(scoped, hidden, 1)).rejects.toThrow('no such record');
    await expect(seenBefore(scoped, hidden)).rejects.toThrow('no such record');
  });
});

test("reads the Collector's older table, which has no event names", async () => {
  const reader = (await indexed(await otel(RECORDS, { older: true }))).reader();
  const selection = matching('timeout', { since: at(START + 60_000), until: at(LATER) });
  expect(
    (await listJobs(reader, selection, { limit: 10 })).jobs.map(({ key, result }) => [key, result]),
  ).toEqual([
    ['other', 'failure'],
    ['second', 'failure'],
  ]);
});

test.each([
  ['absent', 'Cannot read the table absent'],
  ['system.one', 'it lacks Timestamp'],
  ['a; DROP TABLE b', 'Write a name like'],
])("refuses %s as the Collector's table", async (otelTable, message) => {
  await expect(openStore({ otelTable }, { ...engine, close() {} })).rejects.toThrow(message);
});
