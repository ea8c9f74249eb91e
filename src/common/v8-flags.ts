/**
 * Tunes V8 for a small process that runs beside a build. Once a flag has changed, Node compiles each further module of
 * its own from source, so call this after start-up.
 *
 * Only flags that say when to collect or to compile are safe here. One that changes how compiled code is read, such as
 * `--no-regexp-tier-up`, crashes the process in code that has already run.
 */
export function tuneEngine(): void {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  // Almost nothing outlives a batch, so the young generation need not grow from its first 2 MiB to 32.
  setFlagsFromString('--semi-space-growth-factor=1');
  // The old generation is then collected before it has doubled.
  setFlagsFromString('--optimize-for-size');
  // These flags belong to V8 13, and another version might print a complaint.
  if (!process.versions.v8.startsWith('13.')) return;
  setFlagsFromString('--invocation-count-for-maglev=5000');
  // The top compiler costs CPU and 4 MiB. With the hot loop, too little runs in JavaScript to repay that.
  setFlagsFromString('--no-turbofan');
}
