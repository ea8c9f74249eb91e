import { createHash } from 'node:crypto';
import { normalForm } from './normal-form.ts';

/** Fingerprints are kept in people's back ends. Raise this with any change that gives a line another one. */
const VERSION = 1;

/** It depends on the messages alone, and not on the rule that found them or on its kind. */
export function fingerprintOf(messages: readonly string[]): string {
  const hash = createHash('sha256').update(messages.map(normalForm).join('\n'));
  return `v${VERSION}${hash.digest('hex').slice(0, 14)}`;
}
