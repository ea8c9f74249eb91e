import type { ZlibOptions } from 'node:zlib';

/**
 * Level 1 is the fastest. One chunk holds any result, so that zlib leaves no pieces behind for the garbage
 * collector; the part of it that is never written takes no memory.
 */
export function compressionOptions({ length }: Uint8Array): ZlibOptions {
  return { level: 1, chunkSize: length + (length >> 8) + 128 };
}

export function gzip(bytes: Uint8Array): Promise<Buffer> {
  const zlib = process.getBuiltinModule('node:zlib');
  return new Promise((resolve, reject) => {
    zlib.gzip(bytes, compressionOptions(bytes), (error, zipped) => (error ? reject(error) : resolve(zipped)));
  });
}
