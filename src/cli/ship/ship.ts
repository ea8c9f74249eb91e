import { tuneEngine } from '../../common/v8-flags.ts';
import { log } from '../../common/log.ts';
import { plural } from '../../common/units.ts';
import { type Shipper, startShipper, type Summary } from '../../ship/engine/shipper.ts';
import { takeOver } from '../../ship/engine/take-over.ts';
import { defineCommand } from '../command.ts';
import { showProgress } from '../shared/progress.ts';
import { EXPORT_ADVICE } from '../shared/export-flags.ts';
import { gitHubOf, settingsOf, SHIP_FLAGS, type ShipValues } from './ship-flags.ts';

function report(
  { lines, delivered, undelivered, dropped, complete, failure }: Summary,
  values: ShipValues,
): void {
  const stateDir = values['state-dir'];
  if (undelivered > 0) {
    const fate = stateDir
      ? `They are kept in ${stateDir} for the next start.`
      : 'Use --state-dir to keep such records for the next start.';
    log.error(`${plural(undelivered, 'record')} not delivered. ${failure ? `${failure} ` : ''}${fate}`);
  }
  if (dropped > 0)
    log.error(
      `${plural(dropped, 'record')} dropped, because a back end refused them, or the spool was full or damaged.`,
    );
  if (!complete && undelivered + dropped === 0)
    log.error('Some lines could not be read, and so were not delivered.');
  if (complete && values.once)
    log.info(`Read ${plural(lines, 'line')}, and delivered ${plural(delivered, 'record')}.`);
}

/** A kubelet that is out of time signals a sidecar a moment before it kills the runner. */
const RUNNER_END_MS = 10_000;

function noteRunnersEnd({ fleet }: Shipper): void {
  for (const folder of fleet.folders) folder.runnerHasEnded = true;
}

async function ship(values: ShipValues): Promise<number> {
  let shipper: Shipper | undefined = undefined;
  const early: (() => void)[] = [];
  // Ctrl-C, or a second signal, does not wait for the running job.
  const onSignal = (signal: string): void => {
    if (!shipper) early.push(() => onSignal(signal));
    else if (signal === 'SIGINT' || shipper.isStopping) shipper.abort();
    else {
      shipper.stop();
      const delay = Math.min(RUNNER_END_MS, shipper.settings.graceMs / 2);
      if (values['outlives-runner']) setTimeout(noteRunnersEnd, delay, shipper).unref();
    }
  };
  process.on('SIGTERM', onSignal).on('SIGINT', onSignal);

  const settings = { ...(await settingsOf(values, process.env)), github: gitHubOf(values, process.env) };
  const health =
    values.listen === undefined ? undefined : await import('../../ship/monitor/health-server.ts');
  let isStandingBy = false;
  const server = await health?.serveHealth(
    health.parseAddress(values.listen!),
    () => shipper,
    () => isStandingBy,
  );
  try {
    const { diag, stateDir, once } = settings;
    const started = (shipper = await (values['take-over'] && stateDir && !once
      ? takeOver({
          diag,
          stateDir,
          start: (heldPages) => startShipper({ ...settings, heldPages }),
          onStandBy: () => (isStandingBy = true),
          isCancelled: () => early.length > 0,
        })
      : startShipper(settings)));
    if (!started) return 0;
    if (once && values['outlives-runner']) noteRunnersEnd(started);
    tuneEngine();
    if (server) log.info(`Health and metrics are at ${server.url}.`);
    for (const replay of early) replay();
    const isQuiet = values.output === 'stdout' || values['log-format'] === 'json';
    const stopProgress = isQuiet
      ? undefined
      : showProgress(() => {
          const { lines, delivered, undelivered } = started.summary();
          return `${plural(lines, 'line')} read, ${plural(delivered, 'record')} delivered, ${undelivered} waiting`;
        });
    const summary = await started.finished;
    stopProgress?.();
    report(summary, values);
    return values.once && !summary.complete ? 1 : 0;
  } finally {
    server?.close();
  }
}

export const command = defineCommand({
  usage: '--diag DIR [flags]',
  about:
    "Follows a runner's _diag folder, and exports each line once, with its repository, run, job and step.\n" +
    'The standard OTEL_EXPORTER_OTLP_* variables say where to.',
  examples: [
    'OTEL_EXPORTER_OTLP_ENDPOINT=http://localhost:4318 runnertap ship --diag /home/runner/_diag --state-dir state',
    "runnertap ship --diag '/srv/runners/*/_diag' --once --output stdout",
  ],
  flags: SHIP_FLAGS,
  advice: EXPORT_ADVICE,
  run: ship,
});
