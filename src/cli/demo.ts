import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { UsageError } from '../common/errors.ts';
import { log } from '../common/log.ts';
import { plural } from '../common/units.ts';
import { DAYS, OWNER } from '../demo/history/schedule.ts';
import { sendHistory } from '../demo/history/send.ts';
import { type Performance, playAndShip } from '../demo/play.ts';
import { terminalTransport } from '../demo/terminal.ts';
import { parseWhole } from '../query/limits.ts';
import type { RunningServer } from '../serve/server.ts';
import type { Summary } from '../ship/engine/shipper.ts';
import { wantsColour } from './colour.ts';
import { defineCommand } from './command.ts';

type Stage = Omit<Performance, 'names'>;

const ONE_JOB = ['build'];
const SEVERAL_JOBS = ['build', 'matrix', 'persistent', 'text', 'cancelled'];
const USUAL_PORT = 4318;

function conclude({ lines, errors, undelivered, dropped, failure }: Summary): number {
  if (undelivered + dropped > 0) {
    log.error(`${plural(undelivered + dropped, 'record')} not delivered. ${failure ?? ''}`.trimEnd());
    return 1;
  }
  log.info(`Shipped ${plural(lines, 'line')}, with ${plural(errors, 'error')} among them.`);
  return 0;
}

/** Resolves to undefined, having said why, if ClickHouse's engine is not to be had. */
async function startStore(folder: string, port: string | undefined): Promise<RunningServer | undefined> {
  const { startServer, EngineMissingError } = await import('../serve/server.ts');
  const start = (number: number): Promise<RunningServer> =>
    startServer({ host: '127.0.0.1', port: number, dataDir: join(folder, 'store') });
  try {
    if (port !== undefined) return await start(parseWhole(port, '--port', 0, 65_535));
    return await start((await isFree(USUAL_PORT)) ? USUAL_PORT : 0);
  } catch (error) {
    if (!(error instanceof EngineMissingError)) throw error;
    log.warn(`The web page cannot start, so the demo runs in the terminal. ${error.message}`);
    return undefined;
  }
}

async function isFree(port: number): Promise<boolean> {
  const probe = createServer().listen(port, '127.0.0.1');
  const isListening = await once(probe, 'listening').then(
    () => true,
    () => false,
  );
  if (isListening) await once(probe.close(), 'close');
  return isListening;
}

async function inBrowser(stage: Stage, server: RunningServer): Promise<number> {
  try {
    const jobs = await sendHistory(server.url);
    console.log(`Search at ${server.url}`);
    log.info(
      `The ${plural(jobs, 'job')} of ${OWNER}/* are made up, to give ${DAYS} days of history. Open Failures.`,
    );
    log.info(`${plural(SEVERAL_JOBS.length, 'recorded runner')} are playing their jobs on top of them.`);
    const code = conclude(
      await playAndShip(
        { ...stage, names: SEVERAL_JOBS },
        { env: { OTEL_EXPORTER_OTLP_ENDPOINT: server.url } },
      ),
    );
    if (stage.signal.aborted) return 0;
    log.info(`The page stays at ${server.url} until Ctrl-C, and then these logs are deleted.`);
    await once(stage.signal, 'abort');
    return code;
  } finally {
    await server.close();
  }
}

export const command = defineCommand({
  usage: '[flags]',
  about:
    'Plays recorded jobs through the real shipper into a temporary store with some made-up history, and serves the web page.\n' +
    'If OTEL_EXPORTER_OTLP_ENDPOINT is set, it sends one job there instead.',
  examples: ['runnertap demo', 'runnertap demo --terminal --speed 4'],
  flags: {
    terminal: { help: 'Show the labelled lines here, with no store and no web page.' },
    port: { value: 'N', help: "The web page's port. Without it, 4318 or else any free one." },
    speed: { value: 'N', default: '1', help: 'Play this many times as fast as the jobs ran.' },
  },
  async run(flags) {
    const { env } = process;
    const speed = Number(flags.speed);
    if (!(speed > 0 && speed <= 20))
      throw new UsageError(`--speed is "${flags.speed}". Write a number above 0, up to 20.`);
    const interruption = new AbortController();
    process.once('SIGINT', () => interruption.abort()).once('SIGTERM', () => interruption.abort());
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'runnertap-demo-')));
    const stage = { speed, folder, signal: interruption.signal };
    try {
      if (!flags.terminal && (env.OTEL_EXPORTER_OTLP_ENDPOINT || env.OTEL_EXPORTER_OTLP_LOGS_ENDPOINT)) {
        log.info('Playing a recorded job of example-org/shop to your OTLP endpoint.');
        return conclude(await playAndShip({ ...stage, names: ONE_JOB }, { env }));
      }
      const server = flags.terminal ? undefined : await startStore(folder, flags.port);
      if (server) return await inBrowser(stage, server);
      const defaultTransport = terminalTransport(wantsColour(env, process.stdout.isTTY));
      return conclude(await playAndShip({ ...stage, names: ONE_JOB }, { env: {}, defaultTransport }));
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
});
