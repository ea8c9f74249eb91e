import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { loadRules } from '../../src/rules/file/rules-file.ts';

/** What real toolchains printed, as lines, by the file's name. */
export function traceFixtures() {
  const folder = new URL('../analysis/stack-traces/traces/', import.meta.url);
  const linesOf = (name) => readFileSync(new URL(name, folder), 'utf8').trimEnd().split('\n');
  return Object.fromEntries(readdirSync(folder).map((name) => [name.replace('.txt', ''), linesOf(name)]));
}

/** The records that `join` makes of a step's messages, with the severity of those that it joined. */
export function joinAll(join, messages) {
  const records = [];
  for (let at = 0; at < messages.length;) {
    const joined = join((index) => messages[at + index]);
    const count = joined?.messages ?? 1;
    const body = messages.slice(at, at + count).join('\n');
    records.push({ first: at + 1, last: at + count, body, severity: joined?.severity });
    at += count;
  }
  return records;
}

/** Writes a rules file in a folder that goes when the test ends. */
export function rulesFile(content) {
  const folder = mkdtempSync(join(tmpdir(), 'runnertap-rules-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, 'rules.yaml'), content);
  return join(folder, 'rules.yaml');
}

export const rulesOf = (content, env = {}) => loadRules(rulesFile(content), env);

export function lineOf(body, { attributes = {}, ...rest } = {}) {
  return { time: 0n, severity: 9, body, attributes: { 'log.record.uid': 'uid-1', ...attributes }, ...rest };
}

// Made-up secrets are put together from pieces, so that no scanner takes them for real ones.
export const madeUp = (prefix, length) => prefix + 'a1B2c3D4e5'.repeat(length).slice(0, length);
export const GITHUB_TOKEN = madeUp('gh' + 'p_', 36);
export const KEY_BEGIN = '-----BEGIN RSA ' + 'PRIVATE KEY-----';
export const KEY_END = '-----END RSA ' + 'PRIVATE KEY-----';
export const KEY_BODY = [
  ...['a', 'b', 'c', 'd', 'e', 'f'].map((seed) => createHash('sha384').update(seed).digest('base64')),
  'Zq7Xw9==',
];
export const KEY = [KEY_BEGIN, ...KEY_BODY, KEY_END];
