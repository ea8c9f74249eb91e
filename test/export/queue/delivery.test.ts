import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  captureLog,
  line,
  lineNumbers,
  linesParcel,
  outboxFor,
  parcelOf,
  range,
  receiverFor,
  RESOURCE,
  SPAN,
  spanParcel,
  transportTo,
  until,
} from '../../support/export.ts';

const sorted = (numbers) => numbers.toSorted((a, b) => a - b);

describe.each(['http/protobuf', 'http/json'])('an outbox over %s', (PROTOCOL) => {
  async function start(decide, options) {
    const messages = captureLog();
    const receiver = await receiverFor({ decide });
    return { messages, receiver, ...outboxFor(await transportTo(receiver.url, { PROTOCOL }), options) };
  }

  test('delivers logs and spans, and writes nothing while healthy', async () => {
    const { outbox, receiver, folder, messages } = await start();
    const parcels = [linesParcel(1, 3), spanParcel()];
    for (const parcel of parcels) outbox.post(parcel);
    await until(() => outbox.idle);
    expect(receiver.records()).toEqual(
      range(1, 3).map((n) => ({ ...line(n), resource: RESOURCE, severityText: 'INFO' })),
    );
    expect(receiver.spans()).toEqual([{ ...SPAN, resource: RESOURCE }]);
    expect(parcels).toMatchObject(Array(2).fill({ safe: 1, released: 1 }));
    expect(outbox.stats()).toMatchObject({ delivered: 4, undelivered: 0, retries: 0, lagSeconds: 0 });
    expect([existsSync(folder), messages]).toEqual([false, []]);
  });

  test('keeps lines through an outage and a restart', async () => {
    const { outbox, spool, receiver, folder } = await start(() => 503);
    for (const first of range(0, 40)) outbox.post(linesParcel(first * 5, 5));
    await until(() => outbox.isSpooling);
    outbox.close();
    spool.close();
    expect(outbox.stats()).toMatchObject({ delivered: 0, undelivered: 200 });

    const next = await receiverFor();
    const restarted = outboxFor(await transportTo(next.url, { PROTOCOL }), { folder });
    await until(() => restarted.outbox.idle);
    expect(sorted(lineNumbers(next.records()))).toEqual(range(0, 200));
    expect([receiver.records(), restarted.spool.bytes]).toEqual([[], 0]);
  });

  test('splits on 413, and refuses only the record that is too large alone', async () => {
    const { outbox, receiver } = await start(({ body }) => (body.length > 20_000 ? 413 : 'accept'));
    outbox.post(parcelOf(range(1, 500).map((n) => line(n, n === 77 ? { body: 'x'.repeat(30_000) } : {}))));
    await until(() => outbox.idle);
    expect(lineNumbers(receiver.records())).toEqual(range(1, 500).filter((n) => n !== 77));
    expect(receiver.records().at(-1).body).toBe(
      'runnertap dropped 1 line of step "build" (line 77), because the back end refused the request.',
    );
    expect(outbox.stats()).toMatchObject({ delivered: 499, dropped: { refused: 1, spool_full: 0 } });
  });

  test('keeps every request under 1,000,000 bytes, and sends no piece twice', async () => {
    let count = 0;
    const { outbox, receiver } = await start(() => (++count === 2 ? 503 : 'accept'));
    outbox.post(linesParcel(1, 900, { body: '\x01'.repeat(900) }));
    await until(() => outbox.idle);
    expect(lineNumbers(receiver.records())).toEqual(range(1, 900));
    expect(Math.max(...receiver.requests.map(({ body }) => body.length))).toBeLessThan(1_000_000);
  });
});
