import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { binary, freePorts, startServer } from './servers.ts';

const NO_OWN_METRICS = 'yaml:service::telemetry::metrics::level: none';

function valueOf(any = {}) {
  if ('intValue' in any) return Number(any.intValue);
  if ('arrayValue' in any) return (any.arrayValue.values ?? []).map(valueOf);
  if ('kvlistValue' in any) return objectOf(any.kvlistValue.values);
  return Object.values(any)[0];
}

function objectOf(attributes = []) {
  return Object.fromEntries(attributes.map(({ key, value }) => [key, valueOf(value)]));
}

/** The items in a file exporter's output. A line that is unfinished, or was cut by a kill, is left out. */
function exported(path, signal, itemsKey) {
  const lines = existsSync(path) ? readFileSync(path, 'utf8').split(/(?=\{"resource(?:Logs|Spans)":)/) : [];
  return lines
    .filter((line) => line.endsWith('\n'))
    .flatMap((line) => JSON.parse(line)[`resource${signal}`] ?? [])
    .flatMap((group) => {
      const resource = objectOf(group.resource?.attributes);
      return group[`scope${signal}`].flatMap(({ scope, [itemsKey]: items = [] }) =>
        items.map((item) => ({ ...item, resource, scope, attributes: objectOf(item.attributes) })),
      );
    });
}

/** OTLP/JSON's own fields (`timeUnixNano`, `traceId`...), with `body`, `attributes` and `resource` as plain values. */
export function readRecords(path: string) {
  return exported(path, 'Logs', 'logRecords').map((record) => ({ ...record, body: valueOf(record.body) }));
}

/**
 * Runs the real Collector. Each of `configs` is a file's path or an object, and later ones are merged over
 * earlier ones. A configuration must keep its listeners on loopback.
 */
export async function runCollector(configs: (string | object)[], env: Record<string, string> = {}) {
  const path = await binary('collector');
  const folder = mkdtempSync(join(tmpdir(), 'runnertap-collector-'));
  const files = configs.map((config, index) => {
    if (typeof config === 'string') return config;
    writeFileSync(join(folder, `${index}.yaml`), stringify(config));
    return join(folder, `${index}.yaml`);
  });
  const args = [...files, NO_OWN_METRICS].map((config) => `--config=${config}`);
  const start = () => startServer(path, args, { env, ready: (text) => text.includes('Everything is ready') });
  let server = await start();
  return {
    output: () => server.output(),
    /** SIGKILL, unless another signal is given. */
    kill: (signal?: NodeJS.Signals) => server.stop(signal),
    /** Kills it if it runs, and starts it again with the same configuration. */
    async restart() {
      await server.stop();
      server = await start();
    },
    async stop() {
      await server.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

interface CollectorOptions {
  /** Paths of PEM files. With `clientCa`, a client must show a certificate that it signed. */
  tls?: { cert: string; key: string; clientCa?: string };
  /** Merged over the configuration, in which the receiver is `otlp` and the pipelines are `logs` and `traces`. */
  config?: object;
}

/** A Collector that receives OTLP over HTTP and gRPC, and keeps what it receives across restarts. */
export async function startCollector({ tls, config = {} }: CollectorOptions = {}) {
  const [httpPort, grpcPort] = await freePorts(2);
  const folder = mkdtempSync(join(tmpdir(), 'runnertap-received-'));
  const listener = (port) => ({
    endpoint: `127.0.0.1:${port}`,
    ...(tls && { tls: { cert_file: tls.cert, key_file: tls.key, client_ca_file: tls.clientCa } }),
  });
  // The exporter's buffer would lose acknowledged records when the Collector is killed; with rotation it has none.
  const file = (name) => ({ path: join(folder, name), rotation: { max_megabytes: 100_000 } });
  const collector = await runCollector([
    {
      receivers: { otlp: { protocols: { http: listener(httpPort), grpc: listener(grpcPort) } } },
      exporters: { 'file/logs': file('logs.json'), 'file/traces': file('traces.json') },
      service: {
        pipelines: {
          logs: { receivers: ['otlp'], exporters: ['file/logs'] },
          traces: { receivers: ['otlp'], exporters: ['file/traces'] },
        },
      },
    },
    config,
  ]);
  const scheme = tls ? 'https' : 'http';
  return {
    ...collector,
    httpUrl: `${scheme}://127.0.0.1:${httpPort}`,
    grpcUrl: `${scheme}://127.0.0.1:${grpcPort}`,
    records: () => readRecords(join(folder, 'logs.json')),
    spans: () => exported(join(folder, 'traces.json'), 'Spans', 'spans'),
    async stop() {
      await collector.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
