// What CI systems and wrapping tools put before a line.

const anyOf = (...patterns: RegExp[]): RegExp =>
  new RegExp(`^(?:${patterns.map(({ source }) => source).join('|')})`);

/** These say nothing of a failure, so a cause is shown without them. */
const CLUTTER = anyOf(
  /##\[(?:error|warning)\]|::(?:error|warning)(?: [^:]{0,200})?::/,
  /\[?(?:\d{4}[-/]\d\d[-/]\d\d[T ]|\d\d \d\d \d{4} )?\d\d:\d\d:\d\d[\d.,:+Z-]{0,20}(?: [AP]M)?\]?:?(?: |$)/,
  // BuildKit, and its replay of the failed stage
  /#\d+ (?:\d+\.\d+(?: |$))?|\d+\.\d{1,3}(?: (?![a-z]{1,2}\b|seconds|[kMG]i?B)|$)/,
  // The frames of Terraform and others
  /[│┃](?: (?!.*│)|$)/,
);

/** These name a level, or the package or service that speaks. Patterns are tried with them and without. */
const TAG = anyOf(
  /(?:npm|gyp|lerna) (?:ERR!|error)(?: |$)/,
  /\[(?! *(?:FAIL|RUN|OK|PASS|ERR_|Errno|L\d))[\w @:./#-]{1,60}\]:?(?: |$)/,
  /(?:[→➜■▲◆⨯❌⛔]|›(?= [✔✘ℹ⚠])|🚨|💥|🦋)\ufe0f? /,
  // Compose, Turborepo, pnpm, Yarn
  /[\w.-]{1,60} {1,40}\| |[\w@/.-]{1,60}:[a-z][\w:-]{0,40}:(?<!:(?:error|warning|in):)(?: |$)/,
  /(?:[\w.-]{1,40}\/[\w/.-]{1,80}|\.) (?:build|test|lint|type-?check|check|(?:pre|post)?install|prepare)[\w:-]{0,30}: /,
  /➤ YN0000: [│┌└]? ?|remote: |==> [\w.-]{1,60}: |(?:err|out): |cargo:warning=|\d{1,3}>(?=\S)|\d{1,4}: (?=\S)/,
);
const ERROR_TAG = /\b(?:error|fatal)\b|ERR!|[⨯❌⛔]|🚨/i;
const MAX_PREFIXES = 4;

export interface Unwrapped {
  /** The line as it is shown. */
  text: string;
  /** The same without tags. */
  message: string;
  /** The message's indentation. */
  indent: number;
  /** A tag calls it an error. */
  isTaggedError: boolean;
}

export function unwrap(line: string): Unwrapped {
  let rest = line;
  let text: string | undefined;
  let isTaggedError = false;
  for (let prefixes = 0; prefixes < MAX_PREFIXES; prefixes++) {
    const trimmed = rest.trimStart();
    const clutter = CLUTTER.exec(trimmed)?.[0];
    const prefix = clutter ?? TAG.exec(trimmed)?.[0];
    if (!prefix) break;
    if (!clutter) {
      text ??= trimmed;
      isTaggedError ||= ERROR_TAG.test(prefix);
    }
    rest = trimmed.slice(prefix.length);
  }
  const message = rest.trimStart();
  return {
    text: (text ?? message).trimEnd(),
    message: message.trimEnd(),
    indent: rest.length - message.length,
    isTaggedError,
  };
}
