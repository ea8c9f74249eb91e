import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { binary } from './servers.ts';

export const CHART = 'sidecar/chart';

/** The real Helm, with a home of its own. It can reach no cluster but the one in `kubeconfig`. */
export async function openHelm(name: 'helm3' | 'helm4', kubeconfig: string) {
  const path = await binary(name);
  const home = mkdtempSync(join(tmpdir(), 'runnertap-helm-'));
  const env = { PATH: process.env.PATH, HOME: home, KUBECONFIG: kubeconfig, CHART: join(home, 'runners') };
  const shell = async (...args) =>
    (await promisify(execFile)('bash', ['-e', '-o', 'pipefail', '-c', ...args], { env, maxBuffer: 2 ** 24 }))
      .stdout;
  return {
    home,
    /** Where the scripts' `$CHART` is. */
    runnersChart: env.CHART,
    /** Resolves to what it prints, and rejects with its stderr in the message. */
    run: (...args) => shell('"$@"', 'helm', path, ...args),
    /** Runs a script in which `helm` is this Helm. Unlike Node, a shell gives its commands real pipes. */
    script: (text) => shell(`helm() { "$0" "$@"; }; ${text}`, path),
    close: () => rmSync(home, { recursive: true }),
  };
}

/** Flags that set the chart's values. */
export const valuesOf = (values) =>
  Object.entries(values).flatMap(([key, value]) => ['--set-json', `${key}=${JSON.stringify(value)}`]);
