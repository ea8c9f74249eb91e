import { messageOf } from './errors.ts';
import { log } from './log.ts';
import { KIB } from './units.ts';

const PAGE_BYTES = 64 * KIB;

/**
 * Starts a module that `npm run bundle` has compiled, and returns its functions with two views of its memory.
 * Where WebAssembly cannot run it warns, and returns undefined.
 */
export function startWebAssembly<Functions>(
  base64: string,
  memoryBytes: number,
  imports: WebAssembly.Imports = {},
): (Functions & { bytes: Buffer; words: Int32Array }) | undefined {
  try {
    if (new Uint8Array(Uint16Array.of(1).buffer)[0] !== 1) throw new Error('this processor is big-endian');
    const pages = Math.ceil(memoryBytes / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const module = new WebAssembly.Module(Buffer.from(base64, 'base64'));
    const { exports } = new WebAssembly.Instance(module, { ...imports, env: { memory } });
    return {
      ...(exports as Functions),
      bytes: Buffer.from(memory.buffer),
      words: new Int32Array(memory.buffer),
    };
  } catch (error) {
    log.warnOnce(
      'WebAssembly',
      `WebAssembly cannot run here (${messageOf(error)}), so lines cost several times the CPU. Check for --jitless and ulimit -v.`,
    );
    return undefined;
  }
}
