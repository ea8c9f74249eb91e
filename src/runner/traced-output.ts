export interface TracedLine {
  text: string;
  /** In whole seconds. */
  time: number;
  /** Its place among the step's traced lines, from 0. */
  index: number;
  beginsMessage: boolean;
}

// A page's unwritten rest is a few KiB, so this much reaches back to what was written.
const MAX_LINES = 512;
const MAX_LENGTH = 131_072;

/** A step's latest lines, as the runner's verbose trace has them. */
export class TracedOutput {
  readonly lines: TracedLine[] = [];
  /** How many there have been. */
  count = 0;
  #length = 0;

  add(text: string, time: number, beginsMessage: boolean): void {
    this.lines.push({ text, time, index: this.count++, beginsMessage });
    this.#length += text.length;
    while (this.#length > MAX_LENGTH || this.lines.length > MAX_LINES)
      this.#length -= this.lines.shift()!.text.length;
  }
}
