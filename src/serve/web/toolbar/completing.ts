export interface Completing {
  /** Where the text that a suggestion replaces starts. */
  start: number;
  typed: string;
  /** Set if a value is being typed, and not a field's name. */
  field?: string;
}

/** What is being typed at the end of `text`. Inside a phrase there is nothing to complete. */
export function completing(text: string): Completing | undefined {
  let term = 0;
  let value = -1;
  let colon = -1;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at]!;
    if (character === '\\') at++;
    else if (character === '"') quoted = !quoted;
    else if (quoted) continue;
    else if (/[\s()]/.test(character) || (character === '-' && at === term))
      [term, value, colon] = [at + 1, -1, -1];
    else if (character === ':' && colon < 0) [colon, value] = [at, at + 1];
    else if (character === ',' && colon >= 0) value = at + 1;
  }
  if (colon >= 0)
    return { start: value, typed: text.slice(value).replaceAll('"', ''), field: text.slice(term, colon) };
  return quoted ? undefined : { start: term, typed: text.slice(term) };
}
