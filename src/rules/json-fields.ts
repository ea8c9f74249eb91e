import type { Attributes } from '../common/record.ts';
import { KIB } from '../common/units.ts';

export const JSON_PREFIX = 'json.';
/** Every line that has fields holds this. */
export const JSON_LITERALS = ['{'];
export const JSON_LIMITS = { line: 64 * KIB, fields: 64, depth: 4, name: 128, value: 1024 };

const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"?|[-\d*][\d.eE+*-]*/g;
/** A number with a mask in it is no JSON, and a long one would be rounded. Both are kept as strings. */
const NO_PLAIN_NUMBER = /\*\*\*|(?<![.\d])\d{16}/;

export function looksLikeObject(line: string): boolean {
  const text = line.trim();
  return line.length <= JSON_LIMITS.line && text.startsWith('{') && text.endsWith('}');
}

function parseObject(line: string): object | undefined {
  if (!looksLikeObject(line)) return undefined;
  const text = line.trim();
  const quote = (token: string): string =>
    !token.startsWith('"') && NO_PLAIN_NUMBER.test(token) ? `"${token}"` : token;
  try {
    return JSON.parse(NO_PLAIN_NUMBER.test(text) ? text.replace(STRING_OR_NUMBER, quote) : text) as object;
  } catch {
    return undefined;
  }
}

function stringOf(value: unknown, clean: (text: string) => string): string | undefined {
  try {
    return JSON.stringify(value, (_, inner: unknown) => (typeof inner === 'string' ? clean(inner) : inner));
  } catch {
    // It is nested too deeply to be written again.
    return undefined;
  }
}

/** Cuts between characters. */
function cut(text: string, length: number): string {
  return text.length <= length ? text : text.slice(0, length).replace(/[\ud800-\udbff]$/, '');
}

/** The fields of a line that is a JSON object. `clean` sees each name and string whole, before it is cut. */
export function jsonFields(line: string, clean = (text: string): string => text): Attributes | undefined {
  const root = parseObject(line);
  if (!root) return undefined;
  const fields: Attributes = {};
  let room = JSON_LIMITS.fields;
  // Breadth first, so that one large object cannot crowd out `msg`.
  const objects = [{ object: root, prefix: JSON_PREFIX, depth: 1 }];
  for (const { object, prefix, depth } of objects) {
    for (const [key, value] of Object.entries(object) as [string, unknown][]) {
      const name = prefix + clean(key);
      if (value === null || key === '' || name.length > JSON_LIMITS.name || name in fields) continue;
      if (typeof value === 'object' && !Array.isArray(value) && depth < JSON_LIMITS.depth) {
        objects.push({ object: value, prefix: `${name}.`, depth: depth + 1 });
        continue;
      }
      if (typeof value === 'boolean' || Number.isFinite(value)) {
        fields[name] = value as boolean | number;
      } else {
        const text = typeof value === 'object' ? stringOf(value, clean) : clean(String(value));
        if (text === undefined) continue;
        fields[name] = cut(text, JSON_LIMITS.value);
      }
      if (--room === 0) return fields;
    }
  }
  return fields;
}
