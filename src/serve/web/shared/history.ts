// What a URL cannot hold is kept for each entry of the tab's history: answers, pages loaded, and how far a list was scrolled.
import { useLayoutEffect } from 'preact/hooks';

const MAX_ENTRIES = 30;

const readers = new Map<string, () => unknown>();
const entries = new Map<number, Map<string, unknown>>();
const listeners = new Set<() => void>();
let current = identify();
/** Set only after Back or Forward. */
let restored: Map<string, unknown> | undefined;

function identify(): number {
  if (typeof history.state !== 'number') history.replaceState(Math.random(), '');
  return history.state as number;
}

function leave(): void {
  entries.delete(current);
  entries.set(current, new Map([...readers].map(([name, read]) => [name, read()])));
  if (entries.size > MAX_ENTRIES) entries.delete(entries.keys().next().value!);
}

function arrive(byHistory: boolean): void {
  current = identify();
  restored = byHistory ? entries.get(current) : undefined;
  for (const listener of listeners) listener();
}

addEventListener('popstate', () => {
  leave();
  arrive(true);
});

export function navigate(href: string, how: 'push' | 'replace'): void {
  if (how === 'push') {
    leave();
    history.pushState(null, '', href);
  } else history.replaceState(current, '', href);
  arrive(false);
}

export function onNavigation(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** After Back or Forward, gives what `read` returned when the reader left this entry. */
export function useKept<Value>(name: string, read: () => Value): Value | undefined {
  useLayoutEffect(() => {
    readers.set(name, read);
    return () => void (readers.get(name) === read && readers.delete(name));
  });
  return restored?.get(name) as Value | undefined;
}
