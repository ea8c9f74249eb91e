// Finds the few patterns that are worth trying on a line. Most are then never run, nor even compiled.
import type { Pattern } from './pattern.ts';

const KEY_LENGTH = 3;
/** Plain text that no quantifier follows; or a group's start, end or bar; or a stretch of anything else. */
const TOKEN =
  /((?:[^\\[().^$|?*+{]|\\\W){3,})(?![?*+{])|(\((?:\?<?[:=!])?|\)(?:[?*]|\{[\d,]+\})?|\|)|(?:\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}|\\.|\[(?:\\.|[^\]\\])*\]|.)(?:[?*+^$]|\{[\d,]+\})*/g;

interface Group {
  /** Texts of which a match of any finished alternative holds one, or undefined if an alternative has none. */
  texts: string[] | undefined;
  /** The most telling such texts of the current alternative, and the length of their shortest. */
  best: string[];
  length: number;
}

function offer(group: Group, texts: string[]): void {
  let length = Infinity;
  for (let at = 0; at < texts.length; at++) length = Math.min(length, texts[at]!.length);
  if (length <= group.length) return;
  group.best = texts;
  group.length = length;
}

function endAlternative(group: Group): string[] | undefined {
  group.texts = group.length ? group.texts?.concat(group.best) : undefined;
  group.length = 0;
  return group.texts;
}

/** Texts of three or more characters, in small letters, of which every match holds one. Empty if there are none. */
export function requiredTexts({ source }: RegExp): string[] {
  const outer: Group[] = [];
  let group: Group = { texts: [], best: [], length: 0 };
  TOKEN.lastIndex = 0;
  for (let found; (found = TOKEN.exec(source));) {
    const text = found[1];
    const mark = found[2];
    if (text) offer(group, [text.replace(/\\(.)/g, '$1').toLowerCase()]);
    else if (mark === '|') endAlternative(group);
    else if (mark?.[0] === '(') {
      outer.push(group);
      // What a lookaround holds is no part of the match.
      group = { texts: mark === '(' || mark === '(?:' ? [] : undefined, best: [], length: 0 };
    } else if (mark) {
      const texts = endAlternative(group);
      group = outer.pop()!;
      if (texts && mark === ')') offer(group, texts);
    }
  }
  return endAlternative(group) ?? [];
}

const SLOT_BITS = 5;
const SLOTS = 1 << (SLOT_BITS * KEY_LENGTH);
const nextSlot = (slot: number, code: number): number => ((slot << SLOT_BITS) ^ code) & (SLOTS - 1);

export class PatternIndex {
  private readonly patterns: readonly Pattern[];
  private readonly always: number[] = [];
  /** Texts by a hash of their last three characters, each with its pattern's place in the table. */
  private readonly bySlot = new Map<number, { text: string; at: number }[]>();
  /** For each slot with texts, the last search that met it. Other slots hold 0. */
  private readonly metIn = new Uint32Array(SLOTS);
  private search = 1;

  constructor(patterns: readonly Pattern[]) {
    this.patterns = patterns;
    patterns.forEach(({ match }, at) => {
      const texts = requiredTexts(match);
      if (!texts.length) this.always.push(at);
      for (const text of texts) {
        let slot = 0;
        for (let index = text.length - KEY_LENGTH; index < text.length; index++)
          slot = nextSlot(slot, text.charCodeAt(index));
        if (!this.metIn[slot]) this.bySlot.set(slot, []);
        this.metIn[slot] = this.search;
        this.bySlot.get(slot)!.push({ text, at });
      }
    });
  }

  /** The first pattern of the table that `accepts` takes, of those that can match in `line`. */
  find(line: string, accepts: (pattern: Pattern) => boolean): Pattern | undefined {
    const { metIn, patterns } = this;
    const search = (this.search = (this.search % 0xffffffff) + 1);
    const small = line.toLowerCase();
    const worthTrying = this.always.slice();
    for (let end = 0, slot = 0; end < small.length; end++) {
      slot = nextSlot(slot, small.charCodeAt(end));
      if (metIn[slot] === 0 || metIn[slot] === search) continue;
      metIn[slot] = search;
      const keys = this.bySlot.get(slot)!;
      for (let index = 0; index < keys.length; index++)
        if (small.includes(keys[index]!.text)) worthTrying.push(keys[index]!.at);
    }
    let first = patterns.length;
    for (let index = 0; index < worthTrying.length; index++) {
      const at = worthTrying[index]!;
      if (at < first && accepts(patterns[at]!)) first = at;
    }
    return patterns[first];
  }
}
