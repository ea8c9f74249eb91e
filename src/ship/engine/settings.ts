import type { JobFacts } from '../../common/job-facts.ts';
import type { RunContext } from '../../common/run-context.ts';
import { MIB } from '../../common/units.ts';
import type { GitHubSettings } from '../../github/credentials.ts';
import type { Transport } from '../../export/transport/transport.ts';
import type { OpenFile } from '../tail/open-file.ts';

export interface ShipperSettings {
  /** Paths of `_diag` folders, which may hold `*`. */
  diag: string[];
  /** The OTEL_* and proxy variables are read from here. */
  env: NodeJS.ProcessEnv;
  stateDir?: string;
  /** Ship the folders as they stand, whatever their age, and finish. */
  once?: boolean;
  sinceMs?: number;
  graceMs?: number;
  spoolLimitBytes?: number;
  /** Takes the place of the output that the OTEL_* variables describe. */
  defaultTransport?: Transport;
  /** Send nothing anywhere: for a caller that wants only the summary. */
  dryRun?: boolean;
  /** The path of a rules file. */
  config?: string;
  traces?: boolean;
  preview?: boolean;
  diagnostics?: boolean;
  kubernetes?: boolean;
  github?: GitHubSettings;
  /** Pages of a folder that were opened while another shipper had the state. They become ours to close. */
  heldPages?: (diag: string) => OpenFile[];
  /** Ship only the folder's running job, and finish with it. The facts fill only what its logs lack. */
  thisJob?: {
    facts?: JobFacts;
    context?: RunContext;
    /** The name of the job's first Worker log, which is not the last by name once the clock has been set back. */
    workerLog?: string;
    /** A folder with copies of the pages that the runner deleted before the shipper started. */
    keptPages?: string;
  };
}

export const DEFAULTS = { sinceMs: 3_600_000, graceMs: 25_000, spoolLimitBytes: 512 * MIB };
