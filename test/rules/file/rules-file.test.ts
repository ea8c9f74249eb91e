import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { UsageError } from '../../../src/common/errors.ts';
import { log } from '../../../src/common/log.ts';
import { JSON_LIMITS } from '../../../src/rules/json-fields.ts';
import { PROTOCOLS } from '../../../src/common/output-config.ts';
import { OUTPUT_KEYS, TLS_KEYS } from '../../../src/rules/file/read-outputs.ts';
import { KEYS } from '../../../src/rules/file/read-settings.ts';
import { loadRules, watchRules } from '../../../src/rules/file/rules-file.ts';
import { GITHUB_TOKEN, lineOf, rulesFile, rulesOf } from '../../support/rules.ts';

const projectFile = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');

function bodyAfter(rules, body) {
  const record = lineOf(body);
  rules.forJob({}, {}).apply(record);
  return record.body;
}

describe('loadRules', () => {
  test('reads an output, with variables as text and files beside the rules', async () => {
    const path = rulesFile(`
outputs:
  Team-1:
    endpoint: \${env:URL:-https://logs.example.com}
    protocol: GRPC
    headers: { Authorization: 'Bearer \${env:KEY}', x-literal: '$\${env:KEY} $5' }
    compression: none
    timeout: 2s
    tls: { ca-file: ca.pem }`);
    expect((await loadRules(path, { KEY: "a: ['$&${env:B}\n" })).outputs).toEqual({
      'Team-1': {
        endpoint: 'https://logs.example.com',
        protocol: 'grpc',
        headers: { authorization: "Bearer a: ['$&${env:B}", 'x-literal': '${env:KEY} $5' },
        compression: 'none',
        timeoutMs: 2000,
        tls: { caFile: join(dirname(path), 'ca.pem') },
      },
    });
  });

  test('keeps attributes as they are written, and follows anchors', async () => {
    const rules = await rulesOf('attributes: { version: &v 1.10, again: *v, id: 007, on: true }');
    expect(rules.forJob({}, {}).resource).toEqual({ version: '1.10', again: '1.10', id: '007', on: 'true' });
  });

  const TEXT = "# für alle\nredact:\n  patterns:\n    - 'größe-\\d+'\n";
  test.each([
    ['a BOM', `\ufeff${TEXT}`],
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ])('reads a file with %s', async (_, content) => {
    expect(bodyAfter(await rulesOf(content), 'a größe-12 b')).toBe('a *** b');
  });

  test('a pattern in a block scalar does not need the line break that ends the block', async () => {
    expect(bodyAfter(await rulesOf('redact:\n  patterns:\n    - |\n      INT-\\d+\n'), 'INT-1 x')).toBe(
      '*** x',
    );
  });

  test.each([
    ['drop: ["C:\\temp"]', 'into a tab or a line break'],
    ['redact:\n  patterns:\n    - ticket #\\d+', 'line 3: YAML takes the # for a comment'],
    ['drop: [level:debug,warn]', 'ends drop[0] at the comma'],
    ["redact:\n  patterns: ['INT-\\d+', '\\d{16}']", 'line 2: redact.patterns[1] has no literal text'],
    ["drop: ['regex:/^\\s*$/']", 'drop[0] has no literal text'],
  ])('warns of what may surprise in %j', async (content, warning) => {
    const warn = vi.spyOn(log, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    await rulesOf(content);
    expect(warn.mock.calls).toEqual([[expect.stringContaining(warning)]]);
  });

  test('takes doubled backslashes, a tab and a comment as they are meant', async () => {
    const warn = vi.spyOn(log, 'warn');
    onTestFinished(() => warn.mockRestore());
    const rules = await rulesOf('redact:\n  patterns:\n    - "\\\\bpin\\\\b\\t\\\\d+"\n    - other # why');
    expect(bodyAfter(rules, 'pin\t12 spin\t12')).toBe('*** spin\t12');
    expect(warn).not.toHaveBeenCalled();
  });

  const OUTPUT = 'outputs:\n  a:\n    endpoint: http://a.example\n';
  test.each([
    ['\nredcat: {}', 2, 'There is no key "redcat". Did you mean redact?'],
    ['redact:\n  builtin: true\n  pattern: [a]', 3, 'in redact. Did you mean patterns?'],
    ['colour: red', 1, 'The keys are attributes, drop-attributes'],
    ['redact: true', 1, 'as in redact: { builtin: true }'],
    ['redact:\n', 1, 'as in redact: { builtin: true }'],
    ['redact:\n  builtin: ture', 2, 'must be true or false. Did you mean true?'],
    ["redact:\n  patterns:\n    - a\n    - '(b'", 4, 'missing closing ).'],
    ["redact:\n  patterns: ['(?<=a)b']", 2, 'no look-around'],
    ["redact:\n  patterns: ['a*']", 2, 'matches empty text'],
    ['redact:\n  patterns:\n    - [a-z]', 3, 'Put it in single quotes.'],
    ['redact:\n  patterns:\n    - #\\d+', 3, 'If it starts with #'],
    ['redact:\n  patterns: ["INT-\\d"]', 2, 'Put the value in single quotes.'],
    ...[...'0abefvLNP_'].map((letter) => [
      `redact:\n  patterns: ["x\\${letter}y"]`,
      2,
      `turns \\${letter} into an unseen`,
    ]),
    ['drop:\n  - "C:\\build"', 2, 'Put drop[0] in single quotes.'],
    ['sample: [{ match: "step:a\\b", keep: 0 }]', 1, 'Put sample[0].match in single quotes.'],
    [`${OUTPUT}    tls: { ca-file: "certs\\all.pem" }`, 4, 'in single quotes.'],
    ["redact:\n  patterns: ['${env:BACKSPACES}']", 2, 'holds a backspace'],
    ['redact: { builtin: true }\nredact: {}', 2, 'A key is given twice.'],
    ['drop: []\n---\nredact: { builtin: true }', 2, 'A second document'],
    ['redact:\n\tbuiltin: true', 2, 'Use spaces.'],
    ['drop: [a\n', 2, 'This is not valid YAML'],
    ['redact:\n  builtin:\u00a0true\n  patterns: []', 2, 'a no-break space'],
    ['```yaml\ndrop: []\n```', 1, 'This line is Markdown.'],
    ['- drop', 1, 'The file must hold keys with values'],
    ["drop:\n  - 'rpeo:a'", 2, 'Did you mean repo?'],
    ['drop:\n  - level: debug', 2, 'Put it in single quotes.'],
    ...['result:failed', 'failure:abc', 'kind:test'].map((query) => [
      `drop: ['${query}']`,
      1,
      'only in a search',
    ]),
    ["drop: ['regex:/(/']", 1, 'missing closing )'],
    ["drop: ['']", 1, 'is empty'],
    ['drop:\n  - *noise', 2, 'must be in quotes'],
    ["drop: ['json.a:1']", 1, 'needs parse-json: true'],
    ['drop-attributes: [actor]', 1, 'Did you mean github.actor?'],
    ["drop-attributes: ['*.name']", 1, 'the start of one and then *'],
    ['sample:\n  - match: a\n    keep: 10%', 3, 'from 0 to 1'],
    ['sample:\n  - match: a\n    keep: 10', 3, 'from 0 to 1'],
    ['sample:\n  - match: a', 2, 'needs both match and keep'],
    [`${OUTPUT}routes:\n  - match: x\n    to: [a, defualt]`, 6, 'Did you mean default?'],
    [`${OUTPUT}routes:\n  - { match: x, to: [] }`, 5, 'use drop'],
    [`${OUTPUT}routes:\n  - { match: x, to: constructor }`, 5, 'The outputs are default, a.'],
    [
      `${OUTPUT}parse-json: true\nroutes: [{ match: 'json.team:a', to: a }]`,
      5,
      'a job writes its JSON fields',
    ],
    [
      `${OUTPUT}    headers: { key: '\${env:BILLING_KYE}' }`,
      4,
      'BILLING_KYE is not set. Did you mean BILLING_KEY?',
    ],
    [`${OUTPUT}    headers: { key: '\${env:EMPTY}' }`, 4, 'EMPTY is empty.'],
    [`${OUTPUT}    headers: { key: '\${BILLING_KEY}' }`, 4, 'write a variable as ${env:NAME}'],
    [`${OUTPUT}    headers: { key: '\${env:BILLING_KEY}' }`, 4, 'such as a line break'],
    [`${OUTPUT}    headers: { 'key s3cret': x }`, 4, 'A name in outputs.a.headers is not valid.'],
    [`${OUTPUT}    protocol: http/protobuff`, 4, 'Did you mean http/protobuf?'],
    [`${OUTPUT}    timeout: 10`, 4, 'needs a unit'],
    [`${OUTPUT}    tls: { cert-file: a.pem }`, 4, 'needs both cert-file and key-file'],
    [`${OUTPUT}  A: { endpoint: 'http://b.example' }`, 4, 'differ only in case'],
    ["outputs: { a: { endpoint: 'me:s3cret@host' } }", 1, 'must be a URL'],
    ['outputs: { a: {} }', 1, 'needs an endpoint'],
    ['outputs: { default: {} }', 1, 'OTEL_* variables'],
    ['outputs: { ../a: {} }', 1, 'cannot name an output'],
    ['outputs: { nul: {} }', 1, 'cannot name an output'],
  ])('reports %j', async (yaml, line, advice) => {
    const path = rulesFile(yaml);
    const error = await loadRules(path, { BILLING_KEY: 's3cret\nx', EMPTY: '', BACKSPACES: '\bx\b' }).catch(
      (thrown) => thrown,
    );
    expect(error).toBeInstanceOf(UsageError);
    expect(error.message).toContain(`${path}, line ${line}: `);
    expect(error.message).toContain(advice);
    expect(error.message).not.toContain('s3cret');
  });

  test('an empty file at start has no rules, and gets a warning', async () => {
    const warn = vi.spyOn(log, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    expect((await rulesOf('# nothing yet\n')).forJob({}, {}).apply(lineOf('x'))).toEqual({ to: ['default'] });
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('is empty, so nothing is redacted'));
  });

  test('reports a file that is not there', async () => {
    await expect(loadRules(`${rulesFile('')}.gone`, {})).rejects.toThrow('it does not exist');
  });
});

describe('watchRules', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void (vi.useRealTimers(), vi.restoreAllMocks()));

  const REDACTING = 'redact:\n  builtin: true\n  patterns:\n    - one\n    - two\n';
  const SECRETS = `${GITHUB_TOKEN} one two`;
  const pass = (seconds = 2) => vi.advanceTimersByTimeAsync(seconds * 1000);

  async function watching(path, check = () => {}) {
    const watch = { rules: await loadRules(path, {}), changes: 0, warnings: [] };
    vi.spyOn(log, 'warn').mockImplementation((message) => watch.warnings.push(message));
    vi.spyOn(log, 'info').mockImplementation(() => {});
    watch.stop = watchRules(path, {}, async (rules) => {
      check();
      Object.assign(watch, { rules, changes: watch.changes + 1 });
    });
    onTestFinished(watch.stop);
    watch.save = (text) => (writeFileSync(path, text), pass());
    watch.resource = () => watch.rules.forJob({}, {}).resource;
    return watch;
  }

  test('takes up a write, a rename and a swapped link, each once, until it is stopped', async () => {
    const path = rulesFile('attributes: { v: 1 }');
    const watch = await watching(path);
    await watch.save('attributes: { v: 2 }');
    expect(watch.resource()).toEqual({ v: '2' });

    renameSync(rulesFile('attributes: { v: 3 }'), path);
    await pass();
    expect(watch.resource()).toEqual({ v: '3' });

    // As the kubelet does: the file is a link into a folder, which is itself a link that gets replaced.
    const inFolder = (...names) => join(dirname(path), ...names);
    rmSync(path);
    symlinkSync(join('..data', 'rules.yaml'), path);
    for (const version of ['4', '5']) {
      mkdirSync(inFolder(version));
      writeFileSync(inFolder(version, 'rules.yaml'), `attributes: { v: ${version} }`);
      symlinkSync(version, inFolder('..next'));
      renameSync(inFolder('..next'), inFolder('..data'));
      await pass(30);
      expect(watch.resource()).toEqual({ v: version });
    }

    watch.stop();
    await watch.save('attributes: { v: 6 }');
    expect(watch).toMatchObject({ changes: 4, warnings: [] });
  });

  test('keeps the old rules through a broken or missing file, with one warning for each', async () => {
    const path = rulesFile(REDACTING);
    const watch = await watching(path);
    await watch.save("redact: { patterns: ['('] }");
    await pass(60);
    rmSync(path);
    await pass(60);
    expect(watch.changes).toBe(0);
    expect(watch.warnings).toEqual([
      expect.stringMatching(/line 1: This pattern is not valid.* The old rules stay in force\.$/),
      expect.stringContaining('it does not exist'),
    ]);
    await watch.save('redact: { builtin: true, patterns: [two] }');
    expect(bodyAfter(watch.rules, SECRETS)).toBe('*** one ***');
  });

  test('no beginning of a file switches any redaction off', async () => {
    const text = `attributes: { a: b }\n${REDACTING}`;
    for (let length = 0; length < text.length; length++) {
      const watch = await watching(rulesFile(text));
      await watch.save(text.slice(0, length));
      expect(bodyAfter(watch.rules, SECRETS), text.slice(0, length)).toBe('*** *** ***');
      watch.stop();
    }
  });

  test('redaction ends only where the file says so', async () => {
    const watch = await watching(rulesFile(REDACTING));
    await watch.save('attributes: { v: 2 }');
    expect(watch.resource()).toEqual({ v: '2' });
    expect(bodyAfter(watch.rules, SECRETS)).toBe('*** *** ***');
    expect(watch.warnings).toEqual([expect.stringContaining('write builtin: false')]);
    await watch.save('redact: { builtin: false, patterns: [] }');
    expect(bodyAfter(watch.rules, SECRETS)).toBe(SECRETS);
  });

  test('a change that the shipper refuses is tried again', async () => {
    let refuses = true;
    const watch = await watching(rulesFile('{}'), () => {
      if (refuses) throw new UsageError('Cannot read the certificate.');
    });
    await watch.save('attributes: { v: 2 }');
    await pass(30);
    expect(watch).toMatchObject({
      changes: 0,
      warnings: ['Cannot read the certificate. The old rules stay in force.'],
    });
    refuses = false;
    await pass(30);
    expect(watch.changes).toBe(1);
  });
});

describe('the schema and the manual', () => {
  const schema = JSON.parse(projectFile('sidecar/rules.schema.json'));
  const manual = projectFile('docs/rules.md');

  test('have the keys that the code has', () => {
    const output = schema.properties.outputs.additionalProperties.properties;
    expect(Object.keys(schema.properties)).toEqual(KEYS);
    expect(Object.keys(output)).toEqual(OUTPUT_KEYS);
    expect(Object.keys(output.tls.properties)).toEqual(TLS_KEYS);
    expect(output.protocol.anyOf[0].enum).toEqual(PROTOCOLS);
    expect(
      [...KEYS, ...OUTPUT_KEYS].filter((key) => !new RegExp(`^\\| \`${key}\` `, 'm').test(manual)),
    ).toEqual([]);
  });

  test('state the limits on JSON fields', () => {
    const { line, fields, depth, name, value } = JSON_LIMITS;
    const limits = [
      `${line / 1024} KiB`,
      `${fields} fields`,
      `${depth} levels`,
      `${name} characters`,
      `${value.toLocaleString('en')} characters`,
    ];
    expect(limits.filter((limit) => !manual.replaceAll('\n', ' ').includes(limit))).toEqual([]);
  });

  test('every example loads', async () => {
    const examples = [...manual.matchAll(/```yaml\n(.*?)```/gs)];
    expect(examples.length).toBeGreaterThan(2);
    for (const [, yaml] of examples) await rulesOf(yaml, { BILLING_KEY: 'x' });
  });
});
