// One step's page through the real writer, with a batch for each output.
import { Batch } from '../../src/export/encode/batch.ts';
import { Counters } from '../../src/export/encode/counters.ts';
import { JobWriter } from '../../src/export/records/job-writer.ts';
import { newCursor } from '../../src/runner/page.ts';

const STEP = { id: 'step', name: 'Test INT-12345678', number: 2, repeat: 0 };
const FACTS = { repository: 'acme/shop', runId: '14460881260', runAttempt: '13', jobId: '40685651258' };

export const STAMP = '2026-12-21T12:02:17.3739471Z ';
export const pageOf = (texts) => Buffer.from(texts.map((text) => `${STAMP}${text}\n`).join(''));

/** Each output's requests for a page that is read as it stands at each of `cuts`, and then whole. */
export function shipPage(page, rules, { cuts = [], step = STEP, line = 1, countedFromPage = 1 } = {}) {
  const batches = new Map();
  const requests = {};
  const lastLines = {};
  function seal(name) {
    const { bytes, records, streams, onRelease } = batches.get(name).take();
    if (records > 0) (requests[name] ??= []).push({ bytes: Buffer.from(bytes), records });
    if (records > 0) lastLines[name] = Object.values(streams)[0];
    onRelease();
  }
  const outputs = {
    batchHasRoom: () => [...batches.values()].every(({ isFull }) => !isFull),
    batchFor(name, resource, recordBytes = 0) {
      if (!batches.has(name)) batches.set(name, new Batch());
      if (!batches.get(name).fits(resource, recordBytes)) seal(name);
      batches.get(name).enter(resource);
      return batches.get(name);
    },
  };
  const counters = new Counters();
  const setting = { sources: { resource: {} }, outputs, counters, traces: false, rules };
  const writer = new JobWriter({ folder: '', uid: 'job', facts: FACTS, startedAt: 1e15 }, setting, () => {});
  const stream = { step, countedFromPage, unplaceable: false };
  const cursor = { ...newCursor(), line };
  let from = 0;
  for (const to of [...cuts.filter((cut) => cut < page.length).sort((a, b) => a - b), page.length]) {
    for (let used = 1; used > 0 && from < to; from += used) {
      used = writer.writeLines(
        stream,
        page.subarray(from, to),
        to < page.length ? 'more' : 'nothing',
        cursor,
      );
      for (const name of batches.keys()) seal(name);
    }
  }
  return { requests, lastLines, counters, cursor };
}
