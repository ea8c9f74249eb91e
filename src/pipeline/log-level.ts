// The level that a logging framework gave a line. It outweighs the line's words.
import { SEVERITY } from '../common/record.ts';

const ERROR = 'ERROR|ERRO|ERR|FATAL|FATA|CRITICAL|CRIT|SEVERE|PANIC';
const WARN = 'WARNING|WARN|WRN';
const PLAIN = 'INFO|INF|INFORMATION|NOTICE|DEBUG|DEBU|DBG|TRACE|VERBOSE|FINE';
const LEVEL = `(${ERROR}|${WARN}|${PLAIN})`;
const IS_ERROR = new RegExp(`^(?:${ERROR}|[EF])$`, 'i');
const IS_WARN = new RegExp(`^(?:${WARN}|W)$`, 'i');

const FIELD = '(?:log\\.|@|log_?)?(?:level|lvl|severity|levelname|severity_?text)';
const JSON_LEVEL = new RegExp(`"${FIELD}": ?"?(\\w+)`, 'i');
const LOGFMT_LEVEL = new RegExp(`^(?:[\\w.]+=(?:"[^"]*"|[^\\s"]*) )*?${FIELD}="?(\\w+)"? `, 'i');
const KLOG_LEVEL = /^([IWEF])\d{4} \d\d:\d\d/;
const LEADING_LEVEL = new RegExp(`^(?:\\[ ?${LEVEL} *\\]|${LEVEL}(?:$|[\\s:[|]))`);
const BRACKETED_LEVEL = new RegExp(`^\\[(?:\\w+:)?${LEVEL} *\\]`, 'i');
const LEVEL_AFTER_TIME = new RegExp(`^(?:\\S+\\s+){0,4}?[[(]?(?:\\w+\\.)?${LEVEL}(?:$|[\\s:\\])|])`);

function severityOfLevel(level: string): number {
  // pino and bunyan count in tens.
  const number = Number(level);
  if ((number >= 50 && number <= 60) || IS_ERROR.test(level)) return SEVERITY.error;
  return number === 40 || IS_WARN.test(level) ? SEVERITY.warn : SEVERITY.info;
}

export function declaredSeverity(message: string, followsTime: boolean): number | undefined {
  if (message.startsWith('{"') || message.startsWith('{ "')) {
    return severityOfLevel(JSON_LEVEL.exec(message)?.[1] ?? 'info');
  }
  const match =
    LEADING_LEVEL.exec(message) ??
    BRACKETED_LEVEL.exec(message) ??
    KLOG_LEVEL.exec(message) ??
    LOGFMT_LEVEL.exec(message) ??
    (followsTime ? LEVEL_AFTER_TIME.exec(message) : null);
  return match ? severityOfLevel(match[1] ?? match[2]!) : undefined;
}
