// Requests are built in the hot loop's memory, and sent from there.
import { hotLoop, REQUEST_BUFFER_BYTES, REQUEST_BUFFERS } from './instance.ts';
import { REQUESTS } from './layout.ts';

const spare: Buffer[] = [];
let made = 0;

/** With all of the hot loop's buffers in use, this is an ordinary one, which only the plain path can fill. */
export function takeRequestBuffer(): Buffer {
  const used = spare.pop();
  if (used) return used;
  const memory = hotLoop()?.bytes;
  if (!memory || made === REQUEST_BUFFERS) return Buffer.allocUnsafeSlow(REQUEST_BUFFER_BYTES);
  const start = REQUESTS + made++ * REQUEST_BUFFER_BYTES;
  return memory.subarray(start, start + REQUEST_BUFFER_BYTES);
}

export function giveBack(buffer: Buffer): void {
  const loop = hotLoop();
  if (!loop || buffer.buffer === loop.bytes.buffer) spare.push(buffer);
}
