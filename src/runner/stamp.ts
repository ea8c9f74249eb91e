// Times are microseconds since 1970, which a number holds exactly.
export const SECOND = 1_000_000;

/** `2026-12-21T12:02:17.3739471Z` and a space. */
export const STAMP_BYTES = 29;

const SHAPE = Buffer.from('0000-00-00T00:00:00.0000000Z ');
const ZERO = 48;
const SECOND_BYTES = 19;
// Unless the clock is set, a log's stamps lie between its first, less a small correction, and the longest run's end.
const CLOCK_STEP = 300 * SECOND;
const LONGEST_RUN = 35 * 86_400 * SECOND;

const lastSecond = Buffer.from(SHAPE.subarray(0, SECOND_BYTES));
let lastSecondTime = NaN;

/** How many of the bytes from `at` on, 29 at most, have a stamp's shape. The first `known` do. */
export function stampPrefix(bytes: Buffer, at: number, known = 0): number {
  const available = Math.min(STAMP_BYTES, bytes.length - at);
  for (let index = known; index < available; index++) {
    const byte = bytes[at + index]!;
    if (SHAPE[index] === ZERO ? byte < ZERO || byte > ZERO + 9 : byte !== SHAPE[index]) return index;
  }
  return available;
}

/** Whether a log whose clock began at `origin` can hold `time` without the clock having been set. */
export function isNear(origin: number, time: number): boolean {
  const second = Math.floor(time / SECOND) * SECOND;
  return second > origin - CLOCK_STEP && second < origin + LONGEST_RUN;
}

/** A log's origin, after a message of this time. It is the first stamp, or the first since the clock was set. */
export function originAfter(origin: number, time: number): number {
  return time && !(origin && isNear(origin, time)) ? time : origin;
}

/** The time of the stamp at `at`, or NaN if there is none. Unless `origin` is 0, a stamp counts only if it is near that. */
export function stampTime(bytes: Buffer, at: number, origin: number): number {
  if (at + STAMP_BYTES > bytes.length) return NaN;
  let same = 0;
  while (same < SECOND_BYTES && bytes[at + same] === lastSecond[same]) same++;
  if (stampPrefix(bytes, at, same) < STAMP_BYTES) return NaN;
  if (same < SECOND_BYTES) {
    bytes.copy(lastSecond, 0, at, at + SECOND_BYTES);
    lastSecondTime = Date.parse(`${lastSecond.toString('latin1')}Z`) * 1000;
  }
  const plausible = origin
    ? isNear(origin, lastSecondTime)
    : lastSecondTime > 0 && Number.isSafeInteger(lastSecondTime);
  if (!plausible) return NaN;
  let micros = 0;
  for (let index = at + 20; index < at + 26; index++) micros = micros * 10 + bytes[index]! - ZERO;
  return lastSecondTime + micros;
}

/** The stamp's seventh digit, in nanoseconds. */
export function stampNanos(bytes: Buffer, at: number): number {
  return (bytes[at + 26]! - ZERO) * 100;
}

export function toNanos(time: number): bigint {
  return BigInt(Math.round(time)) * 1000n;
}
