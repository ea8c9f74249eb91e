// How each language prints a stack trace. Every head must hold one of TRACE_LITERALS, or the hot loop will pass it by.

/** A line, counted from the head. There is none where no trace can go on. */
export type LineAt = (index: number) => string | undefined;

interface Format {
  head: RegExp;
  /** How many lines the trace has, with its head. */
  measure(lineAt: LineAt): number;
  /** See `FRAME_OPENINGS`. */
  needsFrame?: true;
}

export const TRACE_LITERALS = [
  'traceback',
  'error',
  'exception',
  'throwable',
  'failure',
  'warning',
  'panic',
  ':in ',
];

// An error's message can run over many lines before the first frame. Any line that is asked for keeps the head
// waiting, so only a few may be plain text. More may be blank, indented or part of a diff.
const MAX_PLAIN_MESSAGE_LINES = 3;
const MAX_MESSAGE_LINES = 60;
const LAID_OUT = /^(?:$|[\s+-]|(?:Expected|Received|Actual|Require stack)\b)/;

function is(pattern: RegExp, line: string | undefined): boolean {
  return line !== undefined && pattern.test(line);
}

/** The first index from `start` whose line does not match. */
function skip(pattern: RegExp, lineAt: LineAt, start: number): number {
  let index = start;
  while (is(pattern, lineAt(index))) index++;
  return index;
}

/** The index of the line that matches `goal`, if only more of an error's message stands between `start` and it. */
function pastMessage(goal: RegExp, lineAt: LineAt, start: number): number | undefined {
  let plainLines = 0;
  for (let index = start; index <= start + MAX_MESSAGE_LINES; index++) {
    const line = lineAt(index);
    if (is(goal, line)) return index;
    if (line === undefined || formatOpenedBy(line)) break;
    if (!LAID_OUT.test(line) && ++plainLines > MAX_PLAIN_MESSAGE_LINES) break;
  }
  return undefined;
}

const PYTHON_HEAD = /^ *(?:\+ Exception Group )?Traceback \(most recent call last\):$/;
const PYTHON_CHAIN = [
  /^\s*$/,
  /^ *(?:During handling of the above exception|The above exception was the direct cause)/,
  /^\s*$/,
  PYTHON_HEAD,
];

function measurePython(lineAt: LineAt): number {
  for (let start = 0; ;) {
    const head = lineAt(start)!;
    const indent = ' '.repeat(head.search(/\S/));
    let end: number;
    if (head.includes('+')) {
      end = skip(/^ +(?:\||\+-)/, lineAt, start + 1);
    } else {
      end = skip(new RegExp(`^${indent} {2}`), lineAt, start + 1);
      if (end === start + 1 || !is(new RegExp(`^${indent}[A-Za-z_][\\w.<>]*(?::|$)`), lineAt(end)))
        return end;
      end++;
    }
    if (!PYTHON_CHAIN.every((pattern, offset) => is(pattern, lineAt(end + offset)))) return end;
    start = end + PYTHON_CHAIN.length - 1;
  }
}

const GOROUTINE = /^(?:goroutine \d+ .*\]|runtime stack):$/;
const GO_CALL = /^(?:\S+\(.*\)$|created by \S)/;

function measureGo(lineAt: LineAt): number {
  const first = pastMessage(GOROUTINE, lineAt, 1);
  if (first === undefined) return 1;
  for (let end = first + 1; ;) {
    const line = lineAt(end);
    if (is(/^\.\.\..* elided\.\.\.$/, line)) end += 1;
    else if (is(GO_CALL, line) && is(/^\s+\S.*:\d+/, lineAt(end + 1))) end += 2;
    else if (line === '' && is(GOROUTINE, lineAt(end + 1))) end += 2;
    else return end;
  }
}

function measureRust(lineAt: LineAt): number {
  const last = pastMessage(/^\s*(?:stack backtrace:$|note: run with `RUST_BACKTRACE)/, lineAt, 1);
  if (last === undefined) {
    // Only a process's first panic has the note. Since Rust 1.73 the message has a line of its own.
    const hasMessage = lineAt(0)!.endsWith(':') && is(/\S/, lineAt(1)) && !RUST_HEAD.test(lineAt(1)!);
    return hasMessage ? skip(/^ +(?:left|right): /, lineAt, 2) : 1;
  }
  if (!lineAt(last)!.endsWith(':')) return last + 1;
  const end = skip(/^ +(?:\d+: |at )/, lineAt, last + 1);
  return is(/^\s*note: Some details are omitted/, lineAt(end)) ? end + 1 : end;
}

const RUST_HEAD = /^ *thread '.*' (?:\(\d+\) )?panicked at /;
const RUBY_HEAD = /^\S.*?:\d+:in [`'][^']*': .*(?:\([A-Z][\w:]*\)|unhandled exception)$/;
const RUBY_FRAME = /^\s+(?:from \S.*:(?:\d+|in )|\.\.\. \d+ levels\.\.\.)/;

function measureRuby(lineAt: LineAt): number {
  const endOfError = (start: number): number | undefined => {
    const frame = pastMessage(RUBY_FRAME, lineAt, start + 1);
    return frame === undefined ? undefined : skip(RUBY_FRAME, lineAt, frame);
  };
  let end = endOfError(0);
  if (end === undefined) return 1;
  // A cause is printed just as an error is. It shows itself by ending in the same outermost frame.
  while (is(RUBY_HEAD, lineAt(end)) && lineAt(end) !== lineAt(0)) {
    const next = endOfError(end);
    if (next === undefined || lineAt(next - 1) !== lineAt(end - 1)) break;
    end = next;
  }
  return end;
}

// The JVM, Node and .NET print alike: a type and a message, then frames that start with "at".
const THROWN_HEAD =
  /(?:Error|Exception|Throwable|(?<=[a-z])(?:Failure|Warning))(?: \[\w+\]| \(\w+\))?(?::(?: |$)|$)|^(?:Exception in thread |Unhandled exception\. )/;
const AT_FRAME = /^[ \t]+at (?:.*(?:\)|:\d+|:line \d+|<anonymous>|\])(?: \{|,)? ?)$/;
const CAUSE = /^[ \t]*(?:Caused by: |Suppressed: |---> )/;
const BETWEEN_FRAMES =
  /^[ \t]*(?:\.\.\. \d+ (?:more|common frames|lines matching)|--- End of |\[CIRCULAR REFERENCE)/;
const FRAME_OR_CAUSE = new RegExp(`${AT_FRAME.source}|${CAUSE.source}|${BETWEEN_FRAMES.source}`);

/** A thrown error starts a trace only if one of the next `FRAME_REACH` lines opens so, after its indentation. */
export const FRAME_OPENINGS = ['at ', 'Caus', 'Supp', '--->', '... ', '--- ', '[CIR'];
export const FRAME_REACH = MAX_MESSAGE_LINES + 1;

function measureThrown(lineAt: LineAt): number {
  let end = 1;
  for (let next = pastMessage(FRAME_OR_CAUSE, lineAt, 1); next !== undefined;) {
    const line = lineAt(next)!;
    end = next + 1;
    if (CAUSE.test(line)) {
      next = pastMessage(FRAME_OR_CAUSE, lineAt, end);
    } else if (line.endsWith(' {')) {
      // Node's list of the error's properties, its cause among them. Frames are indented four more than its end.
      const indent = ' '.repeat(Math.max(0, line.search(/\S/) - 4));
      const closing = skip(new RegExp(`^${indent} `), lineAt, end);
      return lineAt(closing) === `${indent}}` ? closing + 1 : closing;
    } else {
      next = is(FRAME_OR_CAUSE, lineAt(end)) ? end : undefined;
    }
  }
  return end;
}

/** The first whose head matches is the trace's format. Failing these, it may be a thrown error. */
const RARE_FORMATS: Format[] = [
  { head: PYTHON_HEAD, measure: measurePython },
  { head: /^(?:panic: |fatal error: |[\d/]+ [\d:]+ http: panic serving )/, measure: measureGo },
  { head: RUST_HEAD, measure: measureRust },
  { head: RUBY_HEAD, measure: measureRuby },
];
const ANY_RARE_HEAD = new RegExp(RARE_FORMATS.map(({ head }) => head.source).join('|'));
const THROWN: Format = { head: THROWN_HEAD, measure: measureThrown, needsFrame: true };

/** Every head holds one of these. Looking for them first spares most lines the slower patterns. */
const IN_ANY_HEAD = /rror|xcep|owab|ilur|rnin|ceba|anic|:in /;

export function formatOpenedBy(line: string): Format | undefined {
  if (!IN_ANY_HEAD.test(line)) return undefined;
  if (ANY_RARE_HEAD.test(line)) return RARE_FORMATS.find(({ head }) => head.test(line));
  return THROWN_HEAD.test(line) ? THROWN : undefined;
}
