/** Level 1: on logs, the default level takes about three times as long to save a little more. */
export function gzip(bytes: Uint8Array): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    process
      .getBuiltinModule('node:zlib')
      .gzip(bytes, { level: 1 }, (error, zipped) => (error ? reject(error) : resolve(zipped)));
  });
}
