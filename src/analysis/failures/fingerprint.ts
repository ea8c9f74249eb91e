import { createHash } from 'node:crypto';
import { normalForm } from './normal-form.ts';

/** Fingerprints are kept in people's back ends. Raise this with any change that gives a line another one. */
const VERSION = 1;

/** A long message is cut at a place that depends on the paths before it, so only its start counts. */
const MAX_WORDS = 40;

/** Punctuation is left out: it differs between systems, and comes and goes with a duration or a column. */
function wordsOf(message: string): string {
  return (normalForm(message).match(/[A-Za-z\d\u00c0-\u1fff\u3040-\ud7ff]+/g) ?? [])
    .slice(0, MAX_WORDS)
    .join(' ');
}

/** It depends on the messages alone, and not on the pattern that found them or on its kind. */
export function fingerprintOf(messages: readonly string[]): string {
  const hash = createHash('sha256').update(messages.map(wordsOf).join('\n'));
  return `v${VERSION}${hash.digest('hex').slice(0, 14)}`;
}
