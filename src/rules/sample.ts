/** FNV-1a. The hot loop takes it up after the prefix that a step's uids share. */
export function hashOfPrefix(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

/** A number from 0 up to 1 that depends on the uid alone. Changing it would change which lines a restart keeps. */
export function lotOf(uid: string): number {
  // MurmurHash3's finalizer follows, since the uids of neighbouring lines differ in their last digit only.
  let hash = hashOfPrefix(uid);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32;
}
