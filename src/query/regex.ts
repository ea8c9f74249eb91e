import { RE2JS, RE2JSSyntaxException } from 're2js';
import { messageOf, UsageError } from '../common/errors.ts';
import type { Regex } from './ast.ts';

// As in grep -i: case is ignored, ^ and $ are each line's, and a dot stops at a line's end, which ClickHouse's would not.
const FLAGS = '(?im-s)';
// Time grows with the program's size, for each character of each line.
const MAX_PROGRAM_SIZE = 5000;
// Each search is linear, but one may read the whole text, so their number is bounded.
const MAX_MATCHES = 50;

function compile(source: string): RE2JS {
  try {
    return RE2JS.compile(source);
  } catch (error) {
    const cause = error instanceof RE2JSSyntaxException ? error.getDescription() : messageOf(error);
    const advice = /\(\?<?[=!]|\\[1-9]/.test(source)
      ? 'RE2 has no look-around and no back-references.'
      : 'Put \\ before a character such as ( [ * + ? to match it as it is.';
    throw new UsageError(`RE2 says: ${cause}. ${advice}`);
  }
}

/** Compiles RE2, which takes time linear in the text. Throws a `UsageError` for a bad expression. */
export function compileRegex(typed: string): Regex {
  // Alone, a `*` at the start is refused. After the flags it might not be.
  compile(typed);
  const source = FLAGS + typed;
  const compiled = compile(source);
  if (compiled.programSize() > MAX_PROGRAM_SIZE) {
    throw new UsageError('It is too large. Use smaller counts between { and }.');
  }
  return {
    source,
    test: (text) => compiled.test(text),
    find(text) {
      const matches: [number, number][] = [];
      const matcher = compiled.matcher(text);
      while (matches.length < MAX_MATCHES && matcher.find()) matches.push([matcher.start(), matcher.end()]);
      return matches;
    },
  };
}
