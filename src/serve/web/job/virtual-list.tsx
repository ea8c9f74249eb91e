import type { JSX, RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { useKept } from '../shared/history.ts';

/** The height of a row that does not wrap, as in the style sheet. */
const ROW_HEIGHT = 20;
const BLOCK_ROWS = 20;
const BLOCK_HEIGHT = BLOCK_ROWS * ROW_HEIGHT;
const SPARE_HEIGHT = 400;

/** Where blocks of rows lie. A block counts as unwrapped until it has been drawn. */
class Blocks {
  readonly #extraHeights = new Map<number, number>();

  heightOf(block: number): number {
    return BLOCK_HEIGHT + (this.#extraHeights.get(block) ?? 0);
  }

  topOf(block: number): number {
    let top = block * BLOCK_HEIGHT;
    for (const [other, extra] of this.#extraHeights) if (other < block) top += extra;
    return top;
  }

  at(top: number): number {
    let block = 0;
    for (let end = this.heightOf(0); end <= top; end += this.heightOf(block)) block++;
    return block;
  }

  /** Gives how much higher the block is than was thought. */
  measure(block: number, extra: number): number {
    const growth = extra - (this.#extraHeights.get(block) ?? 0);
    if (extra === 0) this.#extraHeights.delete(block);
    else this.#extraHeights.set(block, extra);
    return growth;
  }
}

/** A row to bring into sight, or with `offset`, to put that many pixels above the top. */
interface Target {
  position: number;
  offset?: number;
  /** It was far away, so it gets lines before it even if the jump has brought it into sight. */
  wasFar?: true;
}

function bringIntoSight(box: HTMLElement, row: Element, { offset, wasFar }: Target): void {
  const view = box.getBoundingClientRect();
  if (offset !== undefined) {
    box.scrollTop += row.getBoundingClientRect().top - view.top + offset;
    return;
  }
  const mark = row.querySelector('mark');
  const { top, bottom, left, right } = (mark ?? row).getBoundingClientRect();
  if (wasFar || top < view.top || bottom > view.top + box.clientHeight)
    box.scrollTop += top - view.top - box.clientHeight / 3;
  if (mark && (left < view.left || right > view.left + box.clientWidth))
    box.scrollLeft += left - view.left - box.clientWidth / 3;
}

interface Props {
  scroller: RefObject<HTMLDivElement | null>;
  label: string;
  count: number;
  row(position: number): JSX.Element;
  wraps: boolean;
  /** This row is brought into sight whenever `occasion` changes. It is -1 for none. */
  reveal: { position: number; occasion: string };
  /** Keeps to the end as rows are added, for as long as the reader stays there. */
  follows: boolean;
}

/** Draws only the rows in view, however many there are and however they wrap. */
export function VirtualList({ scroller, label, count, row, wraps, reveal, follows }: Props): JSX.Element {
  const blocks = useMemo(() => new Blocks(), [wraps]);
  const [view, setView] = useState({ top: 0, height: 0 });
  const target = useRef<Target>(undefined);
  const atEnd = useRef(true);
  const update = (): void =>
    setView({ top: scroller.current!.scrollTop, height: scroller.current!.clientHeight });
  const blockCount = Math.ceil(count / BLOCK_ROWS);
  const first = Math.max(0, Math.min(blockCount - 1, blocks.at(view.top - SPARE_HEIGHT)));
  const end = Math.min(blockCount, blocks.at(view.top + view.height + SPARE_HEIGHT) + 1);
  const rowsOf = (block: number): number => Math.min(BLOCK_ROWS, count - block * BLOCK_ROWS);
  const drawnRows = (): Element[] => [...scroller.current!.querySelectorAll('.block > *')];

  const topRow = (): Target => {
    const { top } = scroller.current!.getBoundingClientRect();
    const rows = drawnRows();
    const index = Math.max(
      0,
      rows.findIndex((each) => each.getBoundingClientRect().bottom > top),
    );
    return {
      position: first * BLOCK_ROWS + index,
      offset: top - (rows[index]?.getBoundingClientRect().top ?? top),
    };
  };
  const kept = useKept(`top of ${label}`, topRow);
  // This is read before the rows are drawn anew.
  const beforeWrapping = useMemo(() => scroller.current && topRow(), [wraps]);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(update);
    observer.observe(scroller.current!);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(
    () => void (target.current = beforeWrapping ? { ...beforeWrapping, offset: 0 } : undefined),
    [wraps],
  );
  useLayoutEffect(() => {
    target.current = kept ?? (reveal.position < 0 ? undefined : { position: reveal.position });
  }, [reveal.occasion, kept]);
  useLayoutEffect(() => void (atEnd.current &&= follows || scroller.current!.scrollTop === 0), [count]);
  useLayoutEffect(() => {
    const box = scroller.current!;
    const topBlock = blocks.at(box.scrollTop);
    let hasMoved = false;
    box.querySelectorAll<HTMLElement>('.block').forEach(({ offsetHeight }, index) => {
      const growth = blocks.measure(first + index, offsetHeight - rowsOf(first + index) * ROW_HEIGHT);
      // What is in sight stays still when rows above it turn out to wrap.
      if (growth && first + index < topBlock) box.scrollTop += growth;
      hasMoved ||= growth !== 0;
    });
    const wanted = target.current;
    if (wanted && wanted.position < count && !hasMoved && view.height > 0) {
      const element = drawnRows()[wanted.position - first * BLOCK_ROWS];
      if (element) bringIntoSight(box, element, wanted);
      else box.scrollTop = blocks.topOf(Math.floor(wanted.position / BLOCK_ROWS));
      target.current = element ? undefined : { ...wanted, wasFar: true };
      atEnd.current = false;
    } else if (!wanted && atEnd.current && (follows || (hasMoved && box.scrollTop > 0))) {
      // A jump to the end stays there too, when the last rows turn out to wrap.
      box.scrollTop = box.scrollHeight;
    }
    if (hasMoved || box.scrollTop !== view.top) update();
  });

  const onScroll = (): void => {
    const { scrollTop, clientHeight, scrollHeight } = scroller.current!;
    if (scrollTop !== view.top) atEnd.current = scrollTop + clientHeight > scrollHeight - 2 * ROW_HEIGHT;
    update();
  };
  const height = blocks.topOf(blockCount) - (blockCount * BLOCK_ROWS - count) * ROW_HEIGHT;
  return (
    <div class="scroller" ref={scroller} role="group" aria-label={label} tabIndex={0} onScroll={onScroll}>
      <div
        class={wraps ? 'lines wrapped' : 'lines'}
        style={{ minHeight: `${height}px`, paddingTop: `${blocks.topOf(first)}px` }}
      >
        {Array.from({ length: Math.max(0, end - first) }, (_, index) => first + index).map((block) => (
          <div class="block" key={block}>
            {Array.from({ length: rowsOf(block) }, (_, index) => row(block * BLOCK_ROWS + index))}
          </div>
        ))}
      </div>
    </div>
  );
}
