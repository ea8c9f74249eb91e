import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { formatContextLine } from '../../../src/common/run-context.ts';
import { defaultRules } from '../../../src/rules/rules.ts';
import { newCursor } from '../../../src/runner/page.ts';
import { JobWriter } from '../../../src/export/records/job-writer.ts';
import * as plainPath from '../../../src/export/encode/plain-path.ts';
import { collectingSetting, plainPathOnly } from '../../support/in-process.ts';

const STAMP = '2026-12-21T12:02:17.3739471Z ';
const STREAM = {
  step: { id: 'step', name: 'Test', number: 2, repeat: 0 },
  countedFromPage: 1,
  unplaceable: false,
};
const FACTS = { repository: 'acme/shop', runId: '14460881260', runAttempt: '13', jobId: '40685651258' };

/** The records of a page that is read as it stands at each of `cuts`, and then whole. */
function recordsOf(page, { rules = defaultRules, cuts = [], facts = FACTS, stream = STREAM, line = 1 } = {}) {
  const bytes = Buffer.from(page);
  const setting = collectingSetting(rules);
  const writer = new JobWriter({ folder: '', uid: 'job', facts, startedAt: 1e15 }, setting, () => {});
  const cursor = { ...newCursor(), line };
  let records = [];
  let from = 0;
  for (const [to, ending] of [
    ...cuts.toSorted((a, b) => a - b).map((cut) => [cut, 'more']),
    [bytes.length, 'nothing'],
  ]) {
    for (let used = 1; used > 0 && from < to; from += used) {
      used = writer.writeLines(stream, bytes.subarray(from, to), ending, cursor);
      records = records.concat(setting.take().records);
    }
  }
  return records;
}

const pageOf = (...texts) => texts.map((text) => `${STAMP}${text}\n`).join('');
const bodies = (page) => recordsOf(page).map(({ body }) => body);

describe('a record', () => {
  test("has its line's own time, to the last digit", () => {
    const times = recordsOf(pageOf('a', 'b', 'c')).map(({ time }) => time);
    expect(times).toEqual(
      Array(3).fill(BigInt(Date.parse('2026-12-21T12:02:17Z')) * 1_000_000n + 373_947_100n),
    );
  });

  test("has the ids of the Collector's GitHub receiver", () => {
    const [record] = recordsOf(pageOf('a'), {
      stream: { ...STREAM, step: { name: 'Set up job', repeat: 0 } },
    });
    expect([record.traceId, record.spanId]).toEqual(['731ec8a47fd7450f753a812a4a8aa5a0', 'd592338e114eb265']);
  });

  test('keeps markers, empty lines and NUL, and loses colours, links and CRLF', () => {
    const texts = [
      '##[group]Run',
      '',
      '\x1b[1;31mred\x1b(B\x1b[m\0\r',
      '\x1b]8;;https://example.com\x1b\\link\x1b]8;;\x07',
      '\x1b[***6;1mecho',
    ];
    expect(bodies(pageOf(...texts))).toEqual(['##[group]Run', '', 'red\0', 'link', 'echo']);
  });

  test('holds all the lines of a message, also one that looks stamped', () => {
    const message = '##[error]first\r\n\r\n2020-01-01T00:00:00.0000000Z third\r';
    const records = recordsOf(pageOf('before', message, 'after'));
    expect(records.map(({ body, attributes }) => [attributes['github.log.line'], body])).toEqual([
      [1, 'before'],
      [2, '##[error]first\n\n2020-01-01T00:00:00.0000000Z third'],
      [5, 'after'],
    ]);
  });

  test('is not an error for being an echoed script', () => {
    const severities = recordsOf(pageOf('x', '\x1b[36;1merror: no tag\x1b[0m', 'error: no tag', 'x')).map(
      ({ severity }) => severity,
    );
    expect(severities).toEqual([9, 9, 17, 9]);
  });

  test('has U+FFFD for bytes that are not UTF-8', () => {
    expect(bodies(Buffer.from(pageOf('a', 'caf\xe9', 'b'), 'latin1'))).toEqual(['a', 'caf\ufffd', 'b']);
  });

  test.each([65_536, 65_537, 5_000_000])(
    'of %i bytes is cut between characters only if it is over 64 KiB',
    (size) => {
      const text = 'x'.repeat(size % 3) + '語'.repeat(Math.floor(size / 3));
      const parts = recordsOf(pageOf('before', text, 'after')).slice(1, -1);
      expect(parts.map(({ body }) => body).join('') === text).toBe(true);
      expect(parts.map(({ attributes }) => attributes['github.log.part'])).toEqual(
        size > 65_536 ? [...parts.keys()] : [undefined],
      );
      expect(
        parts.every(
          ({ body, attributes }) => Buffer.byteLength(body) <= 65_536 && attributes['github.log.line'] === 2,
        ),
      ).toBe(true);
    },
  );
});

describe("the action's marked line", () => {
  const lastResource = (context, facts) =>
    recordsOf(pageOf('a', 'b', formatContextLine(context), 'c', 'd'), { facts }).at(-1).resource;

  test('adds attributes, and fills a missing job id', () => {
    const resource = lastResource(
      { jobId: '7', attributes: { team: 'payments' } },
      { ...FACTS, jobId: undefined },
    );
    expect(resource).toMatchObject({ team: 'payments', 'cicd.pipeline.task.run.id': '7' });
  });

  test("cannot change a job's identity, or add without bound", () => {
    const many = Object.fromEntries(Array.from({ length: 99 }, (_, index) => [`extra${index}`, 'x']));
    const resource = lastResource(
      {
        jobId: '7',
        attributes: {
          'github.repository': 'forged/repo',
          k8s_pod_name: 'forged',
          long: 'x'.repeat(300),
          ...many,
        },
      },
      FACTS,
    );
    expect(resource).toMatchObject({
      'github.repository': 'acme/shop',
      'cicd.pipeline.task.run.id': FACTS.jobId,
    });
    expect(Object.keys(resource).filter((name) => !/^(github|vcs|cicd)\./.test(name))).toEqual(
      Object.keys(many).slice(0, 32),
    );
  });
});

test('the fast path overlooks no line of the table of severities', () => {
  const table = readFileSync('test/analysis/severity/severities.tsv', 'utf8')
    .split('\n')
    .filter((row) => /^\w+\t/.test(row));
  const page = pageOf(...table.flatMap((row) => ['##[endgroup]', row.replace(/^\w+\t/, '')]), 'last');
  expect(recordsOf(page).filter(({ severity }) => severity > 9).length).toBeGreaterThan(200);
  expect(recordsOf(page)).toEqual(recordsOf(page, { rules: plainPathOnly }));
});

test.each([
  [60, 1],
  [61, 63],
])('an error, %i empty lines and a frame are %i records on both paths', (gap, count) => {
  const page = pageOf('a', 'b', 'TypeError: no', ...Array(gap).fill(''), '\tat load (a.js:1:2)', 'c', 'd');
  expect(recordsOf(page)).toHaveLength(count + 4);
  expect(recordsOf(page)).toEqual(recordsOf(page, { rules: plainPathOnly }));
});

describe('the fast path', () => {
  const PAGE = pageOf('a', 'b', 'c', 'error: no', 'warning: old', '##[debug]x', ...'defghij');
  function expectBothPathsAlike(page, options) {
    const records = recordsOf(page, options);
    expect(records).toEqual(recordsOf(page, { ...options, rules: plainPathOnly }));
    return records;
  }

  test('takes all of a plain page but its first line and its last', () => {
    const readRecord = vi.spyOn(plainPath, 'readRecord');
    onTestFinished(() => vi.restoreAllMocks());
    expect(recordsOf(pageOf(...Array(1000).fill('compiling')))).toHaveLength(1000);
    expect(readRecord.mock.results.filter(({ value }) => value)).toHaveLength(2);
  });

  test.each([7, 14, 21, 24, 27, 28, 32].map((bits) => 2 ** bits))('numbers the lines around %i', (line) => {
    const records = expectBothPathsAlike(PAGE, { line: line - 5 });
    expect(records[5].attributes['github.log.line']).toBe(line);
  });

  test('gives no number where the first pages were missed', () => {
    const records = expectBothPathsAlike(PAGE, { stream: { ...STREAM, countedFromPage: 3 } });
    expect(records[5].attributes).not.toHaveProperty(['github.log.line']);
  });

  test.each([0, 15, 16, 17, 31, 32, 33, 7900, 9000])(
    'copies labels with a step name of %i bytes',
    (length) => {
      const step = { ...STREAM.step, name: 'n'.repeat(length) };
      expect(expectBothPathsAlike(PAGE, { stream: { ...STREAM, step } })).toHaveLength(13);
    },
  );

  test("finds a literal at any place, and none across a line's end", () => {
    const texts = Array.from({ length: 40 }, (_, at) => `${'x'.repeat(at)}a.sh: command not found`);
    const records = expectBothPathsAlike(
      pageOf('a', ...texts.flatMap((text) => [text, text.slice(0, -3)]), 'z'),
    );
    expect(records.filter(({ severity }) => severity === 17)).toHaveLength(40);
  });

  test('fills requests to the brim, and loses no line between them', () => {
    const texts = Array.from({ length: 12_000 }, (_, index) =>
      index % 7 ? `line ${index}` : 'warning: old',
    );
    expect(bodies(pageOf(...texts))).toEqual(texts);
  });
});
