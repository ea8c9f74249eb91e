// The memory that the hot loop shares with its callers. Both compilers read this file, so it holds only numbers.

// Where the loop stands, as 32-bit words. It starts from the first three, and keeps the others for its latest line.
export const FROM = 0;
export const RECORD = 4;
export const LINE = 8;
export const LATEST_FROM = 12;
export const LATEST_RECORD = 16;
export const LATEST_BODY_END = 20;
/** What the latest line's cues mean, as 64 bits. */
export const MEANINGS = 24;

/** The first 20 bytes that the lines' stamps share, and that second in nanoseconds. */
export const SECOND_TEXT = 32;
export const SECOND_NANOS = 56;

/** For each cue, from 1: 16 bytes of text, 16 that mask its length, its meaning, and the next cue of its hash. */
export const CUE_LIST = 64;
export const CUE_BYTES = 48;
export const MAX_CUES = 255;
// Two tables, by a hash of up to four bytes. A collision costs only time.
export const HASH_FACTOR = 0x1e3779b1;
export const HASH_BITS = 15;
/** The first cue that may start so. */
export const CUE_TABLE = CUE_LIST + (MAX_CUES + 1) * CUE_BYTES;
/** The signs of a line that may open so. */
export const OPENING_TABLE = CUE_TABLE + (1 << HASH_BITS);
/** What follows each body in the step's records. */
export const TAIL = OPENING_TABLE + (1 << HASH_BITS);
export const MAX_TAIL_BYTES = 8192;
export const INPUT = TAIL + MAX_TAIL_BYTES;
export const MAX_INPUT_BYTES = 384 * 1024;
/** The loop reads and writes 16 bytes at a time, so it may pass any end by nearly twice that. */
export const OVERRUN = 32;
export const REQUESTS = INPUT + MAX_INPUT_BYTES + 2 * OVERRUN;

// What a line may show. The loop stops after one that shows any of those that it is told to stop at.
export const CUE = 1;
export const OPENING = 2;
export const FRAME = 4;
/** Comes with those, when the line after has a stamp of the same second. */
export const STANDS_ALONE = 8;

// A record: header | time | header | header | body | tail
export const LOG_RECORD = 0x12;
export const BODY_AT = 21;
/** How far from a tail's end its uid's eight digits start. The severity follows them. */
export const UID_FROM_END = 16;
