import type { JobFacts } from '../../common/job-facts.ts';
import type { RunContext } from '../../common/run-context.ts';
import { EXPORT_DEFAULTS, type ExportSettings } from '../../export/records/connections.ts';
import type { GitHubSettings } from '../../github/credentials.ts';
import type { OpenFile } from '../tail/open-file.ts';

export interface ShipperSettings extends ExportSettings {
  /** Paths of `_diag` folders, which may hold `*`. */
  diag: string[];
  /** Ship the folders as they stand, whatever their age, and finish. */
  once?: boolean;
  sinceMs?: number;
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

export const DEFAULTS = { sinceMs: 3_600_000, ...EXPORT_DEFAULTS };
