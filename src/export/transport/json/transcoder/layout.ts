// The memory that the transcoder shares with its caller. Both compilers read this file, so it holds only numbers.

/** The loop reads and writes 16 or 32 bytes at a time, so it may pass the end of an area by this much. */
const OVERRUN = 64;

// As 32-bit words: how much `transcode` has written, and where the labels of the latest record to be parsed lie.
export const OUTPUT_BYTES = 0;
export const LABELS_FROM = 4;
export const LABELS_TO = 8;

/** The keys of the two attributes that differ from line to line, each with its tag and length. */
export const LINE_KEY = 16;
export const UID_KEY = 48;
/** What stands before a time's nine last digits. The caller writes it. */
export const SECOND_TEXT = 80;

// What a line's record can have besides its labels.
export const IS_LINE = 1;
export const HAS_NUMBER = 2;
export const HAS_UID = 4;

// A template, as 32-bit words and then bytes. It starts with the shape and the labels of the records that it is for.
export const TEMPLATE = 128;
export const TEMPLATE_SHAPE = 0;
export const TEMPLATE_LABELS_BYTES = 4;
/** For each of the four severities, five pieces. Each is a text's address, its length, and the slot that follows. */
export const TEMPLATE_PIECES = 8;
export const PIECE_BYTES = 12;
export const PIECES = 5;
/** The pieces' texts follow the labels. */
export const TEMPLATE_LABELS = TEMPLATE_PIECES + 4 * PIECES * PIECE_BYTES;
export const MAX_TEMPLATE_BYTES = 128 * 1024;

export const NO_SLOT = 0;
export const TIME_SLOT = 1;
export const BODY_SLOT = 2;
export const NUMBER_SLOT = 3;
export const UID_SLOT = 4;

export const INPUT = TEMPLATE + MAX_TEMPLATE_BYTES + OVERRUN;
export const MAX_INPUT_BYTES = 1024 * 1024;
export const MAX_RECORD_BYTES = 80 * 1024;

/** The loop stops once it has written this much. One more record can be six times its own size, and a template's. */
export const FULL_OUTPUT_BYTES = 64 * 1024;
export const OUTPUT = INPUT + MAX_INPUT_BYTES + OVERRUN;
export const MEMORY_BYTES = OUTPUT + FULL_OUTPUT_BYTES + 6 * MAX_RECORD_BYTES + MAX_TEMPLATE_BYTES + OVERRUN;
