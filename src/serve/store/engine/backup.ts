// A backup of the embedded store is a folder of ClickHouse's own backups, taken one after another.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { open, readdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Session } from 'chdb';
import { messageOf, UsageError } from '../../../common/errors.ts';
import { log } from '../../../common/log.ts';
import { JOBS, LINES, RESOURCES } from '../tables/schema.ts';
import { openSession } from './chdb.ts';

/**
 * ClickHouse takes no two tables at one instant, so each is taken before the tables that it refers to. Every job
 * in a backup then has its lines, and every line its labels.
 */
const PARTS = Object.entries({
  rest: `DATABASE runnertap EXCEPT TABLES ${JOBS}, ${LINES}, ${RESOURCES}`,
  jobs: `TABLE runnertap.${JOBS}`,
  lines: `TABLE runnertap.${LINES}`,
  resources: `TABLE runnertap.${RESOURCES}`,
});

const fileOf = (folder: string, part: string): string =>
  `File('${resolve(folder, part).replace(/[\\']/g, '\\$&')}')`;

export async function writeBackup(session: Session, folder: string): Promise<void> {
  for (const [part, tables] of PARTS) await session.queryAsync(`BACKUP ${tables} TO ${fileOf(folder, part)}`);
}

/** Makes the store in `dataDir` from a backup, whole or not at all. Does nothing if that was done before. */
export async function restoreBackup(backup: string, dataDir: string): Promise<void> {
  const [source, store] = [resolve(backup), resolve(dataDir, 'clickhouse')];
  const originOf = (folder: string): string => join(folder, 'restored-from');
  if (existsSync(store)) {
    if (existsSync(originOf(store)) && readFileSync(originOf(store), 'utf8') === source)
      return log.info(`The store was restored from ${backup} before, so --restore can be left out.`);
    throw new UsageError(
      `${dataDir} holds a store, and --restore replaces none. Give a new --data folder, or move ${store} away.`,
    );
  }
  if (!PARTS.every(([part]) => existsSync(join(source, part, '.backup')))) {
    throw new UsageError(
      `--restore ${backup} is not a whole backup. Give one of the dated folders in --backup-dir.`,
    );
  }
  const staging = `${store}.restoring`;
  try {
    rmSync(staging, { recursive: true, force: true });
    mkdirSync(staging, { recursive: true, mode: 0o700 });
    const session = openSession(staging, source);
    try {
      session.query('CREATE DATABASE runnertap');
      for (const [part] of PARTS.toReversed())
        await session.queryAsync(`RESTORE ALL FROM ${fileOf(source, part)}`);
    } finally {
      session.close();
    }
    await syncFolder(staging);
    writeFileSync(originOf(staging), source);
    renameSync(staging, store);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError(`Cannot restore ${backup} into ${dataDir}: ${messageOf(error)}`);
  }
  log.info(`Restored the store from ${backup}.`);
}

/** Puts every file under `folder` on disk, which BACKUP and RESTORE do not. */
export async function syncFolder(folder: string): Promise<void> {
  const sync = async (path: string): Promise<void> => {
    const file = await open(path, 'r');
    await file.sync().finally(() => file.close());
  };
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) await syncFolder(join(folder, entry.name));
    else if (entry.isFile()) await sync(join(folder, entry.name));
  }
  await sync(folder);
}
