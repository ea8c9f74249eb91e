import { setFlagsFromString } from 'node:v8';

/**
 * Tunes V8 for a small process that runs beside a build. Call it once the start-up's modules are loaded: a changed flag
 * makes Node compile its own later modules from source.
 */
export function tuneEngine(): void {
  // Almost nothing outlives a batch, so the young generation need not grow from its first 2 MiB to 32.
  setFlagsFromString('--semi-space-growth-factor=1');
  // The old generation is then collected before it has doubled.
  setFlagsFromString('--optimize-for-size');
  // Compiling costs CPU, and the top compiler 6 MiB besides. Only the hot loop repays that, and only in a flood.
  // These flags belong to V8 13, and another version might print a complaint.
  if (process.versions.v8.startsWith('13.')) {
    setFlagsFromString('--invocation-count-for-maglev=5000');
    setFlagsFromString('--invocation-count-for-turbofan=100000');
  }
}
