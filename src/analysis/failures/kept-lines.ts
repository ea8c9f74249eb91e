// The lines of a step that are worth ranking, in bounded memory: all of its end, and the likely ones from before.
import { shorten, type Line } from './failure.ts';

/** An indented line mostly continues the one above it, so it counts as this much output. */
export const INDENTED_DISTANCE = 0.3;
const SPACE = 32;
const MAX_LINE = 1000;
/** A shorter line tells nothing. */
const MIN_TELLING = 5;
const TAIL_LINES = 400;
/** Of the earlier lines that may matter, so many of the first are kept, and so many of the last. */
const FIRST_EARLY_LINES = 200;
const LAST_EARLY_LINES = 500;
/** A failure's reason is often on the lines below it. */
const FOLLOWING_LINES = 4;

/** Far from the end only a failed test or a definite cause can win, and nearly all of those hold one of these. */
export const MAY_MATTER =
  /FAIL|ERR|[Ff]ail(?:ed|ure|ing)|[Ee]rrors?\b|Exception\b|[✕✗✘✖×●❌]|not ok|panic|fatal|o space|of memory|ould not|ndefined|\(fail\)|Sanitizer|reformat|formatting|CONFLICT|\*\* | \[E\]|^ *(?:\d+\)|\[-\]) |:\d+:\d+: (?!warning|note)|^[Ee][: ] /;

export interface KeptLine extends Line {
  /** How much output just above it was not kept. */
  skipped: number;
}

/** A slice of a string keeps the whole alive, so one that is kept for long is copied. */
const copyOf = (text: string): string => Buffer.from(text).toString();
/** Lines in a long run share their wholes, so they keep little else alive. */
const COPIED_RUN = 100;

export class KeptLines {
  count = 0;
  private readonly numbers: number[] = [];
  private readonly texts: string[] = [];
  private readonly first: KeptLine[] = [];
  private last: KeptLine[] = [];
  private skipped = 0;
  private following = 0;
  /** How many early lines in a row have been kept. */
  private run = 0;

  add(line: number, text: string): void {
    const slot = this.count++ % TAIL_LINES;
    if (this.count > TAIL_LINES) this.leaveTail(this.numbers[slot]!, this.texts[slot]!);
    this.numbers[slot] = line;
    this.texts[slot] = text.length > MAX_LINE ? copyOf(shorten(text, MAX_LINE)) : text;
  }

  private leaveTail(line: number, text: string): void {
    if (text.length >= MIN_TELLING && MAY_MATTER.test(text)) this.following = FOLLOWING_LINES;
    else if (this.following > 0) this.following--;
    else return void (this.skipped += text.charCodeAt(0) <= SPACE ? INDENTED_DISTANCE : 1);
    this.run = this.skipped ? 0 : this.run + 1;
    const kept = { line, text: this.run < COPIED_RUN ? copyOf(text) : text, skipped: this.skipped };
    this.skipped = 0;
    (this.first.length < FIRST_EARLY_LINES ? this.first : this.last).push(kept);
    if (this.last.length >= 2 * LAST_EARLY_LINES) this.trim();
  }

  private trim(): void {
    const dropped = this.last.splice(0, Math.max(0, this.last.length - LAST_EARLY_LINES));
    for (const { skipped } of dropped) this.last[0]!.skipped += skipped;
  }

  lines(): KeptLine[] {
    this.trim();
    const lines = [...this.first, ...this.last];
    const from = Math.max(0, this.count - TAIL_LINES);
    for (let at = from; at < this.count; at++) {
      const slot = at % TAIL_LINES;
      lines.push({
        line: this.numbers[slot]!,
        text: this.texts[slot]!,
        skipped: at === from ? this.skipped : 0,
      });
    }
    return lines;
  }
}
