import { RE2JS, RE2JSSyntaxException } from 're2js';
import { messageOf, UsageError } from '../../common/errors.ts';
import { log } from '../../common/log.ts';
import { literalsOfPattern } from '../prefilter/pattern-literals.ts';
import type { UserPattern } from '../settings.ts';
import type { Finder } from './redact.ts';

// One search is linear, but finding every match need not be: `a*b|a` reads a line of a's to its end for each of them.
// So a text with many matches has a budget of CPU time, several times what a linear pass takes.
const UNTIMED_MATCHES = 8;
const BUDGET_MICROSECONDS = 200_000;
const BUDGET_FOR_EACH_CHARACTER = 3;

function cpuMicroseconds(): number {
  const { user, system } = process.cpuUsage();
  return user + system;
}

function compile(source: string): RE2JS {
  try {
    // A record can hold many lines, and ^ and $ are meant for each.
    return RE2JS.compile(source, RE2JS.MULTILINE);
  } catch (error) {
    const cause = error instanceof RE2JSSyntaxException ? error.getDescription() : messageOf(error);
    const advice = /\(\?<?[=!]|\\[1-9]/.test(source)
      ? 'Patterns are RE2, which has no look-around and no back-references: match the whole text instead.'
      : 'Patterns are RE2: put \\ before a character such as ( [ * + ? to match it as it is.';
    throw new UsageError(`This pattern is not valid: ${cause}. ${advice}`);
  }
}

function finderOf(pattern: RE2JS): Finder {
  return (text, found) => {
    if (!pattern.test(text)) return;
    const matcher = pattern.matcher(text);
    let deadline = Infinity;
    for (let matches = 1; matcher.find(); matches++) {
      if (matcher.end() > matcher.start()) found.push([matcher.start(), matcher.end()]);
      if (matches === UNTIMED_MATCHES) {
        deadline = cpuMicroseconds() + BUDGET_MICROSECONDS + BUDGET_FOR_EACH_CHARACTER * text.length;
      } else if (matches > UNTIMED_MATCHES && cpuMicroseconds() > deadline) {
        log.warnOnce(
          'slow pattern',
          'A pattern under redact is too slow on a line with many matches, so the rest of that line is masked. Make the pattern more specific.',
        );
        found.push([matcher.start(), text.length]);
        return;
      }
    }
  };
}

/** Throws a `UsageError` for a bad regular expression. */
export function compilePattern(source: string): UserPattern {
  const pattern = compile(source);
  if (pattern.test('')) {
    throw new UsageError(
      'This pattern matches empty text. Make it need a character, as with + in place of *.',
    );
  }
  return {
    source,
    find: finderOf(pattern),
    test: (text) => pattern.test(text),
    literals: literalsOfPattern(source),
  };
}
