// Starts the hot loop, and gives it the tables that it reads.
import { messageOf } from '../../../common/errors.ts';
import { log } from '../../../common/log.ts';
import { CONTEXT_MARK } from '../../../common/run-context.ts';
import { KIB, MIB } from '../../../common/units.ts';
import { SEVERITY_LITERALS, SUSPECT_OPENINGS } from '../../../analysis/severity/prefilter.ts';
import { FRAME_OPENINGS } from '../../../analysis/stack-traces/trace-formats.ts';
import { COMPILED } from './compiled.ts';
import * as layout from './layout.ts';

export interface HotLoop {
  /** Two views of its memory. */
  bytes: Buffer;
  words: Int32Array;
  /** See assembly/loop.ts. */
  encodeLines(
    lastNewline: number,
    limit: number,
    tailBytes: number,
    lineFromEnd: number,
    stopAt: number,
  ): number;
}

export const REQUEST_BUFFER_BYTES = MIB;
/** Enough for several outputs' requests in flight. Memory that is never touched costs nothing. */
export const REQUEST_BUFFERS = 32;
const WASM_PAGE_BYTES = 64 * KIB;

function fillTables(memory: Buffer): void {
  const { CUE_BYTES, CUE_LIST, CUE_TABLE, FRAME, HASH_BITS, HASH_FACTOR, OPENING, OPENING_TABLE } = layout;
  const hashOf = (text: Buffer): number =>
    Math.imul(text.readUIntLE(0, Math.min(4, text.length)), HASH_FACTOR) >>> (32 - HASH_BITS);
  for (const [index, { folded, low, high }] of SEVERITY_LITERALS.entries()) {
    const at = CUE_LIST + (index + 1) * CUE_BYTES;
    const slot = CUE_TABLE + hashOf(folded);
    memory.set(folded, at);
    memory.fill(0xff, at + 16, at + 16 + folded.length);
    memory.writeInt32LE(low, at + 32);
    memory.writeInt32LE(high, at + 36);
    memory[at + 40] = memory[slot]!;
    memory[slot] = index + 1;
  }
  const enter = (openings: readonly string[], sign: number): void => {
    for (const opening of openings) memory[OPENING_TABLE + hashOf(Buffer.from(opening))]! |= sign;
  };
  enter([...SUSPECT_OPENINGS, CONTEXT_MARK], OPENING);
  enter(FRAME_OPENINGS, FRAME);
}

function start(): HotLoop | null {
  try {
    if (new Uint8Array(Uint16Array.of(1).buffer)[0] !== 1) throw new Error('this processor is big-endian');
    const pages = Math.ceil((layout.REQUESTS + REQUEST_BUFFERS * REQUEST_BUFFER_BYTES) / WASM_PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const module = new WebAssembly.Module(Buffer.from(COMPILED, 'base64'));
    const { encodeLines } = new WebAssembly.Instance(module, { env: { memory } }).exports;
    const bytes = Buffer.from(memory.buffer);
    fillTables(bytes);
    return {
      bytes,
      words: new Int32Array(memory.buffer),
      encodeLines: encodeLines as HotLoop['encodeLines'],
    };
  } catch (error) {
    log.warn(
      `WebAssembly cannot run here (${messageOf(error)}), so lines cost several times the CPU. Check for --jitless and ulimit -v.`,
    );
    return null;
  }
}

let instance: HotLoop | null | undefined;

/** Null where it cannot run. The plain path then takes every line. */
export function hotLoop(): HotLoop | null {
  return instance === undefined ? (instance = start()) : instance;
}
