import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { type AddressInfo, isIPv6 } from 'node:net';
import { codeOf, UsageError } from '../common/errors.ts';
import { causeOf } from '../common/files.ts';
import { KIB } from '../common/units.ts';
import { Access, type AccessOptions } from './api/access.ts';
import { type BackupOptions, Backups, prepareBackupFolder } from './operate/backups.ts';
import { Metrics } from './operate/metrics.ts';
import { Readiness } from './operate/readiness.ts';
import { ServerCertificate, type TlsOptions } from './operate/tls.ts';
import { Router } from './routes.ts';
import type { Engine } from './store/engine/engine.ts';
import { dataDirOf, openEngine } from './store/engine/open-engine.ts';
import { DEFAULT_LIMITS, openStore, type StoreOptions } from './store/store.ts';
import { RESOURCES } from './store/tables/schema.ts';
import { describeRetention } from './store/write/retention.ts';

export { EngineMissingError } from './store/engine/engine.ts';

export interface ServerOptions extends StoreOptions, AccessOptions {
  /** 0 takes any free port. */
  port: number;
  tls?: TlsOptions;
  backups?: BackupOptions;
  /** A backup to make the embedded store from. */
  restore?: string;
}

export interface RunningServer {
  url: string;
  /** How long lines are kept, in a sentence. */
  retention: string;
  /** Takes a backup now, if there is a folder for them. */
  backUp(): Promise<void> | undefined;
  /** Lets the requests under way finish, and then closes the store. */
  close(): Promise<void>;
}

const CLOSING_GRACE_MS = 5000;
// Room for the longest query, percent-encoded.
const MAX_HEADER_BYTES = 96 * KIB;

/** A row that belongs to no line, and has expired, tries a real insert and leaves nothing to find. */
const tryWrite = (engine: Engine): Promise<void> => engine.insert(RESOURCES, Buffer.from('[0,0,{},1]\n'));

function serverFor(certificate: ServerCertificate | undefined, listener: RequestListener): Server {
  const limits = { maxHeaderSize: MAX_HEADER_BYTES, requestTimeout: 120_000, keepAliveTimeout: 65_000 };
  if (!certificate) return createServer(limits, listener);
  const server = createSecureServer({ ...limits, ...certificate.pem }, listener);
  certificate.renewOn(server);
  return server;
}

async function listen(server: Server, host: string, port: number): Promise<void> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const cause = {
      EADDRINUSE: 'the port is in use. Choose another with --port',
      EADDRNOTAVAIL: 'that is not an address of this machine',
      ENOTFOUND: 'there is no such host',
    }[codeOf(error) ?? ''];
    throw new UsageError(`Cannot listen on ${host}, port ${port}: ${cause ?? causeOf(error)}.`);
  }
}

/** Starts the receiver, the search API and the web page. Throws `EngineMissingError` if chdb cannot be loaded. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  // Settings are checked first, since opening the store may migrate it.
  const access = new Access(options);
  const retention = describeRetention(options.retention ?? []);
  const certificate = options.tls && new ServerCertificate(options.tls);
  if (options.backups) prepareBackupFolder(options.backups.folder);

  const { timeoutMs } = options.limits ?? DEFAULT_LIMITS;
  const engine = await openEngine({ ...options, backupDir: options.backups?.folder }, timeoutMs);
  const store = await openStore(options, engine);
  const readiness = new Readiness(() => (store.writer ? tryWrite(engine) : engine.select('SELECT 1')));
  const backups = options.backups && new Backups(options.backups, (folder) => engine.backUp!(folder));
  const dataDir = options.clickhouse === undefined ? dataDirOf(options) : undefined;
  const router = new Router(
    store,
    access,
    readiness,
    new Metrics({ readiness, dataDir, backups, certificate }),
  );
  const closeStore = async (): Promise<void> => {
    await backups?.close();
    await store.close();
  };

  const underWay = new Set<Promise<void>>();
  const server = serverFor(certificate, (request, response) => {
    if (!server.listening) response.setHeader('connection', 'close');
    const handling = router.handle(request, response).finally(() => underWay.delete(handling));
    underWay.add(handling);
  });
  const host = options.host.replace(/^\[(.*)\]$/, '$1');
  try {
    await listen(server, host, options.port);
  } catch (error) {
    await closeStore();
    throw error;
  }
  const shown = ['0.0.0.0', '::'].includes(host) ? 'localhost' : isIPv6(host) ? `[${host}]` : host;
  return {
    url: `${certificate ? 'https' : 'http'}://${shown}:${(server.address() as AddressInfo).port}`,
    retention,
    backUp: () => backups?.take(),
    async close() {
      server.close();
      const impatience = setTimeout(() => server.closeAllConnections(), CLOSING_GRACE_MS);
      while (underWay.size > 0) await Promise.all(underWay);
      clearTimeout(impatience);
      server.closeAllConnections();
      await closeStore();
    },
  };
}
