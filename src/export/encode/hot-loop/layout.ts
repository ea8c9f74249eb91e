// The memory that the hot loop shares with its callers. Both compilers read this file, so it holds only numbers.

/** The loop reads and writes 16 or 32 bytes at a time, so it may pass the end of an area by this much. */
const OVERRUN = 64;

// What `encode` has written, as 32-bit words.
export const OUTPUT_BYTES = 0;
export const OUTPUT_RECORDS = 4;
export const OUTPUT_LAST_LINE = 8;

// The step at hand, as 32-bit words.
export const TAIL_BYTES = 12;
/** Where in the tail the line's number and the uid's eight digits stand. -1 if they are left out. */
export const LINE_IN_TAIL = 16;
export const UID_IN_TAIL = 20;
/** The sampling hash of the uid's prefix. */
export const UID_HASH = 24;

export const SHORT_LITERAL_COUNT = 28;
/** Never written. */
export const ZERO = 32;

/** For each severity number, 16 bytes: its encoded fields, and in the last byte their length. */
export const SEVERITIES = 64;
/** What follows each body in the step's records. */
export const TAIL = SEVERITIES + 32 * 16;
export const MAX_TAIL_BYTES = 8192;

// One literal. A text holds it where `(text ^ value) & mask` is zero, over 16 bytes.
export const LITERAL_VALUE = 0;
export const LITERAL_MASK = 16;
/** 64 bits: the severity patterns that it calls for. */
export const LITERAL_GROUPS = 32;
export const LITERAL_FLAG = 40;
/** The address of the next literal of the same hash, or 0. */
export const LITERAL_NEXT = 44;
export const LITERAL_BYTES = 48;

/** Literals of under four bytes. For each of their first three bytes there is a table for each nibble. */
export const NIBBLE_TABLES = TAIL + MAX_TAIL_BYTES + OVERRUN;
export const SHORT_LITERALS = NIBBLE_TABLES + 6 * 16;
export const MAX_SHORT_LITERALS = 128;

// The other literals, and lines' openings, are found by a hash of four bytes. A collision costs only time.
export const HASH_FACTOR = 0x1e3779b1;
export const HASH_BITS = 15;
/** A byte for each hash: whether any literal starts so. */
export const LITERAL_FILTER = SHORT_LITERALS + MAX_SHORT_LITERALS * LITERAL_BYTES;
/** For each of a hash's last 10 bits, the address of its first literal. */
export const LITERAL_HEADS = LITERAL_FILTER + (1 << HASH_BITS);
export const HEAD_MASK = 1023;
export const LITERALS = LITERAL_HEADS + (HEAD_MASK + 1) * 4;
export const MAX_LITERALS = 4096;
/** A byte for each hash: the flags of a line that opens so. */
export const OPENINGS = LITERALS + MAX_LITERALS * LITERAL_BYTES;

/** A block of a page. No line that fits in it is long enough to be cut into parts. */
export const INPUT = OPENINGS + (1 << HASH_BITS);
export const MAX_INPUT_BYTES = 64 * 1024;
/** The texts of its lines, less stamps and colour codes. One byte that is no UTF-8 ends each. */
export const TEXT = INPUT + MAX_INPUT_BYTES + OVERRUN;

// One line of the block. A last entry says where the lines end.
export const LINE_INPUT = 0;
export const LINE_TEXT = 4;
export const LINE_FLAGS = 8;
export const LINE_SEVERITY = 12;
export const LINE_NANOS = 16;
export const LINE_GROUPS = 24;
export const LINE_BYTES = 32;
export const LINES = TEXT + MAX_INPUT_BYTES + OVERRUN;
export const MAX_LINES = 2048;

/** Encoded records, on their way to the batches. There is room for the longest. */
export const OUTPUT = LINES + (MAX_LINES + 1) * LINE_BYTES;
export const MAX_OUTPUT_BYTES = 96_000;
export const MEMORY_BYTES = OUTPUT + MAX_OUTPUT_BYTES + OVERRUN;

// A line's flags.
export const ANY_LINE = 1;
/** It is not one whole stamped message, or it holds an escape that is no colour code. */
export const IRREGULAR = 2;
export const SEVERITY_LITERAL = 4;
export const SUSPECT_OPENING = 8;
export const FRAME_OPENING = 16;
export const RULE_LITERAL = 32;
/** The upper 24 bits say whose literals those are. */
export const RULE_BITS_SHIFT = 8;
