import { UsageError } from '../common/errors.ts';
import { log } from '../common/log.ts';
import { MIB, parseDuration, parseSize } from '../common/units.ts';
import { parseWhole } from '../query/limits.ts';
import { defineCommand } from './command.ts';

export const command = defineCommand({
  usage: '[flags]',
  about:
    'Receives OTLP logs, stores them in ClickHouse, and serves a search API and a web page, all on one port.',
  examples: [
    'runnertap serve',
    "runnertap serve --data ./logs --retention 14d --retention 'acme/release-*=52w'",
    'runnertap serve --clickhouse http://localhost:8123/otel --otel-table otel_logs',
  ],
  flags: {
    port: { value: 'N', default: '4318', help: 'The port. 0 takes any free one.' },
    host: {
      value: 'ADDR',
      default: '127.0.0.1',
      help: 'The address to listen on. Any but loopback needs tokens.',
    },
    data: {
      value: 'DIR',
      help: 'The folder of the embedded store. Without it, ~/.local/share/runnertap/store.',
    },
    clickhouse: {
      value: 'URL',
      help: 'Use this ClickHouse instead: http://user:password@host:8123/database.',
    },
    'otel-table': { value: 'NAME', help: "Only search this table of the Collector's ClickHouse exporter." },
    retention: {
      value: '[REPO=]TIME',
      repeat: true,
      help: 'How long lines are kept, for all repositories or for a pattern. May be repeated. Without it, 30d.',
    },
    'ingest-token': { value: 'TOKEN', repeat: true, help: 'A token that may send logs. May be repeated.' },
    'read-token': {
      value: 'TOKEN[:REPO…]',
      repeat: true,
      help: 'A token that may search all repositories, or those that match. May be repeated.',
    },
    'allow-host': {
      value: 'NAME',
      repeat: true,
      help: "A name to answer to, such as a proxy's. May be repeated.",
    },
    'tls-cert': {
      value: 'FILE',
      help: 'Speak HTTPS, with this PEM certificate chain. A renewed one needs no restart.',
    },
    'tls-key': { value: 'FILE', help: "That certificate's key." },
    'backup-dir': {
      value: 'DIR',
      help: 'Back up the embedded store here while it runs, and also on SIGUSR2.',
    },
    'backup-every': { value: 'TIME', default: '1d', help: 'The time between backups.' },
    'backup-keep': { value: 'N', default: '3', help: 'How many backups are kept.' },
    restore: {
      value: 'DIR',
      help: 'First make the embedded store, which must not exist yet, from this backup.',
    },
    'query-timeout': { value: 'TIME', default: '30s', help: 'The time that one query may take.' },
    'query-memory': { value: 'SIZE', default: '2GiB', help: 'The memory that one query may take.' },
  },
  async run(flags) {
    const { clickhouse, data, retention } = flags;
    const otelTable = flags['otel-table'];
    if (data && clickhouse) throw new UsageError('Give --data or --clickhouse, not both.');
    if (otelTable && !clickhouse) throw new UsageError('--otel-table needs --clickhouse URL.');
    if (otelTable && retention.length > 0) {
      throw new UsageError(
        "--retention does not apply to --otel-table. Set ttl on the Collector's exporter.",
      );
    }
    if (flags.port.startsWith('tcp://')) {
      throw new UsageError(
        'Kubernetes has set RUNNERTAP_PORT for a Service named runnertap. Give --port, which overrides it.',
      );
    }
    const limits = {
      timeoutMs: parseDuration(flags['query-timeout'], '--query-timeout'),
      memoryBytes: parseSize(flags['query-memory'], '--query-memory'),
    };
    // ClickHouse would take 0 for no limit at all.
    if (limits.timeoutMs < 1) throw new UsageError('--query-timeout must be at least 1ms.');
    if (limits.memoryBytes < MIB) throw new UsageError('--query-memory must be at least 1MiB.');
    const [certFile, keyFile, backupDir] = [flags['tls-cert'], flags['tls-key'], flags['backup-dir']];
    if (!certFile !== !keyFile) throw new UsageError('Give both --tls-cert and --tls-key, or neither.');
    if (clickhouse && (backupDir || flags.restore)) {
      throw new UsageError(
        "--backup-dir and --restore are for the embedded store. With --clickhouse, use that server's BACKUP.",
      );
    }
    const everyMs = parseDuration(flags['backup-every'], '--backup-every');
    if (everyMs < 1000 || !/[a-z]/i.test(flags['backup-every']))
      throw new UsageError('--backup-every needs a unit, as in 6h or 1d, and must be at least 1s.');
    const keep = parseWhole(flags['backup-keep'], '--backup-keep', 1, 10_000);
    const { startServer } = await import('../serve/server.ts');
    const server = await startServer({
      host: flags.host,
      port: parseWhole(flags.port, '--port', 0, 65_535),
      dataDir: data,
      clickhouse,
      otelTable,
      retention,
      limits,
      tls: certFile && keyFile ? { certFile, keyFile } : undefined,
      backups: backupDir ? { folder: backupDir, everyMs, keep } : undefined,
      restore: flags.restore,
      ingestTokens: flags['ingest-token'],
      readTokens: flags['read-token'],
      allowedHosts: flags['allow-host'],
    });
    const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
    process.on('SIGUSR2', () => void (server.backUp() ?? log.warn('A backup needs --backup-dir.')));
    if (!otelTable) log.info(server.retention);
    console.log(`Search at ${server.url}`);
    if (!otelTable) log.info(`To send logs here, set OTEL_EXPORTER_OTLP_ENDPOINT=${server.url}`);
    await stopped;
    await server.close();
    return 0;
  },
});
