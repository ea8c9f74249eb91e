// The uids of a step's lines differ only in a counter at their end. Stored apart, both halves compress to almost
// nothing, and a range of lines can be looked up at once. Any other uid is all prefix, with the number 0.
const PREFIX_LENGTH = 22;
const COUNTER_DIGITS = 8;

export const UID_SQL = `concat(uid_stem, if(uid_number = 0, '', leftPad(toString(uid_number), ${COUNTER_DIGITS}, '0')))`;

/** What `text` spells from `start` on, or 0 if that is not all digits. */
export function digitsOf(text: string, start = 0): number {
  let number = 0;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return 0;
    number = number * 10 + digit;
  }
  return number;
}

export function splitUid(uid: string): { prefix: string; number: number } {
  const number = uid.length === PREFIX_LENGTH + COUNTER_DIGITS ? digitsOf(uid, PREFIX_LENGTH) : 0;
  return { prefix: number > 0 ? uid.slice(0, PREFIX_LENGTH) : uid, number };
}

export function joinUid(prefix: string, number: number): string {
  return number > 0 ? prefix + String(number).padStart(COUNTER_DIGITS, '0') : prefix;
}
