import { useLayoutEffect } from 'preact/hooks';

/** The keys that move to the next row, or to the one before. */
export const STEPS: Partial<Record<string, 1 | -1>> = { ArrowDown: 1, j: 1, ArrowUp: -1, k: -1 };

const SCROLLING_KEYS = ['PageDown', 'PageUp', 'Home', 'End', ' '];

export function isShortcut(event: KeyboardEvent): boolean {
  const isTyping = (event.target as Element).matches('input, select, textarea');
  return !(event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || isTyping);
}

/** Letters work wherever the focus is. Enter and the arrows belong to what has the focus, if that lies outside `area`. */
export function useKeys(area: () => HTMLElement | null, handle: (event: KeyboardEvent) => unknown): void {
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      const target = event.target as Element;
      // The browser scrolls what has the focus, and the page itself never scrolls.
      if (target === document.body && SCROLLING_KEYS.includes(event.key))
        area()?.focus({ preventScroll: true });
      const isElsewhere = target !== document.body && !area()?.contains(target);
      const isTaken =
        event.key === 'Enter'
          ? isElsewhere || target.matches('a, button, summary')
          : event.key.length > 1 && target.closest('aside, .popup, pre');
      if (isShortcut(event) && !isTaken && handle(event)) event.preventDefault();
    };
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  });
}

export function rowsIn(list: Element): HTMLElement[] {
  return [...list.querySelectorAll<HTMLElement>('[data-row]')];
}

/** The row that has the focus, or else the one that is open. */
export function currentRow(list: Element): HTMLElement | undefined {
  const rows = rowsIn(list);
  return (
    rows.find((row) => row === document.activeElement) ??
    rows.find((row) => row.ariaCurrent && row.ariaCurrent !== 'false')
  );
}

/** Moves the focus among a list's `[data-row]` items. With no row to go on from, it starts at the first in sight. */
export function moveFocus(list: Element, step: 1 | -1): HTMLElement | undefined {
  const rows = rowsIn(list);
  const from = currentRow(list);
  const { top } = list.getBoundingClientRect();
  const next = from
    ? rows[rows.indexOf(from) + step]
    : rows.find((row) => row.getBoundingClientRect().top >= top);
  next?.focus({ preventScroll: true });
  (next?.closest('tr') ?? next)?.scrollIntoView({ block: 'nearest' });
  return next;
}
