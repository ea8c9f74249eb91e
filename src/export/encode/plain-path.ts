// From a page's bytes to one record at a time, by way of strings. This defines what a record is.
// The fast path does the same for the common line, and a test holds the two equal.
import { SEVERITY } from '../../common/record.ts';
import { KIB } from '../../common/units.ts';
import { discard } from '../../common/discard.ts';
import type { Rules } from '../../rules/rules.ts';
import { severityOf } from '../../analysis/severity/severity.ts';
import {
  characterBoundary,
  type Cursor,
  type Ending,
  isEchoedScript,
  type Message,
  rawText,
  readMessage,
  withoutColours,
} from '../../runner/page.ts';
import { originAfter, STAMP_BYTES, stampNanos, toNanos } from '../../runner/stamp.ts';

export const MAX_BODY_BYTES = 64 * KIB;
const MAX_TRACE_BYTES = 64 * KIB;
const MAX_TRACE_LINES = 1000;

export interface PlainRecord {
  /** Where the next one starts. */
  to: number;
  /** In nanoseconds. 0 if the log has had no stamp. */
  time: bigint;
  severity: number;
  body: string;
  line: number;
  /** Whether its one line goes on in the next record. */
  unfinished: boolean;
}

export function severityOfText(text: string): number {
  const newline = text.indexOf('\n');
  return severityOf(newline < 0 ? text : text.slice(0, newline));
}

/** The record at `from`, with `cursor` moved past it. Undefined while the bytes do not show where it ends. */
export function readRecord(
  bytes: Buffer,
  from: number,
  ending: Ending,
  cursor: Cursor,
  join?: Rules['join'],
): PlainRecord | undefined {
  const first = readMessage(bytes, from, ending, cursor);
  if (!first) return undefined;
  const raw = rawText(bytes, first);
  const origin = originAfter(cursor.origin, first.time);
  const messages: Message[] = [first];
  const texts = [withoutColours(raw)];
  let lines = first.lines;
  let starved = false;

  const textAt = (index: number): string | undefined => {
    while (texts.length <= index) {
      const next = readMessage(bytes, messages.at(-1)!.to, ending, { origin, part: 0 });
      if (!next) starved ||= ending === 'more' && bytes.length - from < MAX_TRACE_BYTES + STAMP_BYTES;
      if (!next || next.to - from > MAX_TRACE_BYTES || lines + next.lines > MAX_TRACE_LINES) return undefined;
      lines += next.lines;
      messages.push(next);
      texts.push(withoutColours(rawText(bytes, next)));
    }
    return texts[index];
  };
  const isScript = isEchoedScript(raw);
  const joined = first.unfinished || cursor.part > 0 ? undefined : join?.(textAt, isScript);
  if (starved) return undefined;

  messages.length = texts.length = joined?.messages ?? 1;
  const record = {
    to: messages.at(-1)!.to,
    time: first.time ? toNanos(first.time) + BigInt(stampNanos(bytes, from)) : toNanos(cursor.time),
    severity: isScript ? SEVERITY.info : (joined?.severity ?? severityOfText(texts[0]!)),
    body: texts.join('\n'),
    line: cursor.line,
    unfinished: first.unfinished,
  };
  for (const message of messages) {
    cursor.line += message.lines;
    cursor.time = message.time || cursor.time;
    cursor.origin = originAfter(cursor.origin, message.time);
  }
  return record;
}

/** A body as parts of at most 64 KiB, cut between characters. */
export function cutIntoParts(body: string): string[] {
  if (body.length * 3 <= MAX_BODY_BYTES) return [body];
  const bytes = Buffer.from(body);
  const parts: string[] = [];
  for (let from = 0, to; from < bytes.length; from = to) {
    to =
      from + MAX_BODY_BYTES >= bytes.length ? bytes.length : characterBoundary(bytes, from + MAX_BODY_BYTES);
    parts.push(bytes.toString('utf8', from, to));
  }
  discard(bytes);
  return parts;
}
