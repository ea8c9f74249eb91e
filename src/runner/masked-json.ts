// The runner logs indented JSON and then masks it, which can replace braces, quotes, escapes and digits.
// Indentation survives, so each line is read on its own.

export interface JsonLine {
  depth: number;
  key: string;
  /** Undefined where an object or a list opens, and for null. A masked brace reads as `***`. */
  value: string | undefined;
}

const MEMBER = /^( +)"([^"]{1,100})": /;
const MEMBER_WITH_MASKED_QUOTES = /^( +)\*\*\*([^*]{1,100})\*\*\*: (?:\*\*\*(.+)\*\*\*(?=,?$))?/;
const ESCAPE = /\\(?:u[\da-f]{4}|["\\/bfnrt])/gi;

function unescape(code: string): string {
  try {
    return JSON.parse(`"${code}"`) as string;
  } catch {
    return code;
  }
}

function scalarOf(written: string): string | undefined {
  const text = written.endsWith(',') ? written.slice(0, -1) : written;
  if (text === 'null' || /^[[{]/.test(text)) return undefined;
  // Whole numbers are written as floats.
  if (!text.includes('"')) return text.replace(/\.(0|\*\*\*)$/, '');
  const closing = /"(\*\*\*)?$/.exec(text.slice(1));
  return text
    .slice(text.startsWith('"') ? 1 : 0, closing ? closing.index + 1 : undefined)
    .replace(ESCAPE, unescape);
}

function withQuotes(line: string): string {
  return line.replace(
    MEMBER_WITH_MASKED_QUOTES,
    (_, indent: string, key: string, text?: string) => `${indent}"${key}": ${text ? `"${text}"` : ''}`,
  );
}

export function parseJsonLine(logged: string): JsonLine | undefined {
  const line = logged.includes('"') ? logged : withQuotes(logged);
  const match = MEMBER.exec(line);
  return match
    ? { depth: match[1]!.length >> 1, key: match[2]!, value: scalarOf(line.slice(match[0].length)) }
    : undefined;
}
