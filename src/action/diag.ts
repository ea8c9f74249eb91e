import { readdirSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';

const WORKER_LOG = /^Worker_(\d{4})(\d\d)(\d\d)-(\d\d)(\d\d)(\d\d)-utc\.log$/;

export interface Diag {
  path: string;
  /** When the newest Worker log, which is this job's, was begun. */
  startedAt: number;
}

function newestWorkerLog(folder: string): string | undefined {
  try {
    return readdirSync(folder)
      .filter((name) => WORKER_LOG.test(name))
      .sort()
      .at(-1);
  } catch {
    return undefined;
  }
}

/** The runner's `_diag`, which a step in a job container cannot reach. */
export function findDiag(): Diag | undefined {
  const { execPath, argv0, env } = process;
  // Node is <root>/externals/node24/bin/node. Where `externals` is a link, only argv0 still shows the root.
  const candidates = [execPath, argv0].filter(isAbsolute).map((node) => resolve(node, '../../../../_diag'));
  if (env.RUNNER_TEMP) candidates.push(resolve(env.RUNNER_TEMP, '../../_diag'));
  for (const path of candidates) {
    const name = newestWorkerLog(path);
    if (name) return { path, startedAt: Date.parse(name.replace(WORKER_LOG, '$1-$2-$3T$4:$5:$6Z')) };
  }
  return undefined;
}
