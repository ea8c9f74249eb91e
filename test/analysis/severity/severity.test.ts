import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { severityOf } from '../../../src/analysis/severity/severity.ts';
import { PATTERN_GROUPS } from '../../../src/analysis/severity/patterns.ts';
import { MAX_LITERALS } from '../../../src/export/encode/hot-loop/layout.ts';
import { mayStartTrace } from '../../../src/analysis/stack-traces/stack-trace.ts';
import {
  SEVERITY_LITERALS,
  FoundLiterals,
  SUSPECT_OPENINGS,
} from '../../../src/analysis/severity/prefilter.ts';
import { traceFixtures } from '../../support/rules.ts';

const SEVERITIES = { debug: 5, plain: 9, warn: 13, error: 17 };
const table = readFileSync(new URL('severities.tsv', import.meta.url), 'utf8')
  .split('\n')
  .filter((row) => row && !row.startsWith('#'))
  .map((row) => /^(\w+)\t(.*)$/.exec(row).slice(1));

function isSuspect(text) {
  const folded = Buffer.from(Buffer.from(text).map((byte) => byte | 0x20));
  const opensSo = (opening) => text.replace(/^ +/, '').startsWith(opening);
  return (
    SEVERITY_LITERALS.some((literal) => folded.includes(literal.folded)) || SUSPECT_OPENINGS.some(opensSo)
  );
}

describe('severityOf', () => {
  test('gives each line of the table its severity', () => {
    expect(table.length).toBeGreaterThan(400);
    expect(table.filter(([level, text]) => severityOf(text) !== SEVERITIES[level])).toEqual([]);
  });

  test.each(['#14 12.31 ', 'api-1  | ', '2026-03-01T08:00:00.120Z ', '[build] ', 'web:build: '])(
    'looks behind the prefix "%s"',
    (prefix) => {
      expect(severityOf(`${prefix}a.c:1:2: error: no`)).toBe(17);
      expect(severityOf(`${prefix}npm warn old`)).toBe(13);
      expect(severityOf(`${prefix}✓ prints error: no`)).toBe(9);
    },
  );

  test('finds a JSON level behind a long message', () => {
    expect(severityOf(JSON.stringify({ msg: 'x'.repeat(2000), level: 'error' }))).toBe(17);
  });

  // A pattern that backtracks without bound would not end within the test's time limit.
  test('gets through long lines that repeat a piece of what it looks for', () => {
    const pieces = [
      'a',
      'A',
      ' ',
      '1',
      ':',
      'a: ',
      'a.',
      'A::',
      '1:',
      'a=b ',
      '[a] ',
      '1 a, ',
      '"',
      '\\',
      '(',
    ];
    const literals = ` ${SEVERITY_LITERALS.map(({ folded }) => folded).join('~')}`;
    for (const start of ['', '{"', '08:00:00 ', 'Tests: ']) {
      for (const piece of pieces) {
        const line = (start + piece.repeat(200)).slice(0, 500) + literals + piece.repeat(65_536);
        expect(severityOf(line)).toBeGreaterThanOrEqual(9);
        expect(mayStartTrace(line)).toBe(false);
      }
    }
  });
});

describe('suspects', () => {
  test("literals fit the hot loop's tables", () => {
    expect(SEVERITY_LITERALS.filter(({ folded }) => !/^[\x20-\x3f\x60-\x7f]{4,16}$/.test(folded))).toEqual(
      [],
    );
    expect(SEVERITY_LITERALS.length).toBeLessThanOrEqual(MAX_LITERALS);
  });

  test('a literal calls for just the patterns that are filed under it, in any letter case', () => {
    for (const literal of PATTERN_GROUPS.flatMap(({ literals }) => literals)) {
      const filed = PATTERN_GROUPS.filter(({ literals }) =>
        literals.some((other) => literal.includes(other)),
      );
      const found = FoundLiterals.in(`é${literal.toUpperCase()}`);
      expect(PATTERN_GROUPS.filter((_, at) => found.nextGroup(at) === at)).toEqual(filed);
    }
  });

  test('plain lines are not suspects', () => {
    const lines = [
      '',
      'E',
      'Compiling serde v1.0.0',
      '##[group]Run make',
      '  ✓ adds',
      'clusterrole/a created',
    ];
    expect(lines.filter(isSuspect)).toEqual([]);
  });

  test('a line that is no suspect is plain, and starts no trace', () => {
    const lines = [...table.map(([, text]) => text), ...Object.values(traceFixtures()).flat()];
    const holds = (text) => isSuspect(text) || (severityOf(text) === 9 && !mayStartTrace(text));
    expect(lines.filter((text) => !holds(text))).toEqual([]);

    const place = fc.nat(60);
    const known = fc.constantFrom(...lines);
    const marks = fc.string({ unit: fc.constantFrom(...' \tEFWew:,./01#[d]✗×⚠●✓ť'), maxLength: 16 });
    const piece = fc
      .tuple(known, place, place)
      .map(([text, from, length]) => text.slice(from, from + length));
    const damaged = fc
      .tuple(known, place, marks)
      .map(([text, at, mark]) => text.slice(0, at) + mark + text.slice(at + 1));
    const line = fc.array(fc.oneof(known, piece, damaged, marks), { minLength: 1, maxLength: 2 });
    fc.assert(
      fc.property(line, (parts) => holds(parts.join(''))),
      { seed: 4, numRuns: 20_000 },
    );
  });
});
