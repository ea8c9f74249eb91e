// Finds the few patterns that are worth trying on a line. Most are then never run, nor even compiled.
import type { Pattern } from './pattern.ts';

const KEY_LENGTH = 3;
const TOKEN =
  /(\\u[\da-f]{4}|\\x[\da-f]{2}|\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?<?[:=!])?|.)([?*+]\??|\{[\d,]+\}\??)?/gs;
const LITERAL = /^(?:\\[^\w]|[^\\[().^$|])$/;

interface Group {
  /** For each finished alternative, texts of which a match holds one. Empty if there are none. */
  alternatives: string[][];
  best: string[];
  run: string;
  isLookaround: boolean;
}

const shortest = (texts: string[]): number =>
  texts.length ? Math.min(...texts.map(({ length }) => length)) : 0;

function offer(group: Group, texts: string[]): void {
  if (shortest(texts) >= KEY_LENGTH && shortest(texts) > shortest(group.best)) group.best = texts;
}

function endRun(group: Group): void {
  if (group.run.length >= KEY_LENGTH) offer(group, [group.run]);
  group.run = '';
}

function close(group: Group): string[] {
  const all = [...group.alternatives, group.best];
  return group.isLookaround || all.some(({ length }) => !length) ? [] : all.flat();
}

/** Texts in small letters, of which every match holds at least one. Empty if the expression has none. */
export function requiredTexts({ source }: RegExp): string[] {
  const open = (isLookaround: boolean): Group => ({ alternatives: [], best: [], run: '', isLookaround });
  const outer: Group[] = [];
  let group = open(false);
  TOKEN.lastIndex = 0;
  for (let found; (found = TOKEN.exec(source));) {
    const token = found[1]!;
    const quantifier = found[2];
    if (!quantifier && LITERAL.test(token)) {
      group.run += token[token.length - 1];
      continue;
    }
    endRun(group);
    if (token === '|') {
      group.alternatives.push(group.best);
      group.best = [];
    } else if (token[0] === '(') {
      outer.push(group);
      group = open(/[=!]/.test(token));
    } else if (token === ')') {
      const texts = close(group);
      group = outer.pop()!;
      if (!quantifier || quantifier[0] === '+') offer(group, texts);
    }
  }
  endRun(group);
  return close(group).map((text) => text.toLowerCase());
}

const SLOT_BITS = 5;
const SLOTS = 1 << (SLOT_BITS * KEY_LENGTH);
const nextSlot = (slot: number, code: number): number => ((slot << SLOT_BITS) ^ code) & (SLOTS - 1);

export class PatternIndex {
  private readonly patterns: readonly Pattern[];
  private readonly always: number[] = [];
  private readonly isUsed = new Uint8Array(SLOTS);
  private readonly bySlot = new Map<number, { text: string; at: number }[]>();

  constructor(patterns: readonly Pattern[]) {
    this.patterns = patterns;
    patterns.forEach(({ match }, at) => {
      const texts = requiredTexts(match);
      if (!texts.length) this.always.push(at);
      for (const text of texts) {
        let slot = 0;
        for (let index = 0; index < KEY_LENGTH; index++) slot = nextSlot(slot, text.charCodeAt(index));
        if (!this.isUsed[slot]) this.bySlot.set(slot, []);
        this.isUsed[slot] = 1;
        this.bySlot.get(slot)!.push({ text, at });
      }
    });
  }

  /** The first pattern of the table that `accepts` takes, of those that can match in `line`. */
  find(line: string, accepts: (pattern: Pattern) => boolean): Pattern | undefined {
    const small = line.toLowerCase();
    const worthTrying = this.always.slice();
    for (let end = 0, slot = 0; end < small.length; end++) {
      slot = nextSlot(slot, small.charCodeAt(end));
      if (!this.isUsed[slot]) continue;
      const keys = this.bySlot.get(slot)!;
      for (let index = 0; index < keys.length; index++) {
        const { text, at } = keys[index]!;
        if (small.startsWith(text, end + 1 - KEY_LENGTH) && !worthTrying.includes(at)) worthTrying.push(at);
      }
    }
    let first = this.patterns.length;
    for (let index = 0; index < worthTrying.length; index++) {
      const at = worthTrying[index]!;
      if (at < first && accepts(this.patterns[at]!)) first = at;
    }
    return this.patterns[first];
  }
}
