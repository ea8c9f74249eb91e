import { type Level, levelOf } from '../../../query/fields.ts';
import type { Line } from '../../../query/results.ts';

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
      `${PREFIXES[marker] ?? ''}${body.slice(marked.length)}`.split(/\r?\n/).forEach((text, index) => {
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
