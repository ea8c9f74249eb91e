import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { UsageError } from '../../common/errors.ts';
import { log } from '../../common/log.ts';
import { plural } from '../../common/units.ts';
import { DAYS, OWNER } from '../../demo/history/schedule.ts';
import { sendHistory } from '../../demo/history/send.ts';
import { type Performance, playAndShip } from '../../demo/play.ts';
import { terminalTransport } from '../../demo/terminal.ts';
import { parseWhole } from '../../query/limits.ts';
import type { RunningServer } from '../../serve/server.ts';
import type { Summary } from '../../ship/engine/shipper.ts';
import { wantsColour } from '../shared/colour.ts';
import { defineCommand } from '../command.ts';
import type { PreparedImport } from './import-demo.ts';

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

async function startStore(folder: string, port: string | undefined): Promise<RunningServer> {
  const { startServer } = await import('../../serve/server.ts');
  const usual = async (): Promise<number> => ((await isFree(USUAL_PORT)) ? USUAL_PORT : 0);
  const number = port === undefined ? await usual() : parseWhole(port, '--port', 0, 65_535);
  return startServer({ host: '127.0.0.1', port: number, dataDir: join(folder, 'store') });
}

async function warnOfEngine(error: unknown): Promise<undefined> {
  if (!(error instanceof (await import('../../serve/server.ts')).EngineMissingError)) throw error;
  log.warn(`The web page cannot start, so the demo runs in the terminal. ${error.message}`);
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
    return await untilInterrupted(stage, server, code);
  } finally {
    await server.close();
  }
}

async function onOwnHistory(
  importInto: PreparedImport,
  stage: Stage,
  server: RunningServer,
): Promise<number> {
  try {
    console.log(`Search at ${server.url}`);
    const { jobs, complete } = await importInto(server.url, stage.signal);
    // An empty page would hide the message that says what went wrong.
    if (jobs === 0 && !complete && !stage.signal.aborted) return 1;
    return await untilInterrupted(stage, server, complete ? 0 : 1);
  } finally {
    await server.close();
  }
}

async function untilInterrupted({ signal }: Stage, { url }: RunningServer, code: number): Promise<number> {
  if (signal.aborted) return 0;
  log.info(`The page stays at ${url} until Ctrl-C, and then these logs are deleted.`);
  await once(signal, 'abort');
  return code;
}

export const command = defineCommand({
  usage: '[REPOSITORY…] [flags]',
  about:
    'Plays recorded jobs through the real shipper into a temporary store with some made-up history, and serves the web page.\n' +
    'If OTEL_EXPORTER_OTLP_ENDPOINT is set, it sends one job there instead.\n' +
    "Given repositories, it serves the page on their own history, which it imports through GitHub's API.",
  examples: ['runnertap demo', 'runnertap demo acme/shop', 'runnertap demo --terminal --speed 4'],
  flags: {
    terminal: { help: 'Show the labelled lines here, with no store and no web page.' },
    port: { value: 'N', help: "The web page's port. Without it, 4318 or else any free one." },
    speed: { value: 'N', default: '1', help: 'Play this many times as fast as the jobs ran.' },
    since: { value: 'TIME', default: '30d', help: 'With repositories: how far back their history goes.' },
  },
  takesWords: true,
  async run(flags, repositories) {
    const { env } = process;
    if (flags.terminal && repositories.length > 0)
      throw new UsageError(
        '--terminal plays a recorded job. For your own, run: runnertap import acme/shop --output stdout',
      );
    const ownHistory =
      repositories.length > 0 &&
      (await import('./import-demo.ts')).prepareImport(repositories, flags.since, env);
    const speed = Number(flags.speed);
    if (!(speed > 0 && speed <= 20))
      throw new UsageError(`--speed is "${flags.speed}". Write a number above 0, up to 20.`);
    const interruption = new AbortController();
    process.once('SIGINT', () => interruption.abort()).once('SIGTERM', () => interruption.abort());
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'runnertap-demo-')));
    const stage = { speed, folder, signal: interruption.signal };
    try {
      if (ownHistory) return await onOwnHistory(ownHistory, stage, await startStore(folder, flags.port));
      if (!flags.terminal && (env.OTEL_EXPORTER_OTLP_ENDPOINT || env.OTEL_EXPORTER_OTLP_LOGS_ENDPOINT)) {
        log.info('Playing a recorded job of example-org/shop to your OTLP endpoint.');
        return conclude(await playAndShip({ ...stage, names: ONE_JOB }, { env }));
      }
      const server = flags.terminal ? undefined : await startStore(folder, flags.port).catch(warnOfEngine);
      if (server) return await inBrowser(stage, server);
      const defaultTransport = terminalTransport(wantsColour(env, process.stdout.isTTY));
      return conclude(await playAndShip({ ...stage, names: ONE_JOB }, { env: {}, defaultTransport }));
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
});
