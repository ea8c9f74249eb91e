function text(value) {
  const bytes = Buffer.from(value);
  return Buffer.concat([varint(bytes.length), bytes]);
}

function varint(number) {
  return number < 128
    ? Buffer.of(number)
    : Buffer.concat([Buffer.of((number & 127) | 128), varint(number >> 7)]);
}

const uint32 = (number) => Buffer.from(Uint32Array.of(number).buffer);
const BLOCK_INFO = Buffer.of(1, 0, 2, 255, 255, 255, 255, 0);
const PLAIN_SERIALISATION = Buffer.of(0);

/**
 * A small JSONCompact result of texts and UInt32s, as a Native block. ClickHouse's Go client expects the
 * headers of a recent protocol, which only a server writes.
 */
export function nativeBlockOf({ meta, data }) {
  const columns = meta.flatMap(({ name, type }, index) => {
    const values = data.map((row) => (type === 'UInt32' ? uint32(row[index]) : text(String(row[index]))));
    return [text(name), text(type === 'UInt32' ? type : 'String'), PLAIN_SERIALISATION, ...values];
  });
  return Buffer.concat([BLOCK_INFO, varint(meta.length), varint(data.length), ...columns]);
}
