// The text that the benchmark's jobs print: made up from a seed, or read from real logs.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const SAMPLE_LINES = 100_000;
/** Keeps a line under the size at which runnertap would cut it into parts. */
const MAX_CHARACTERS = 16_000;
const WORDS = (
  'account adapter api archive asset auth batch bucket build cache cart channel client cluster config context core ' +
  'data default deploy driver engine event export filter gateway group handler health image index instance invoice ' +
  'key layer ledger listener manager metric model module network node order package policy pool profile provider ' +
  'queue record region release request resource role route schema service session shared storage stream target ' +
  'task template token update user util value version volume worker zone'
).split(' ');

let state = 0;
function random(): number {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return (state >>> 0) / 2 ** 32;
}
const between = (low: number, high: number): number => low + Math.floor(random() * (high - low + 1));
const oneOf = (...choices: string[]): string => choices[between(0, choices.length - 1)]!;
const repeat = (low: number, high: number, make: () => string): string[] =>
  Array.from({ length: between(low, high) }, make);
const word = (): string => WORDS[between(0, WORDS.length - 1)]!;
const words = (low: number, high: number, glue = ' '): string => repeat(low, high, word).join(glue);
const className = (): string =>
  words(2, 3).replace(/(?:^| )(.)/g, (_, letter: string) => letter.toUpperCase());
const digest = (length: number): string => repeat(length, length, () => between(0, 15).toString(16)).join('');
const file = (ending: string): string => `${words(2, 5, '/')}.${ending}`;
const place = (ending: string): string => `${file(ending)}:${between(1, 900)}`;
const clock = (): string => repeat(3, 3, () => String(between(10, 23))).join(':');
const paint = (code: number | string, text: string): string => `\x1b[${code}m${text}\x1b[0m`;
const indent = (): string => '  '.repeat(between(1, 5));

/** What a tool prints in one go, and how often. The weights make the figures in docs/performance.md. */
const PASSAGES: [weight: number, print: () => string[]][] = [
  [53, () => repeat(1, 2, () => '')],
  [20, () => repeat(1, 6, () => oneOf('{', '}', '  },', '  ]', `${indent()}}`))],
  [
    16,
    () => [
      `##[group]Run ${words(1, 4)}`,
      ...repeat(1, 9, () => `  ${words(1, 2, '-')}: ${oneOf('true', 'false', word(), file('yml'))}`),
      '##[endgroup]',
    ],
  ],
  [
    15,
    () =>
      repeat(
        4,
        20,
        () =>
          `${indent()}${paint(32, '+')}\x1b[0m\x1b[0m ${words(1, 2, '_').padEnd(22)} = "${words(1, 2, '-')}"`,
      ),
  ],
  [
    10,
    () =>
      repeat(
        2,
        12,
        () => paint(1, `${words(2, 4, '.')}: Still creating... [${between(1, 59)}s elapsed]`) + '\x1b[0m',
      ),
  ],
  [
    6,
    () =>
      repeat(2, 8, () =>
        [
          paint(32, ' ✓'),
          file('test.ts'),
          paint(2, '>'),
          words(2, 6),
          paint(33, `${between(1, 400)}ms`),
        ].join(' '),
      ),
  ],
  [8, () => repeat(1, 5, () => paint('36;1', `${oneOf('echo', 'export', 'make')} ${words(1, 5)}`))],
  [
    16,
    () =>
      repeat(
        2,
        12,
        () => `    ${word()}.go:${between(10, 99)}: ${clock()} | ${words(1, 3, '/')} | ${words(3, 14)}`,
      ),
  ],
  [12, () => repeat(2, 12, () => `  Passed ${className()}.${className()} [${between(1, 99)} ms]`)],
  [
    8,
    () =>
      repeat(
        2,
        10,
        () =>
          `#${between(1, 30)} ${oneOf(`sha256:${digest(64)} done`, `DONE 0.${between(0, 9)}s`, words(1, 5))}`,
      ),
  ],
  [8, () => repeat(2, 10, () => `> Task :${words(1, 2, ':')}:compile${className()}`)],
  [
    25,
    () =>
      repeat(
        1,
        7,
        () =>
          `${oneOf('', '  ')}${clock()} ${repeat(9, 23, () => `${word()}=${oneOf(word(), digest(8))}`).join(' ')}`,
      ),
  ],
  [
    6,
    () => [
      `[command]/usr/bin/${word()} ${repeat(8, 50, () => `--${word()} ${oneOf(word(), file('json'))}`).join(' ')}`,
    ],
  ],
  [0.5, () => [`{${repeat(30, 300, () => `"${word()}":"${words(1, 3)}"`).join(',')}}`]],
  // Most lines that look like trouble are not.
  [
    14,
    () =>
      repeat(
        1,
        2,
        () =>
          `${indent()}${words(1, 4)} ${oneOf('handles errors', 'fail-fast: false', 'on-failure', '0 warnings', 'ExceptionFilter')} ${words(1, 5)}`,
      ),
  ],
  [6, () => repeat(1, 2, () => `${place('cs')}: warning CS${between(1000, 8999)}: ${words(5, 14)}`)],
  [
    4,
    () => [
      oneOf(
        `npm warn deprecated ${words(4, 12)}`,
        `${paint(31, 'Error:')} ${words(3, 9)}`,
        `--- FAIL: Test${className()}`,
      ),
    ],
  ],
  [1, () => [`##[${oneOf('error', 'warning')}]${words(4, 10)}`]],
  [
    1.2,
    () => [
      `java.lang.IllegalStateException: ${words(3, 8)}`,
      ...repeat(
        4,
        20,
        () => `\tat org.${words(2, 5, '.')}.${className()}.${word()}(${className()}.java:${between(1, 900)})`,
      ),
    ],
  ],
];

export function madeUpOutput(count = SAMPLE_LINES): string[] {
  state = 20_240_229;
  const total = PASSAGES.reduce((sum, [weight]) => sum + weight, 0);
  const texts: string[] = [];
  while (texts.length < count) {
    let left = random() * total;
    texts.push(...PASSAGES.find(([weight]) => (left -= weight) < 0)![1]());
  }
  return texts.slice(0, count);
}

/** The lines of the files in `folder`, which are job logs as GitHub serves them, without their timestamps. */
export function realOutput(folder: string): string[] {
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => join(folder, name))
    .sort()
    .flatMap((path) => readFileSync(path, 'utf8').split(/[\r\n]+/))
    .flatMap((line) => /^\ufeff?\d{4}-\S{22}Z (.*)/s.exec(line)?.[1]!.slice(0, MAX_CHARACTERS) ?? [])
    // Fluent Bit cuts a line at a NUL, and would fail the check of what it delivered.
    .map((text) => text.replaceAll('\0', ' '));
  if (texts.length === 0)
    throw new Error(`No file in ${folder} has UTF-8 lines that start with a runner's timestamp.`);
  return texts;
}
