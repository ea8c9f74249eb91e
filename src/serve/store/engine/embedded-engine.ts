import { accessSync, constants, mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Session } from 'chdb';
import { messageOf, UsageError } from '../../../common/errors.ts';
import { causeOf } from '../../../common/files.ts';
import { writeBackup } from './backup.ts';
import { loadChdb, openSession } from './chdb.ts';
import { type Engine, INSERT_SETTINGS } from './engine.ts';

/** Opens ClickHouse inside this process. A process can hold only one folder at a time. */
export function openEmbeddedEngine(dataDir: string, backupDir?: string): Engine {
  const chdb = loadChdb();
  // The engine empties folders such as tmp, so it gets one of its own.
  const path = resolve(dataDir, 'clickhouse');
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw new UsageError(`Cannot keep the store in ${dataDir}: ${causeOf(error)}.`);
  }
  const connect = (): Session => {
    try {
      const session = openSession(path, backupDir && resolve(backupDir));
      session.query('CREATE DATABASE IF NOT EXISTS runnertap');
      session.query('USE runnertap');
      return session;
    } catch (error) {
      throw new UsageError(
        `Cannot open the store in ${dataDir}. Is another runnertap serve using it? ${messageOf(error)}`,
      );
    }
  };
  // A session runs one statement at a time, and a slow search must not hold up ingestion.
  const writer = connect();
  const reader = connect();
  const format = 'JSONEachRow';
  return {
    async select<Row>(...[sql, parameters, signal]: Parameters<Engine['select']>) {
      const result = await (parameters
        ? reader.queryBindAsync(sql, parameters, { format, signal })
        : writer.queryAsync(sql, { format }));
      const lines = result.text().split('\n').filter(Boolean);
      return lines.map((line) => JSON.parse(line) as Row);
    },
    async execute(sql) {
      await writer.queryAsync(sql);
    },
    async insert(table, values) {
      await writer.insert({
        table,
        values,
        format: 'JSONCompactEachRow',
        settings: INSERT_SETTINGS,
      });
    },
    async backUp(folder) {
      const session = connect();
      try {
        await writeBackup(session, folder);
      } finally {
        session.close();
      }
    },
    async close() {
      await chdb.drainPending();
      reader.close();
      writer.close();
    },
  };
}
