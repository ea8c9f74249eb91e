// What stays the same in a line when the same thing happens again.

const VARYING =
  /\b\d{4}-\d\d-\d\d[T ][\d:.,]+Z?|\b\d+(?:\.\d+)? ?(?:[mµn]?s|seconds?|minutes?)\b|\/tmp\/[^\s:'"]+|\b(?=[a-f]*\d)[\da-f]{7,64}\b|(?<=\.\w{1,6}[:(])\d+(?:[:,]\d+)?/;

/** The parts of a line that stay, in order. Between each two stood something that varies from run to run. */
export function stableParts(text: string): string[] {
  return text.slice(0, 1000).trim().split(VARYING);
}

/** Equal for two lines that say the same, though times, places in a file, ids or temporary paths differ. */
export function normalForm(text: string): string {
  return stableParts(text).join('*');
}
