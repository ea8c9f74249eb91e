import { SEVERITY } from '../../common/record.ts';
import { severityOf } from '../severity/severity.ts';
import { formatOpenedBy, type LineAt } from './trace-formats.ts';

/** The clean text of a message, counted from the candidate head. There is none past the step's end or the size limit. */
export type TextAt = (index: number) => string | undefined;

export interface Joined {
  messages: number;
  severity: number;
}

const HEAD_LENGTH = 400;
const TAIL_LENGTH = 100;
/** What BuildKit and Compose put before each line of one process. The groups say which process that is. */
const WRAPPER = /^(?:(#\d+) \d+\.\d+(?: |$)|([a-z][\w.-]*[-_]\d+) +\|(?: |$))/;

/** A message's first line. Only the two ends of a long one tell what it is. */
function outline(text: string): string {
  const lineEnd = text.indexOf('\n');
  const line = lineEnd < 0 ? text : text.slice(0, lineEnd);
  return line.length > HEAD_LENGTH + TAIL_LENGTH
    ? `${line.slice(0, HEAD_LENGTH)}…${line.slice(-TAIL_LENGTH)}`
    : line;
}

function unwrap(line: string): { process: string | undefined; rest: string } {
  const match = WRAPPER.exec(line);
  return { process: match?.[1] ?? match?.[2], rest: match ? line.slice(match[0].length) : line };
}

/**
 * Whether a line may start a trace. Most errors have none, so it pays to know of those that need a frame to follow:
 * one that comes within `FRAME_REACH` lines, and before any other head.
 */
export function mayStartTrace(text: string): boolean | 'if a frame follows' {
  if (text.startsWith('##[')) return false;
  const { process, rest } = unwrap(outline(text));
  const format = formatOpenedBy(rest);
  return format?.needsFrame && process === undefined ? 'if a frame follows' : format !== undefined;
}

/**
 * The stack trace that starts at message 0, if it has two messages or more. The answer depends on the texts alone,
 * and no message is asked for unless it could change the answer.
 */
export function findTrace(textAt: TextAt): Joined | undefined {
  const first = textAt(0);
  if (first === undefined || !mayStartTrace(first)) return undefined;
  const head = outline(first);
  const { process, rest } = unwrap(head);
  const lineAt: LineAt = (index) => {
    const text = textAt(index);
    if (text === undefined || text.startsWith('##[')) return undefined;
    if (process === undefined) return outline(text);
    const line = unwrap(outline(text));
    return line.process === process ? line.rest : undefined;
  };
  const messages = formatOpenedBy(rest)!.measure(lineAt);
  if (messages < 2) return undefined;
  return { messages, severity: severityOf(head) === SEVERITY.warn ? SEVERITY.warn : SEVERITY.error };
}
