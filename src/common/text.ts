import { UsageError } from './errors.ts';

/** Decodes a file as people save it: UTF-8 or UTF-16, with or without a BOM, with any line ends. */
export function decodeText(bytes: Uint8Array, what: string): string {
  const [first, second] = bytes;
  let encoding = 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) encoding = 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) encoding = 'utf-16be';
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new UsageError(`${what} is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
  }
  if (text.includes('\0')) throw new UsageError(`${what} is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
  return text.replace(/\r\n?/g, '\n');
}

/** Makes text safe for a terminal: control and direction characters become visible escapes. Tabs stay. */
export function printable(text: string): string {
  return text.replace(/[\x00-\x08\x0a-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, '0')}`;
  });
}

/** JSON leaves these as they are, but a terminal or a line splitter would act on them. */
const UNSAFE_IN_JSON = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** One line of JSON that is safe for a terminal. */
export function printableJson(value: object): string {
  return JSON.stringify(value).replace(
    UNSAFE_IN_JSON,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
