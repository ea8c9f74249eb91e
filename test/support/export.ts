import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { log } from '../../src/common/log.ts';
import { encodeLogs, encodeSpans } from '../../src/otlp/encode.ts';
import { Outbox } from '../../src/export/queue/outbox.ts';
import { outputFromEnv } from '../../src/export/transport/settings.ts';
import { Spool } from '../../src/export/spool/spool.ts';
import { createTransport } from '../../src/export/transport/transport.ts';
import { startReceiver } from './receiver.ts';

export const RESOURCE = { 'service.name': 'github-actions', 'github.repository': 'acme/shop' };
export const SPAN = {
  traceId: '731ec8a47fd7450f753a812a4a8aa5a0',
  spanId: 'd592338e114eb265',
  parentSpanId: '2b09b38c69b64a9c',
  name: 'Set up job',
  kind: 'internal',
  start: 1_790_000_000_000_000_100n,
  end: 1_790_000_002_000_000_200n,
  status: 'error',
  attributes: { 'github.step.number': 1, 'github.step.duration': 2, cached: false },
};

export const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 5 });
export const range = (first, count) => Array.from({ length: count }, (_, index) => first + index);
export const lineNumbers = (records) =>
  records.filter(({ eventName }) => !eventName).map(({ attributes }) => attributes['github.log.line']);

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'runnertap-output-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Collects our own messages instead of printing them. */
export function captureLog() {
  const messages = [];
  for (const level of ['info', 'warn'])
    vi.spyOn(log, level).mockImplementation((text) => messages.push(text));
  vi.spyOn(log, 'warnOnce').mockImplementation((_, text) => messages.includes(text) || messages.push(text));
  onTestFinished(() => vi.restoreAllMocks());
  return messages;
}

export function line(number, { step = 'build', body = `line ${number}` } = {}) {
  return {
    time: 1_790_000_000_000_000_000n + BigInt(number) * 100n,
    severity: 9,
    body,
    traceId: SPAN.traceId,
    spanId: SPAN.spanId,
    attributes: {
      'github.step.id': `id-${step}`,
      'github.step.name': step,
      'github.log.line': number,
      'log.record.uid': `${step}-${number}`,
    },
  };
}

export const requestOf = (...records) => encodeLogs([{ resource: RESOURCE, records }]);

/** A parcel that counts its callbacks and, like a reused buffer, is overwritten when it is released. */
export function parcelOf(records, more = {}) {
  const lines = records.filter(({ eventName }) => !eventName);
  const parcel = {
    signal: 'logs',
    bytes: requestOf(...records),
    records: records.length,
    streams: Object.fromEntries(
      lines.map(({ attributes }) => [attributes['github.step.id'], attributes['github.log.line']]),
    ),
    hasEvents: lines.length < records.length,
    writeAhead: false,
    safe: 0,
    released: 0,
    onSafe: () => parcel.safe++,
    onRelease() {
      parcel.released++;
      parcel.bytes.fill(0xff);
    },
    ...more,
  };
  return parcel;
}

export const linesParcel = (first, count, options = {}) =>
  parcelOf(range(first, count).map((number) => line(number, options)));
export const spanParcel = () =>
  parcelOf([], { signal: 'traces', records: 1, bytes: encodeSpans([{ resource: RESOURCE, spans: [SPAN] }]) });

export async function receiverFor(options = {}) {
  const receiver = await startReceiver(options);
  onTestFinished(() => receiver.close());
  return receiver;
}

/** `settings` are OTEL_EXPORTER_OTLP_ variables without that prefix. */
export const otelEnv = (settings) =>
  Object.fromEntries(Object.entries(settings).map(([name, value]) => [`OTEL_EXPORTER_OTLP_${name}`, value]));

export async function transportTo(url, settings = {}, env = {}) {
  const transport = await createTransport(
    outputFromEnv({ ...otelEnv({ ENDPOINT: url, ...settings }), ...env }),
  );
  onTestFinished(() => transport.close());
  return transport;
}

export function outboxFor(
  transport,
  { folder = join(temporaryFolder(), 'spool'), limitBytes = 2 ** 29, ...options } = {},
) {
  const spool = options.spool ?? new Spool({ folder, limitBytes });
  const outbox = new Outbox({ name: 'default', transport, spool, alone: true, onChange() {}, ...options });
  onTestFinished(() => outbox.close());
  return { outbox, spool, folder };
}
