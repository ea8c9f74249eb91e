// The yardstick for speed: about the least that a shipper on Node can do. It reads one copy of each line of a job,
// and sends it with a time, a crude severity, and constant bytes in place of ids. It has no labels, state or retries.
// Usage: node yardstick.js 'DIAG/pages/*_JOB_*.log' PORT
import { openSync, readdirSync, readSync } from 'node:fs';
import { basename, dirname } from 'node:path';

const { Agent, request } = process.getBuiltinModule('node:http');
const [pattern, port] = process.argv.slice(2);
const agent = new Agent({ keepAlive: true });

// One buffer holds the request at its start, and the bytes that were read at its end.
const READ_BYTES = 384 << 10;
const bytes = Buffer.allocUnsafeSlow(2 << 20);
const view = new DataView(bytes.buffer);
const INPUT = bytes.length - READ_BYTES - 4;
const IDS = Buffer.from(
  `\x4a\x10${'t'.repeat(16)}\x52\x08${'s'.repeat(8)}\x32\x2c\x0a\x0elog.record.uid\x12\x1a\x0a\x18${'u'.repeat(24)}`,
  'latin1',
);

const hash = (fourLetters) => Math.imul(fourLetters | 0x20202020, 0x9e3779b1) >>> 16;
const SUSPECT = new Uint8Array(1 << 16);
for (const word of ['erro', 'warn', 'fail', 'pani', 'fata', 'exce'])
  SUSPECT[hash(Buffer.from(word).readInt32LE())] = 1;

/** A field's tag, and its length as a varint padded to four bytes, so that it can be written after the field. */
function header(at, tag, length) {
  bytes[at] = tag;
  view.setUint32(
    at + 1,
    (length & 127) |
      ((length << 1) & 0x7f00) |
      ((length << 2) & 0x7f0000) |
      ((length << 3) & 0x7f000000) |
      0x808080,
    true,
  );
}

/** Encodes the whole lines among `size` bytes of input. Returns the bytes written and the bytes used. */
function encode(size) {
  const last = bytes.lastIndexOf(10, INPUT + size - 1);
  let to = 10,
    from = INPUT,
    clock = 0,
    high = 0,
    low = 0;
  for (; from < last; from++) {
    if (view.getFloat64(from + 11) !== clock) {
      clock = view.getFloat64(from + 11);
      const nanos = BigInt(Date.parse(`${bytes.latin1Slice(from, from + 19)}Z`)) * 1_000_000n;
      high = Number(nanos >> 32n);
      low = Number(nanos & 0xffffffffn);
    }
    let ticks = 0,
      suspect = 0;
    for (let at = from + 20; at < from + 27; at++) ticks = ticks * 10 + bytes[at] - 48;
    const start = to,
      time = low + ticks * 100;
    for (to += 26, from += 29; ; from++) {
      const next = view.getInt32(from, true);
      if ((next & 255) === 10) break;
      bytes[to++] = next;
      suspect |= SUSPECT[hash(next)];
    }
    bytes[start + 5] = 0x09;
    view.setUint32(start + 6, time >>> 0, true);
    view.setUint32(start + 10, high + (time > 0xffffffff), true);
    bytes[start + 14] = 0x10;
    bytes[start + 15] = suspect ? 13 : 9;
    header(start + 16, 0x2a, to - start - 21);
    header(start + 21, 0x0a, to - start - 26);
    bytes.set(IDS, to);
    to += IDS.length;
    header(start, 0x12, to - start - 5);
  }
  header(0, 0x0a, to - 5);
  header(5, 0x12, to - 10);
  return [to, from - INPUT];
}

function post(body) {
  const options = {
    host: '127.0.0.1',
    port,
    path: '/v1/logs',
    method: 'POST',
    agent,
    headers: { 'content-type': 'application/x-protobuf' },
  };
  return new Promise((done) => request(options, (response) => response.resume().on('end', done)).end(body));
}

for (const name of readdirSync(dirname(pattern)).filter((entry) =>
  entry.includes(basename(pattern).split('*')[1]),
)) {
  const page = openSync(`${dirname(pattern)}/${name}`);
  for (let position = 3, size; (size = readSync(page, bytes, INPUT, READ_BYTES, position));) {
    const [written, used] = encode(size);
    position += used;
    await post(bytes.subarray(0, written));
  }
}
agent.destroy();
