// A spooled request on disk:
//   "RTSP", version (1 byte), header length (4), header CRC-32 (4), header (JSON), request (zlib, level 1).
// The header has its own checksum so that a start reads only headers. The zlib format checks the request.
import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import type * as Zlib from 'node:zlib';
import { causeOf } from '../../common/files.ts';
import { log } from '../../common/log.ts';
import type { Signal } from '../../common/record.ts';
import { discard } from '../../common/discard.ts';
import { compressionOptions } from '../../common/gzip.ts';

const MAGIC = 'RTSP';
const FORMAT_VERSION = 1;
const PREFIX_BYTES = 13;

export const UNFINISHED = '.tmp';
export const SET_ASIDE = '.unreadable';

/** What is known of a request without decoding it. */
export interface Summary {
  signal: Signal;
  records: number;
  /** Each stream's last line in the request. */
  streams: Record<string, number>;
  hasEvents: boolean;
  /** When it was posted, in milliseconds since 1970. */
  postedAt: number;
}

export interface Header extends Summary {
  requestBytes: number;
  deflatedBytes: number;
  /** The files that were merged into this one, which a crash may have left behind. */
  replaces: number[];
}

const zlib = (): typeof Zlib => process.getBuiltinModule('node:zlib');

export function pack(summary: Summary, request: Buffer, replaces: number[] = []): Buffer {
  const { signal, records, streams, hasEvents, postedAt } = summary;
  const deflated = zlib().deflateSync(request, compressionOptions(request));
  const sizes = { requestBytes: request.length, deflatedBytes: deflated.length };
  const header = Buffer.from(
    JSON.stringify({ signal, records, streams, hasEvents, postedAt, ...sizes, replaces }),
  );
  const prefix = Buffer.alloc(PREFIX_BYTES, MAGIC);
  prefix.writeUInt8(FORMAT_VERSION, 4);
  prefix.writeUInt32LE(header.length, 5);
  prefix.writeUInt32LE(zlib().crc32(header), 9);
  const packed = Buffer.concat([prefix, header, deflated]);
  discard(deflated);
  return packed;
}

function parseHeader(read: (start: number, length: number) => Buffer, fileBytes: number): Header {
  const prefix = read(0, Math.min(PREFIX_BYTES, fileBytes));
  if (!MAGIC.startsWith(prefix.toString('latin1', 0, 4))) throw new Error('it is not a spool file');
  if (fileBytes < PREFIX_BYTES) throw new Error('it is cut short');
  if (prefix[4] !== FORMAT_VERSION)
    throw new Error(`it has format ${prefix[4]}, which this version cannot read`);
  const length = prefix.readUInt32LE(5);
  if (PREFIX_BYTES + length > fileBytes) throw new Error('it is cut short');
  const json = read(PREFIX_BYTES, length);
  if (zlib().crc32(json) !== prefix.readUInt32LE(9)) throw new Error('its checksum is wrong');
  const header = JSON.parse(json.toString()) as Header;
  if (PREFIX_BYTES + length + header.deflatedBytes !== fileBytes) throw new Error('its length is wrong');
  return header;
}

export function headerOf(packed: Buffer): Header {
  return parseHeader((start, length) => packed.subarray(start, start + length), packed.length);
}

export function readHeader(path: string): Header & { fileBytes: number } {
  const descriptor = openSync(path, 'r');
  try {
    const fileBytes = fstatSync(descriptor).size;
    const read = (start: number, length: number): Buffer => {
      const bytes = Buffer.alloc(length);
      readSync(descriptor, bytes, 0, length, start);
      return bytes;
    };
    return { ...parseHeader(read, fileBytes), fileBytes };
  } finally {
    closeSync(descriptor);
  }
}

export function unpack(packed: Buffer): Summary & { bytes: Buffer } {
  const header = headerOf(packed);
  // With room to spare in its one chunk, zlib need not join chunks into a copy.
  const options = { chunkSize: header.requestBytes + 64, maxOutputLength: header.requestBytes + 1 };
  return { ...header, bytes: zlib().inflateSync(packed.subarray(-header.deflatedBytes), options) };
}

export function readRequest(path: string): Summary & { bytes: Buffer } {
  const packed = readFileSync(path);
  const request = unpack(packed);
  discard(packed);
  return request;
}

export function removeQuietly(path: string): void {
  try {
    rmSync(path, { force: true, recursive: true });
  } catch {
    // On a read-only disk the file stays, and at worst is sent again after a restart.
  }
}

export function writeAtomically(path: string, data: Buffer | string): void {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(path + UNFINISHED, data, { mode: 0o600, flag: 'wx' });
    renameSync(path + UNFINISHED, path);
  } catch (error) {
    removeQuietly(path + UNFINISHED);
    throw error;
  }
}

export function setAside(path: string, error: unknown, consequence: string = ''): void {
  let fate = `It is set aside as ${path}${SET_ASIDE}.`;
  try {
    renameSync(path, path + SET_ASIDE);
  } catch {
    fate = 'It is skipped.';
  }
  log.warn(`Cannot read ${path}: ${causeOf(error)}. ${fate}${consequence}`);
}
