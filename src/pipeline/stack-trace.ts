import { SEVERITY } from '../common/record.ts';

/** The clean text of a message, counted from the candidate head. There is none past the step's end or the size limit. */
export type TextAt = (index: number) => string | undefined;

export interface Joined {
  messages: number;
  severity: number;
}

const PYTHON = /^Traceback \(most recent call last\):$/;
const THROWN = /^(?:Exception in thread |Unhandled exception|[\w.$]*(?:Error|Exception)\b)/;

export function mayStartTrace(text: string): boolean {
  const head = text.slice(0, 512);
  return PYTHON.test(head) || THROWN.test(head);
}

/** The stack trace that starts at message 0, if it has two messages or more. It reads no further than it must. */
export function findTrace(textAt: TextAt): Joined | undefined {
  const head = textAt(0) ?? '';
  if (!mayStartTrace(head)) return undefined;
  const isPython = PYTHON.test(head);
  const frame = isPython ? /^ {2}/ : /^(?:\s{1,16}(?:at |\.\.\. \d+ more)|Caused by: )/;
  let messages = 1;
  while (frame.test(textAt(messages) ?? '')) messages++;
  if (isPython && messages > 1 && /^[\w.]{1,200}(?::|$)/.test(textAt(messages) ?? '')) messages++;
  return messages > 1 ? { messages, severity: SEVERITY.error } : undefined;
}
