import { SECOND, stampTime } from '../../../runner/stamp.ts';
import { startWebAssembly } from '../../../common/web-assembly.ts';
import { COMPILED } from './compiled.ts';
import { MEMORY_BYTES } from './layout.ts';
import { fillFixedTables } from './tables.ts';

/** The functions of assembly/loop.ts. */
interface Passes {
  splitLines(length: number): number;
  nextFlagged(index: number, end: number, flags: number): number;
  flagOpenings(count: number): void;
  flagLiterals(count: number): void;
  flagShortLiterals(count: number): void;
  flagBase64(count: number): void;
  encode(index: number, end: number, number: number, keep: number): number;
}

export interface HotLoop extends Passes {
  /** Two views of its memory. */
  bytes: Buffer;
  words: Int32Array;
  /** The log's origin, by which `splitLines` tells a stamp from text that looks like one. */
  origin: number;
}

function start(): HotLoop | null {
  const secondAt = (at: number): number => Math.floor(stampTime(loop.bytes, at, loop.origin) / SECOND);
  const started = startWebAssembly<Passes>(COMPILED, MEMORY_BYTES, { lines: { secondAt } });
  if (!started) return null;
  const loop: HotLoop = { ...started, origin: 0 };
  fillFixedTables(loop.bytes);
  return loop;
}

let instance: HotLoop | null | undefined;

/** Null where it cannot run. The plain path then takes every line. */
export function hotLoop(): HotLoop | null {
  return instance === undefined ? (instance = start()) : instance;
}
