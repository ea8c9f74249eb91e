import { generateKeyPairSync } from 'node:crypto';
import { describe, expect, test, vi } from 'vitest';
import { log } from '../../../src/common/log.ts';
import {
  GITHUB_TOKEN,
  joinAll,
  KEY,
  KEY_BEGIN,
  KEY_BODY,
  KEY_END,
  lineOf,
  rulesOf,
  SECRET_FORMS,
} from '../../support/rules.ts';

const BUILTIN = 'redact: { builtin: true }';

/** The bodies that leave for these messages. */
async function shipped(messages, yaml = BUILTIN) {
  const rules = await rulesOf(yaml);
  const job = rules.forJob({}, {});
  return joinAll(rules.join, messages).map(({ body }) => {
    const record = lineOf(body);
    job.apply(record);
    return record.body;
  });
}

describe('builtin', () => {
  test.each(SECRET_FORMS)('masks the secret in %s', async (line, secret) => {
    expect(await shipped([line.replace('%s', () => secret)])).toEqual([line.replace('%s', '***')]);
  });

  test('leaves what only looks like a secret', async () => {
    const lines = [
      'https://example.com:8443/users/@me',
      'https://registry.example/@scope/name',
      'docker://alpine:3.19@sha256:0a1b2c',
      'ssh://git@example.com:acme/shop.git',
      '{"url":"http://db:80","mail":"a@example.com"}',
      'authorization: failed for this user',
      'clusterrole.rbac.authorization.k8s.io/view created',
      'npm_config_cache=/tmp/npm highs_and_lows_of_a_very_long_identifier_name',
      'commit 0123456789abcdef0123456789abcdef01234567',
      '-----BEGIN CERTIFICATE-----',
      KEY_BODY[0],
      '-----END CERTIFICATE-----',
    ];
    expect(await shipped([...lines, ...KEY])).toEqual([...lines, '***']);
  });

  test('is off unless it is asked for', async () => {
    expect(await shipped([GITHUB_TOKEN, ...KEY], 'parse-json: true')).toEqual([GITHUB_TOKEN, ...KEY]);
  });

  // A pattern that is quadratic would not end within the test's time limit.
  test.each([
    'eyJ',
    '-eyJa',
    '://a:',
    '://a:b/',
    'a://',
    'authorization: ',
    'authorization:a',
    'Bearer ',
    'ghs_1',
    KEY_BEGIN,
    ' ',
    '   a b \n',
    'a.',
  ])('gets through half a megabyte of "%s"', async (piece) => {
    const text = piece.repeat(500_000 / piece.length);
    const [body] = await shipped([`@ ${KEY_BEGIN}\n${KEY_BODY[0]}\n${text}! ${GITHUB_TOKEN}`]);
    expect(body.slice(-3)).toBe('***');
  });
});

describe('a private key over several lines', () => {
  const pem = (type, options, privateKeyEncoding) =>
    generateKeyPairSync(type, options)
      .privateKey.export({ format: 'pem', ...privateKeyEncoding })
      .trim()
      .split('\n');

  test.each([
    ['PKCS #1', pem('rsa', { modulusLength: 1024 }, { type: 'pkcs1' })],
    ['PKCS #8', pem('ed25519', {}, { type: 'pkcs8' })],
    [
      'encrypted',
      pem('ec', { namedCurve: 'P-256' }, { type: 'sec1', cipher: 'aes-128-cbc', passphrase: 'x' }),
    ],
    [
      'PGP',
      [KEY_BEGIN, '', ...KEY_BODY, '=a1B2', KEY_END].map((line) =>
        line.replace('RSA PRIVATE KEY', 'PGP PRIVATE KEY BLOCK'),
      ),
    ],
    ['cut off', KEY.slice(0, 4)],
    ['cut off in a line', [...KEY.slice(0, 3), KEY[3].slice(0, 9)]],
    ['without its start', KEY.slice(3)],
    ['double-spaced', KEY.flatMap((line) => ['', line]).slice(1)],
  ])('becomes one mask: %s', async (_, key) => {
    expect(await shipped(['before', ...key, 'and after it', 'the end'])).toEqual([
      'before',
      '***',
      'and after it',
      'the end',
    ]);
  });

  test.each([
    '    %s',
    '#8 0.312 %s',
    '##[debug]%s',
    '+%s',
    '  "%s\\n" +',
    'level=info msg="%s" pid=7',
    '{"log":"%s\\n","stream":"stdout"}',
  ])('leaves nothing of it in lines like %s', async (form) => {
    const [body, ...rest] = await shipped([...KEY.map((line) => form.replace('%s', line)), 'after it']);
    expect(KEY_BODY.filter((line) => body.includes(line.slice(0, 6)))).toEqual([]);
    expect(rest).toEqual(['after it']);
  });

  test('keeps other output that came between its lines', async () => {
    const [body] = await shipped([...KEY.slice(0, 3), 'Pulling the image, 40% done', ...KEY.slice(3)]);
    expect(body).toBe('***\nPulling the image, 40% done\n***');
  });

  test('finds a key that starts on the last line of a stack trace, or of another key', async () => {
    const trace = ['Traceback (most recent call last):', '  File "a.py", line 1'];
    expect(await shipped([...trace, `ValueError: ${KEY_BEGIN}`, ...KEY.slice(1)])).toEqual([
      trace.join('\n'),
      'ValueError: ***',
    ]);
    expect(await shipped([...KEY.slice(0, -1), KEY_END + KEY_BEGIN, ...KEY.slice(1)])).toEqual(['***']);
  });

  test('a line that only names a key takes in nothing after it', async () => {
    const after = ['done', '/home/runner/work/shop/shop', `HEAD is now at ${'0123abcd'.repeat(5)}`];
    expect(await shipped([`grep '${KEY_BEGIN}' a.pem`, ...after])).toEqual(["grep '***' a.pem", ...after]);
  });

  test('is masked line by line where its lines cannot be joined', async () => {
    const job = (await rulesOf(`${BUILTIN}\ndrop: [begin]`)).forJob({}, {});
    const records = [...KEY, KEY_BODY[0]]
      .map((body) => lineOf(body))
      .filter((record) => 'to' in job.apply(record));
    expect(records.map(({ body }) => body)).toEqual([...KEY.slice(1).map(() => '***'), KEY_BODY[0]]);
  });

  test('is joined even where stack traces are not', async () => {
    const trace = ['Error: no', '    at run (a.js:1:2)'];
    expect(await shipped([...KEY, ...trace], `${BUILTIN}\njoin-stack-traces: false`)).toEqual([
      '***',
      ...trace,
    ]);
  });
});

describe('patterns', () => {
  const withPatterns = (...patterns) => JSON.stringify({ redact: { builtin: true, patterns } });

  test('mask every match, also after wide characters and on each line of a record', async () => {
    const lines = ['🎉 INT-12345678 é INT-87654321 INT-1', 'a\npin 1234\nb', 'PassWord=x y'];
    const yaml = withPatterns('INT-\\d{8}', '^pin \\d+$', '(?i)password=\\S+');
    expect(await shipped(lines, yaml)).toEqual(['🎉 *** é *** INT-1', 'a\n***\nb', '*** y']);
  });

  test('that overlap make one mask, and none hides a secret from another', async () => {
    expect(await shipped([`x ${GITHUB_TOKEN} abcd`], withPatterns('x gh', 'abc', 'bcd'))).toEqual([
      '*** ***',
    ]);
  });

  test('cannot hang on backtracking', async () => {
    const line = `${'a'.repeat(50_000)}!`;
    expect(await shipped([line], withPatterns('(a+)+$'))).toEqual([line]);
  });

  test('cannot hang on a search that starts again for each match', async () => {
    const warn = vi.spyOn(log, 'warnOnce').mockImplementation(() => {});
    expect(await shipped([`x ${'a'.repeat(60_000)} y`], withPatterns('a*b|a'))).toEqual(['x ***']);
    expect(warn).toHaveBeenCalledOnce();
  });
});

test('reaches the resource, attributes, JSON fields and spans, but not ids', async () => {
  const rules = await rulesOf("{ redact: { builtin: true, patterns: ['\\d{6}'] }, parse-json: true }");
  const job = rules.forJob({ 'cicd.pipeline.task.name': `job ${GITHUB_TOKEN}` }, { team: GITHUB_TOKEN });
  expect(job.resource).toEqual({ 'cicd.pipeline.task.name': 'job ***', team: '***' });

  const ids = { 'log.record.uid': 'a-123456', 'github.step.id': '12345678-1' };
  const escaped = GITHUB_TOKEN.replace('g', '\\u0067');
  const body = `{"authorization":"Basic abc","card":123456,"list":["${escaped}"],"${escaped}":"${escaped}","long":"${'x '.repeat(505)}${escaped}"}`;
  const record = lineOf(body, { attributes: { ...ids, 'github.step.name': `Run ${GITHUB_TOKEN}` } });
  job.apply(record);
  expect(record.attributes).toEqual({
    ...ids,
    'github.step.name': 'Run ***',
    'json.authorization': 'Basic ***',
    'json.card': '***',
    'json.list': '["***"]',
    'json.***': '***',
    'json.long': `${'x '.repeat(505)}***`,
  });

  const span = { name: `Run ${GITHUB_TOKEN}`, attributes: { 'github.step.name': GITHUB_TOKEN } };
  job.applyToSpan(span);
  expect(span).toEqual({ name: 'Run ***', attributes: { 'github.step.name': '***' } });
});
