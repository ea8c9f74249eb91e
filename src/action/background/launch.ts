import { spawn } from 'node:child_process';
import { closeSync, mkdirSync, openSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import type { Diag } from '../diag.ts';
import type { ThisJob } from '../this-job.ts';
import type { Inputs } from '../workflow/inputs.ts';
import { inWorkspace, outputEnv, outputVariables } from '../workflow/output-env.ts';
import { type Launch, messagesFile, pagesFolder, stateFolder } from './control.ts';

const START_TIMEOUT_MS = 30_000;
// Only what Node reads as it starts. That leaves out the job's secrets, and RUNNER_TRACKING_ID, by which the
// runner finds the processes to kill before it has written the job's last lines.
const INHERITED =
  /^(PATH|SystemRoot|LD_LIBRARY_PATH|NODE_EXTRA_CA_CERTS|NODE_USE_SYSTEM_CA|SSL_CERT_(FILE|DIR))$/i;

/** Starts the shipper in `folder`, and waits until it has read its settings and rules. */
export async function launchShipper(
  folder: string,
  diag: Diag,
  inputs: Inputs,
  { github, facts, context }: ThisJob,
  { isBeforeStep = false } = {},
): Promise<void> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const timeline = diag.job?.message.timeline;
  const dryRun = !inputs.endpoint;
  const settings = {
    diag: [diag.path],
    env: dryRun ? outputVariables(inputs) : outputEnv(inputs),
    dryRun,
    stateDir: stateFolder(folder),
    config: inputs.config ? inWorkspace(inputs.config) : undefined,
    traces: inputs.traces,
    github: dryRun ? undefined : github,
    thisJob: { facts, context, workerLog: diag.job?.workerLog, keptPages: pagesFolder(realpathSync(folder)) },
  };
  await spawnProcess({ folder, diag: diag.path, settings, keep: isBeforeStep ? { timeline } : undefined });
}

/** Starts a process that sends nothing, and only keeps the job's pages for the shipper that our step may start. */
export function launchKeeper(folder: string, diag: Diag): Promise<void> {
  return spawnProcess({ folder, diag: diag.path, keep: { timeline: diag.job?.message.timeline } });
}

async function spawnProcess(task: Omit<Launch, 'workerPid'>): Promise<void> {
  const { folder, settings } = task;
  const launch: Launch = { ...task, workerPid: process.ppid };
  const variables = Object.entries(settings?.env ?? process.env);
  const messages = openSync(messagesFile(folder), 'a');
  // The stage's own script, since this module may be bundled into a chunk in another folder.
  const script = join(process.argv[1]!, '../shipper.js');
  const child = spawn(process.execPath, [...process.execArgv, script], {
    // Windows cannot delete a folder that a process stands in, and the workspace must stay free.
    cwd: join(folder, '..'),
    env: Object.fromEntries(variables.filter(([name]) => INHERITED.test(name))),
    // The runner would wait for any process that holds the step's pipes.
    stdio: ['ignore', 'ignore', messages, 'ipc'],
    detached: true,
    windowsHide: true,
  });
  closeSync(messages);
  const { error } = await new Promise<{ error?: string }>((settle) => {
    const fail = (cause: string): void => settle({ error: `The shipper did not start: ${cause}.` });
    setTimeout(fail, START_TIMEOUT_MS, `it took over ${START_TIMEOUT_MS / 1000} s`).unref();
    child.on('message', settle);
    child.on('error', ({ message }) => fail(message));
    child.on('close', (code, signal) => fail(`it ended with ${signal ?? `code ${code}`}`));
    child.send?.(launch);
  });
  if (child.connected) child.disconnect();
  child.unref();
  if (!error) return;
  child.kill('SIGKILL');
  throw new Error(error);
}
