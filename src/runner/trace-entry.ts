// The first line of an entry in a Worker or Runner log: `[2026-12-21 12:02:18Z INFO StepsRunner] text`.

export const ENTRY_MARKER = '[';

export interface EntryHead {
  /** In microseconds, though only whole seconds are logged. */
  time: number;
  level: string;
  source: string;
  text: string;
}

// Some locales write the time with dots.
const HEAD = /^\ufeff?\[(\d{4}-\d\d-\d\d) (\d\d)[:.](\d\d)[:.](\d\d)Z ([A-Z]{3,4}) {1,2}([^\]\s]{1,80})\] ?/;

export function parseEntryHead(line: string): EntryHead | undefined {
  const match = HEAD.exec(line);
  if (!match) return undefined;
  const time = Date.parse(`${match[1]}T${match[2]}:${match[3]}:${match[4]}Z`) * 1000;
  if (!(time > 0) || !Number.isSafeInteger(time)) return undefined;
  return { time, level: match[5]!, source: match[6]!, text: line.slice(match[0].length) };
}

export function isJobMessage({ source, text }: EntryHead): boolean {
  return source === 'Worker' && text.startsWith('Job message:');
}

export const TRACED_OUTPUT = 'Enqueue web console line queue: ';

/** With its verbose trace on, the runner logs each message of a step as it comes. */
export function isTracedOutput({ source, text }: EntryHead): boolean {
  return source === 'JobServerQueue' && text.startsWith(TRACED_OUTPUT);
}

/** The start of a text that is to be kept. A plain slice would hold all of the text in memory. */
export function clipped(text: string, maxLength: number): string {
  return text.length > maxLength ? Buffer.from(text.slice(0, maxLength)).toString() : text;
}
