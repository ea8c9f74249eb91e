import type { ZlibOptions } from 'node:zlib';

/**
 * Level 1 with the largest hash table is the fastest. One chunk holds any result, so that zlib leaves no pieces behind
 * for the garbage collector; the part of it that is never written takes no memory.
 */
export function compressionOptions({ length }: Uint8Array): ZlibOptions {
  return { level: 1, memLevel: 9, chunkSize: length + (length >> 8) + 128 };
}

/** A full request takes about 3 ms. Node's thread pool would spare us that wait, but keep 10 MiB more. */
export function gzip(bytes: Uint8Array): Buffer {
  return process.getBuiltinModule('node:zlib').gzipSync(bytes, compressionOptions(bytes));
}
