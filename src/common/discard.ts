let closedPort: MessagePort | undefined;

/**
 * Frees a large buffer now. Left to the garbage collector, the spent requests of a long queue pile up to 60 MiB or more.
 * The caller must own all of the buffer's memory, and no write or compression may still be reading it.
 */
export function discard({ buffer }: Uint8Array): void {
  if (buffer.byteLength <= Buffer.poolSize) return;
  if (!closedPort) {
    closedPort = new MessageChannel().port1;
    closedPort.close();
  }
  // Node 20 has no ArrayBuffer.transfer, but memory that is transferred to a closed port is freed too.
  closedPort.postMessage(null, [buffer]);
}
