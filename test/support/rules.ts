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

const base64url = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
const JWT = [base64url({ alg: 'HS256' }), base64url({ sub: 'me' }), madeUp('', 43)].join('.');

/** A line with `%s` where a secret stands, and that secret. */
export const SECRET_FORMS = [
  ...['p', 'o', 'u', 's', 'r'].map((kind) => ['token %s.', madeUp(`gh${kind}_`, 36)]),
  [' %s ', madeUp('github' + '_pat_11', 80)],
  ['%s', `gh${'s'}_123456_${JWT}`],
  ['id=%s,', 'AK' + 'IA' + 'A1B2'.repeat(4)],
  ['"AccessKeyId": "%s"', 'AS' + 'IA' + 'A1B2'.repeat(4)],
  ['AWS_SECRET_ACCESS_KEY=%s', madeUp('x/+', 37)],
  ['aws_secret_access_key = %s', madeUp('', 40)],
  ['"SessionToken": "%s",', madeUp('', 300)],
  ['https://b.example/a?X-Amz-Signature=%s&x=1', madeUp('', 64)],
  ['?key=%s&', madeUp('AI' + 'za', 35)],
  ['%s', madeUp('ya' + '29.', 90)],
  ['%s', madeUp('GOC' + 'SPX-', 28)],
  ['%s', madeUp('np' + 'm_', 36)],
  ['//registry.example/:_authToken=%s', madeUp('', 20)],
  ['%s', madeUp('xo' + 'xb-1234-5678-', 24)],
  ['%s', madeUp('xa' + 'pp-1-', 40)],
  ['https://hooks.slack' + '.com/services/%s', madeUp('T01/B01/', 24)],
  ['jwt %s end', JWT],
  ['?t%3D%s', JWT],
  ['postgres://shop:%s@db:5432/shop', 'hunter2'],
  ['redis://:%s@cache', '1234'],
  ['https://me@example.com:%s@host/a', 'p@ss:w0rd!'],
  ['amqp://shop:%s@mq/', 'ab/cd+ef'],
  ['https://%s@host/a.git', madeUp('', 40)],
  ['> Authorization: Bearer %s', 'short'],
  ['curl -H "authorization: basic %s" host', 'dXNlcjpwYXNz'],
  ['{"Authorization":"token %s","a":1}', 'abc'],
  ['{\\"authorization\\": \\"Bearer %s\\"}', 'abc'],
  ['map[Authorization:[Basic %s', 'dXNlcg=='],
  ['Proxy-Authorization: %s', 'f00dfeed42'],
  ['Authorization: Custom %s', 'f00dfeed42'],
  ['Authorization: Digest %s', 'username="me", response="f00d"'],
  ['x-api-key: %s', madeUp('', 12)],
  ['sent Bearer %s', madeUp('', 24)],
  ['client-key-data: %s', btoa(KEY.join('\n'))],
  ['{"key":"%s\\n"}', KEY.join('\\n')],
  ['KEY=%s next', KEY.join(' ')],
  ['cut "%s"', KEY.slice(0, 3).join('\\n')],
];
export const SECRET_LINES = SECRET_FORMS.map(([line, secret]) => [line.replace('%s', () => secret), secret]);
