import { join } from 'node:path';
import { restoreBackup } from './backup.ts';
import { userFolder } from './chdb.ts';
import { openEmbeddedEngine } from './embedded-engine.ts';
import type { Engine } from './engine.ts';

export interface EngineOptions {
  dataDir?: string;
  clickhouse?: string;
  /** The only folder that the embedded engine may write backups to. */
  backupDir?: string;
  /** A backup to make the embedded store from. */
  restore?: string;
}

export const dataDirOf = ({ dataDir }: EngineOptions): string => dataDir ?? join(userFolder(), 'store');

export async function openEngine(options: EngineOptions, queryTimeoutMs: number): Promise<Engine> {
  if (options.clickhouse !== undefined)
    return (await import('./remote-engine.ts')).openRemoteEngine(options.clickhouse, queryTimeoutMs);
  if (options.restore !== undefined) await restoreBackup(options.restore, dataDirOf(options));
  return openEmbeddedEngine(dataDirOf(options), options.backupDir);
}
