// Made-up records for the store's, the server's and the page's tests.
import { createHash } from 'node:crypto';

export const START = Date.UTC(2026, 2, 1, 12);
const prefixOf = (text) => createHash('sha256').update(text).digest('base64url').slice(0, 22);
export const at = (milliseconds) => BigInt(milliseconds) * 1_000_000n;

export function record(body, { resource = {}, attributes = {}, ...fields } = {}) {
  return {
    body,
    resource,
    attributes,
    time: at(START),
    severity: 9,
    event: '',
    traceId: '',
    spanId: '',
    ...fields,
  };
}

/** A job as the shipper sends it. A step is `{ name, lines, result, seconds }`, and a line is its text or `[text, severity]`. */
export function job(
  key,
  {
    start = START,
    repo = 'acme/shop',
    branch = 'main',
    sha = 'a'.repeat(40),
    name = 'test',
    runner = 'runner-1',
    attempt = 1,
    result = 'success',
    labels = {},
    steps,
  },
) {
  const resource = {
    'service.name': 'github-actions',
    'github.job.uid': key,
    'github.repository': repo,
    'vcs.ref.head.name': branch,
    'vcs.ref.head.revision': sha,
    'cicd.pipeline.name': 'CI',
    'cicd.pipeline.run.id': '700',
    'github.run.attempt': String(attempt),
    'cicd.pipeline.task.name': name,
    'cicd.pipeline.task.run.url.full': `https://github.com/${repo}/actions/runs/700/job/9`,
    'cicd.worker.name': runner,
    ...labels,
  };
  let now = start;
  const event = (name, attributes) =>
    record(name, {
      resource,
      event: name,
      time: at(now),
      attributes: {
        ...attributes,
        'log.record.uid': prefixOf(`${key} ${name} ${attributes?.['github.step.id']}`),
      },
    });
  const records = [event('github.job.started')];
  steps.forEach(({ name, lines, result = 'success', seconds = 10 }, index) => {
    const step = {
      'github.step.id': `step-${index + 1}`,
      'github.step.name': name,
      'github.step.number': index + 1,
    };
    const prefix = prefixOf(`${key} ${index}`);
    let line = 1;
    for (const [body, severity = 9] of lines.map((each) => [each].flat())) {
      const attributes = {
        ...step,
        'github.log.line': line,
        'log.record.uid': prefix + String(line).padStart(8, '0'),
      };
      records.push(record(body, { resource, attributes, severity, time: at(now) + BigInt(line) * 100n }));
      line += body.split('\n').length;
    }
    now += seconds * 1000;
    if (result)
      records.push(
        event('github.step.finished', {
          ...step,
          'github.step.result': result,
          'github.step.duration': seconds,
        }),
      );
  });
  const ending = { 'cicd.pipeline.task.run.result': result, 'github.job.duration': (now - start) / 1000 };
  return result ? [...records, event('github.job.finished', ending)] : records;
}

export const numbered = (count, text = 'line') =>
  Array.from({ length: count }, (_, index) => `${text} ${index + 1}`);

/** One failure that comes back with other numbers, and passes when run again. */
export function flakyHistory() {
  const DAY = 86_400_000;
  const failing = (message) => ({
    result: 'failure',
    steps: [
      { name: 'Set up', lines: ['ready'] },
      { name: 'Test', result: 'failure', lines: ['before', [message, 17], 'after'] },
    ],
  });
  return [
    job('first', {
      ...failing('Timeout after 5012ms in /tmp/run-x8Zq/db.sock (commit 9fceb02)'),
      branch: 'fix/cart',
      sha: 'b'.repeat(40),
    }),
    job('second', {
      ...failing('Timeout after 7.5s in /tmp/run-Lm2/db.sock (commit 1234567)'),
      start: START + DAY,
      runner: 'runner-2',
    }),
    job('rerun', {
      start: START + DAY + 60_000,
      attempt: 2,
      steps: [{ name: 'Test', lines: ['all passed'] }],
    }),
    job('other', {
      ...failing('Timeout after 1ms in /tmp/a (commit abcdef1) while billing'),
      start: START + 2 * DAY,
      repo: 'other/billing',
      sha: 'c'.repeat(40),
    }),
  ].flat();
}

const pairs = (attributes) =>
  Object.entries(attributes).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));

export async function write(store, records) {
  const batch = store.writer.newBatch();
  const resources = new Map();
  for (const each of records) {
    if (!resources.has(each.resource)) resources.set(each.resource, new Map(pairs(each.resource)));
    batch.add({ ...each, resource: resources.get(each.resource), attributes: pairs(each.attributes) });
  }
  await store.writer.write(batch);
}

/** An OTLP/JSON request. */
export function otlpJson(records) {
  const list = (attributes) =>
    pairs(attributes).map(([key, stringValue]) => ({ key, value: { stringValue } }));
  const resourceLogs = [...new Set(records.map(({ resource }) => resource))].map((resource) => {
    const logRecords = records
      .filter((each) => each.resource === resource)
      .map(({ time, severity, body, event, attributes }) => ({
        timeUnixNano: String(time),
        severityNumber: severity,
        body: { stringValue: body },
        eventName: event,
        attributes: list(attributes),
      }));
    return { resource: { attributes: list(resource) }, scopeLogs: [{ logRecords }] };
  });
  return JSON.stringify({ resourceLogs });
}

/** Makes a table as the Collector's ClickHouse exporter does, today or before event names, and fills it. */
export async function fillOtelTable(engine, table, records, { older = false } = {}) {
  await engine.execute(`CREATE TABLE IF NOT EXISTS ${table} (
    Timestamp DateTime64(9), TraceId String, SpanId String, SeverityNumber UInt8, ServiceName LowCardinality(String), Body String,
    ResourceAttributes Map(LowCardinality(String), String), LogAttributes Map(LowCardinality(String), String),
    ${older ? 'TimestampTime DateTime MATERIALIZED toDateTime(Timestamp)' : 'EventName String'}
  ) ENGINE = MergeTree PARTITION BY toDate(Timestamp)
  ORDER BY (${older ? 'ServiceName, TimestampTime' : 'toStartOfFiveMinutes(Timestamp), ServiceName'}, Timestamp)`);
  const rows = records.map(({ time, traceId, spanId, severity, body, resource, attributes, event }) => {
    const maps = [resource, attributes].map((each) => Object.fromEntries(pairs(each)));
    const seconds = String(time).replace(/\d{9}$/, '.$&');
    return JSON.stringify([seconds, traceId, spanId, severity, '', body, ...maps, ...(older ? [] : [event])]);
  });
  await engine.insert(table, Buffer.from(rows.join('\n')));
}
