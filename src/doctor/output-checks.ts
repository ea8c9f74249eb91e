import { randomBytes, randomUUID } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { codeOf } from '../common/errors.ts';
import { isLoopback } from '../common/proxy.ts';
import { SEVERITY, type Span } from '../common/record.ts';
import { addressOf } from '../export/transport/address.ts';
import { encodeLogs, encodeSpans } from '../otlp/encode.ts';
import { type OutputSettings, resourceFromEnv } from '../export/transport/settings.ts';
import { targetOf } from '../export/transport/outcome.ts';
import { createTransport } from '../export/transport/transport.ts';
import { fail, failureOf, type Finding, note, ok } from './finding.ts';

function testRequest(env: NodeJS.ProcessEnv): Buffer {
  const record = {
    time: BigInt(Date.now()) * 1_000_000n,
    severity: SEVERITY.info,
    eventName: 'runnertap.doctor',
    body: 'A test record from runnertap doctor',
    attributes: { 'log.record.uid': randomUUID() },
  };
  return encodeLogs([{ resource: resourceFromEnv(env), records: [record] }]);
}

async function probe(subject: string, settings: OutputSettings, env: NodeJS.ProcessEnv): Promise<Finding> {
  const { url, proxy, headers } = settings.logs;
  const { host } = addressOf(new URL(proxy ?? url));
  const lookUpFault = await lookup(host).then(() => undefined, codeOf);
  if (lookUpFault)
    return fail(
      subject,
      `The name ${host} cannot be found (${lookUpFault}). Check its spelling, and this machine's DNS.`,
    );

  const transport = await createTransport(settings);
  const { kind, reason, rejected } = await transport.send('logs', testRequest(env));
  transport.close();
  if (kind !== 'delivered' || rejected) return fail(subject, reason);
  const isSecure = url.startsWith('https:');
  const hasHeaders = Object.keys(headers).length > 0;
  const delivered = `${transport.target} took a test record, ${isSecure ? 'over verified TLS' : 'without TLS'} and with ${hasHeaders ? 'your' : 'no'} headers.`;
  const isExposed = hasHeaders && !isSecure && !isLoopback(host);
  return isExposed
    ? note(subject, `${delivered} Use https, so that they cannot be read on the way.`)
    : ok(subject, delivered);
}

async function probeSpans(
  subject: string,
  settings: OutputSettings,
  env: NodeJS.ProcessEnv,
): Promise<Finding> {
  const now = BigInt(Date.now()) * 1_000_000n;
  const ids = { traceId: randomBytes(16).toString('hex'), spanId: randomBytes(8).toString('hex') };
  const span: Span = {
    ...ids,
    name: 'runnertap doctor',
    kind: 'internal',
    start: now,
    end: now,
    status: 'unset',
    attributes: {},
  };
  const transport = await createTransport(settings);
  const request = encodeSpans([{ resource: resourceFromEnv(env), spans: [span] }]);
  const { kind, reason, rejected } = await transport.send('traces', request);
  transport.close();
  return kind === 'delivered' && !rejected
    ? ok(subject, `${targetOf(settings.traces)} took a test span.`)
    : fail(subject, `${reason} Leave out --traces, or send spans to a back end that takes them.`);
}

/** The name, TLS and credentials of one output, by sending it one record, and with `traces` one span. */
export async function* checkOutput(
  name: string,
  settingsOf: () => OutputSettings,
  env: NodeJS.ProcessEnv,
  traces: boolean,
): AsyncGenerator<Finding> {
  const subject = `output ${name}`;
  try {
    const settings = settingsOf();
    const logs = await probe(subject, settings, env);
    yield logs;
    if (traces && logs.verdict !== 'fail') yield probeSpans(`spans ${name}`, settings, env);
  } catch (error) {
    yield failureOf(subject, error);
  }
}
