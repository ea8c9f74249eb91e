import type { JSX, RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** As in the style sheet. */
export const ROW_HEIGHT = 20;
const SPARE_ROWS = 30;

interface Props {
  scroller: RefObject<HTMLDivElement | null>;
  label: string;
  count: number;
  row(index: number): JSX.Element;
  onKeyDown(event: KeyboardEvent): void;
}

/** Draws only the rows in view, however many there are. */
export function VirtualList({ scroller, label, count, row, onKeyDown }: Props): JSX.Element {
  const [view, setView] = useState({ top: 0, height: 0 });
  const measure = (): void =>
    setView({ top: scroller.current!.scrollTop, height: scroller.current!.clientHeight });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    observer.observe(scroller.current!);
    return () => observer.disconnect();
  }, []);
  const first = Math.max(0, Math.min(count, Math.floor(view.top / ROW_HEIGHT)) - SPARE_ROWS);
  const end = Math.min(count, Math.ceil((view.top + view.height) / ROW_HEIGHT) + SPARE_ROWS);
  return (
    <div
      class="scroller"
      ref={scroller}
      role="group"
      aria-label={label}
      tabIndex={0}
      onScroll={measure}
      onKeyDown={onKeyDown}
    >
      <div class="lines" style={{ height: `${count * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}>
        {Array.from({ length: end - first }, (_, index) => row(first + index))}
      </div>
    </div>
  );
}
