/**
 * Tunes V8 for a small process that runs beside a build. Once a flag has changed, Node compiles each further module of
 * its own from source, so start-up should be over.
 */
export function tuneEngine(): void {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  // Almost nothing outlives a batch, so the young generation need not grow from its first 2 MiB to 32.
  setFlagsFromString('--semi-space-growth-factor=1');
  // The old generation is then collected before it has doubled.
  setFlagsFromString('--optimize-for-size');
  // Compiling costs CPU, and the optimizing compilers' own code 8 MiB. Only a flood of lines repays that.
  // These flags belong to V8 13, and another version might print a complaint.
  if (process.versions.v8.startsWith('13.')) {
    setFlagsFromString('--invocation-count-for-maglev=5000');
    setFlagsFromString('--invocation-count-for-turbofan=100000');
  }
}
