import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useKept } from './history.ts';
import { currentRow, moveFocus, rowsIn, STEPS, useKeys } from './keys.ts';

interface Props {
  class: string;
  /** The list starts at its top again when this changes. */
  subject: string;
  children: ComponentChildren;
  onMove?(row: string): void;
  /** Returns whether it took the key. */
  onKey?(key: string, row: string): boolean;
}

/** A view's scrolling list of `[data-row]` items. j and k move among them, and Back returns to the same place. */
export function RowList({ class: name, subject, children, onMove, onKey }: Props): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const kept = useKept(name, () => ({
    top: list.current!.scrollTop,
    row: currentRow(list.current!)?.dataset.row,
  }));
  const shown = useRef<string>(undefined);
  useLayoutEffect(() => {
    const box = list.current!;
    if (kept) {
      box.scrollTop = kept.top;
      rowsIn(box)
        .find(({ dataset }) => dataset.row === kept.row)
        ?.focus({ preventScroll: true });
    } else if (shown.current !== subject) {
      box.scrollTop = 0;
      currentRow(box)?.scrollIntoView({ block: 'center' });
    }
    shown.current = subject;
  }, [kept, subject]);
  useKeys(
    () => list.current,
    ({ key }) => {
      const step = STEPS[key];
      const row = (step ? moveFocus(list.current!, step) : currentRow(list.current!))?.dataset.row;
      if (step && row) onMove?.(row);
      return step ?? (row && onKey?.(key, row));
    },
  );
  return (
    <div class={`row-list ${name}`} ref={list} tabIndex={-1}>
      {children}
    </div>
  );
}
