import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { binary, freePorts, startServer } from './servers.ts';

/** The real VictoriaLogs, which here keeps lines of any age, as recordings have fixed dates. */
export async function startVictoriaLogs() {
  const path = await binary('victoria-logs');
  const [port] = await freePorts(1);
  const url = `http://127.0.0.1:${port}`;
  const folder = mkdtempSync(join(tmpdir(), 'runnertap-victoria-logs-'));
  const server = await startServer(
    path,
    [
      `-httpListenAddr=127.0.0.1:${port}`,
      `-storageDataPath=${folder}`,
      '-retentionPeriod=50y',
      '-futureRetention=50y',
    ],
    { ready: async () => (await fetch(`${url}/health`)).ok },
  );
  return {
    url,
    /** For `OTEL_EXPORTER_OTLP_LOGS_ENDPOINT`. */
    logsEndpoint: `${url}/insert/opentelemetry/v1/logs`,
    /** The rows that a LogsQL query finds among all that has been received. Every value is a string. */
    async query(query: string): Promise<Record<string, string>[]> {
      await (await fetch(`${url}/internal/force_flush`, { method: 'POST' })).text();
      const body = new URLSearchParams({ query });
      const response = await fetch(`${url}/select/logsql/query`, { method: 'POST', body });
      const text = await response.text();
      if (!response.ok) throw new Error(`VictoriaLogs refused ${query}: ${text}`);
      return text
        .split('\n')
        .filter(Boolean)
        .map((line) => JSON.parse(line));
    },
    async stop() {
      await server.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
