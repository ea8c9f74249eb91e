// The level that a logging framework gave a line. It outweighs the line's words.
import { SEVERITY } from '../../common/record.ts';

/** Every way in this file to write a level of warning or worse holds one of these, or is an opening mark. */
export const LEVEL_LITERALS = [
  ...['error', 'erro[', 'erro ', ' err', '[err', 'fata', ' ftl', 'crit', 'severe', 'panic', 'emerg', 'fail'],
  ...['warn', ' wrn', '[wrn', 'l":4', 'l":5', 'l":6', 'l": 4', 'l": 5', 'l": 6'],
];

const ERROR = 'ERROR|ERRO|ERR|FATAL|FATA|FTL|CRITICAL|CRIT|SEVERE|D?PANIC|EMERG|EMERGENCY';
const WARN = 'WARNING|WARN|WRN';
const PLAIN = 'INFO|INF|INFORMATION|NOTICE|LOG|DEBUG|DEBU|DBG|TRACE|VERBOSE|FINE';
const LEVEL = `(${ERROR}|${WARN}|${PLAIN})`;
const IS_ERROR = new RegExp(`^(?:${ERROR}|fail|[EF]|50|60)$`, 'i');
const IS_WARN = new RegExp(`^(?:${WARN}|W|40)$`, 'i');

const FIELD = '(?:log[._]?|@)?(?:level|lvl|severity)(?:_?name|_?text)?';
const JSON_TOKEN = /"(?:[^"\\]|\\.)*"?|[{}]/g;
const JSON_FIELD = new RegExp(`^"(?:${FIELD}|@l)"$`, 'i');
const JSON_VALUE = /\s*:\s*"?(\w+)/y;

const AT_START = new RegExp(
  [
    // ERROR x, ERROR:root:x and ERRO[0001]
    `^${LEVEL}(?:$|[\\s:[|!])(?!HANDLING|SUMMARY: 0| *[=|] *\\d)`,
    // klog and glog, Ruby's Logger, .NET's console logger
    /^([IWEF])(?:\d{4}|\d{8}) \d\d:\d\d|^([DIWEF]), \[\d/.source,
    /^(info|dbug|trce|warn|fail|crit): \S+\[\d+\]/.source,
  ].join('|'),
);
/** [ERROR], [main:WARN] and [12:00:00 ERR] */
const IN_BRACKETS = new RegExp(`^\\[ ?(?:[\\w:.-]+[ :/]|\\d[\\d :,-]+ )?${LEVEL}(?:/\\S+| *)\\]`, 'i');
const LOGFMT = new RegExp(
  `^(?:[\\w.]+=(?:"(?:[^"\\\\]|\\\\.)*"|[^\\s"]*) +)*?${FIELD}="?([a-z]+)"?(?: |$)`,
  'i',
);

// After a time, a few fields can come first: a zone, a thread, a logger's name. Words of a sentence cannot.
const HEADER_FIELD = String.raw`(?:\[[^\]]*\]:?|(?![a-z]+\s+[a-zA-Z]|\[)\S+)\s+`;
const AFTER_FIELDS = new RegExp(
  `^(?:[a-z]+ +)?(?:${HEADER_FIELD}){0,4}?[[(<]?(?:\\w+\\.)?${LEVEL}(?:$|[\\s:\\])>|])`,
);
const AFTER_TIME = new RegExp(`^${LEVEL}(?:\\t|:| {2})`, 'i');

function severityOfLevel(level: string): number {
  if (IS_ERROR.test(level)) return SEVERITY.error;
  return IS_WARN.test(level) ? SEVERITY.warn : SEVERITY.info;
}

/** Reads the outermost object's own level. The text may be cut off, so it is not parsed. */
export function jsonSeverity(text: string): number {
  let depth = 0;
  JSON_TOKEN.lastIndex = 0;
  for (let token; (token = JSON_TOKEN.exec(text)?.[0]);) {
    if (token === '{') depth++;
    else if (token === '}') depth--;
    else if (depth === 1 && JSON_FIELD.test(token)) {
      JSON_VALUE.lastIndex = JSON_TOKEN.lastIndex;
      const level = JSON_VALUE.exec(text)?.[1];
      if (level) return severityOfLevel(level);
    }
  }
  return SEVERITY.info;
}

export function declaredSeverity(message: string, followsTime: boolean): number | undefined {
  const match =
    (message[0] === '[' ? IN_BRACKETS : AT_START).exec(message) ??
    (message.includes('=') ? LOGFMT.exec(message) : null) ??
    (followsTime ? (AFTER_FIELDS.exec(message) ?? AFTER_TIME.exec(message)) : null);
  return match ? severityOfLevel(match[1] ?? match[2] ?? match[3] ?? match[4]!) : undefined;
}
