import type { TextAt } from '../analysis/stack-traces/stack-trace.ts';
import { fieldsOf } from '../query/ast.ts';
import { Cleaner } from './cleaner.ts';
import { jobRules } from './job-rules.ts';
import { JSON_LITERALS } from './json-fields.ts';
import { mergeLiterals } from './prefilter/literals.ts';
import { findKey, opensKey } from './redact/private-key.ts';
import { defaultRules, type Rules } from './rules.ts';
import type { Settings } from './settings.ts';

/** A trace stops short of a key, so that the key starts a record of its own and has all the room of one. */
function upToKey(textAt: TextAt): TextAt {
  return (index) => {
    const text = textAt(index);
    return text !== undefined && opensKey(text) ? undefined : text;
  };
}

export function compileRules(settings: Settings): Rules {
  const { builtin = false } = settings.redact;
  const matches = [...settings.drop, ...settings.sample, ...settings.routes];
  const cleaner = new Cleaner(settings);
  const joinTrace: Rules['join'] = settings.joinStackTraces ? defaultRules.join : () => undefined;
  const literals = mergeLiterals([
    // The detectors come first, since the cleaner knows each one's bit by its place.
    ...[...cleaner.detectors, ...matches].map((rule) => rule.literals ?? []),
    settings.parseJson ? JSON_LITERALS : [],
  ]);
  return {
    outputs: settings.outputs,
    attributesRead: matches.flatMap(({ query }) => fieldsOf(query).attributes),
    prefilter: { literals, findsKeys: builtin },
    joinsTraces: settings.joinStackTraces,
    join: builtin ? (textAt, isScript) => findKey(textAt) ?? joinTrace(upToKey(textAt), isScript) : joinTrace,
    forJob: (trusted, claimed) => jobRules(settings, cleaner, trusted, claimed),
  };
}
