// Made-up build output, about as varied as real logs.
import { below, hex, many, pick, random, skewed } from './random.ts';

const SYLLABLES =
  'ac al an ar ba ce co de di en er es fi ge in io ka le li ma me mo ne on or pa pro qu ra re ri ro se si st ta te ti tor un ur va'.split(
    ' ',
  );
const WORDS = many(20_000, () => many(2 + below(3), () => pick(SYLLABLES)).join(''));
export const word = (): string => skewed(WORDS);
export const words = (count: number, separator = ' '): string => many(count, word).join(separator);
const version = () => `${below(12)}.${below(30)}.${below(20)}`;
const path = (extension: string) => `src/${words(1 + below(3), '/')}/${word()}.${extension}`;
const seconds = () => (random() * 9).toFixed(3);

/** Each command, and the kinds of line that it prints. */
export const OUTPUT: Record<string, (() => string)[]> = {
  'npm ci': [
    () =>
      `npm http fetch GET 200 https://registry.example.com/${word()}/-/${word()}-${version()}.tgz ${below(900)}ms (cache miss)`,
    () => `npm info run ${word()}@${version()} postinstall { code: 0, signal: null }`,
  ],
  'npm test': [
    () => ` ✓ ${path('test.ts')} > ${words(3 + below(5))} ${below(400)}ms`,
    () => `stdout | ${path('test.ts')} > ${words(4)}`,
    () => '',
  ],
  'go test ./...': [
    () => `=== RUN   Test${word()}/${words(3, '_')}`,
    () => `    --- PASS: Test${word()}/${words(3, '_')} (${seconds()}s)`,
    () => `{"level":"info","msg":"${words(4)}","request":"${hex(16)}","took":${seconds()}}`,
  ],
  'docker build .': [
    () => `#${below(30)} sha256:${hex(64)} ${below(90)}.${below(99)}MB / ${below(200)}MB ${seconds()}s`,
    () => `#${below(30)} ${seconds()} Unpacking lib${word()}:amd64 (${version()}-${below(5)}) ...`,
    () => `#${below(30)} ${seconds()} Setting up ${words(2, '-')} (${version()}) ...`,
    () => `#${below(30)} DONE ${seconds()}s`,
  ],
  pytest: [
    () => `${path('py')}::test_${words(3, '_')} PASSED [${String(below(100)).padStart(3)}%]`,
    () => `INFO     ${words(2, '.')}:${word()}.py:${below(900)} ${words(3 + below(8))}`,
  ],
  './gradlew build': [
    () => `> Task :${words(2, ':')}:compile${word()} ${pick(['', 'UP-TO-DATE', 'FROM-CACHE'])}`,
    () => `Downloading https://repo.example.com/org/${words(2, '/')}/${version()}/${word()}.pom`,
  ],
};
export const warning = (): string =>
  `warning: ${path('ts')}:${below(900)}:${below(80)} '${word()}' is deprecated`;
export const stackTrace = (): string =>
  `Error: ${words(5)}\n${many(6, () => `    at ${word()} (${path('js')}:${below(900)}:${below(80)})`).join('\n')}`;
