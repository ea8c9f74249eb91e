import { foldCase } from '../../../query/ast.ts';
import { firstMatch, type Needle } from '../../../query/highlight.ts';
import { type Level, levelOf } from '../../../query/fields.ts';
import type { Line } from '../../../query/api/results.ts';

export interface Group {
  /** The row of its title. */
  start: number;
  /** The row after its last, once its end has been seen. */
  end?: number;
  hasError: boolean;
}

/** One physical line on the screen. A record of several lines has several. */
export interface Row {
  ref: string;
  time: string;
  number: number;
  text: string;
  level: Level;
  isCommand: boolean;
  /** Whether it is the first row of its record. */
  leads: boolean;
  group?: Group;
}

const MARKER = /^##\[(group|endgroup|error|warning|notice|debug|command)\]/;
const PREFIXES: Record<string, string> = {
  error: 'Error: ',
  warning: 'Warning: ',
  notice: 'Notice: ',
  debug: 'Debug: ',
};

/** A record's text as GitHub shows it. */
export function shownText(body: string): string {
  return body.replace(MARKER, (_, marker: string) => PREFIXES[marker] ?? '');
}

/** A step's lines as rows and groups, built up as pages arrive. */
export class StepRows {
  readonly rows: Row[] = [];
  /** The first row of each error. */
  readonly errors: number[] = [];
  records = 0;
  #group: Group | undefined;

  append(lines: Line[]): void {
    this.records += lines.length;
    for (const { ref, time, line, severity, body } of lines) {
      const [marked = '', marker = ''] = MARKER.exec(body) ?? [];
      if (this.#group && (marker === 'group' || marker === 'endgroup')) {
        this.#group.end = this.rows.length;
        this.#group = undefined;
      }
      if (marker === 'endgroup' && body === marked) continue;
      if (marker === 'group') this.#group = { start: this.rows.length, hasError: false };
      const level = levelOf(severity);
      if (level === 'error' || level === 'fatal') {
        this.errors.push(this.rows.length);
        if (this.#group) this.#group.hasError = true;
      }
      shownText(body)
        .split(/\r?\n/)
        .forEach((text, index) => {
          const number = line > 0 ? line + index : this.rows.length + 1;
          this.rows.push({
            ref,
            time,
            number,
            text,
            level,
            isCommand: marker === 'command',
            leads: index === 0,
            group: this.#group,
          });
        });
    }
  }

  /** The rows that hold a case-folded text, by index. */
  holding(needle: string): number[] {
    return this.rows.flatMap(({ text }, index) => (foldCase(text).includes(needle) ? [index] : []));
  }

  /** For each of these records, its first row with a match, or else its first. */
  ofRecords(refs: Set<string>, needles: Needle[]): number[] {
    const chosen = new Map<string, number>();
    const matches = (index: number): boolean => firstMatch(this.rows[index]!.text, needles) >= 0;
    this.rows.forEach(({ ref }, index) => {
      if (!refs.has(ref)) return;
      const earlier = chosen.get(ref);
      if (earlier === undefined || (!matches(earlier) && matches(index))) chosen.set(ref, index);
    });
    return [...chosen.values()];
  }

  /** The rows that are not folded away, by index. */
  visible(isOpen: (group: Group) => boolean): number[] {
    const indexes: number[] = [];
    for (let index = 0; index < this.rows.length; index++) {
      indexes.push(index);
      const { group } = this.rows[index]!;
      if (group?.start === index && !isOpen(group)) index = (group.end ?? this.rows.length) - 1;
    }
    return indexes;
  }
}
