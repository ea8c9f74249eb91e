// The tables of Jobs and Failures. On a phone a row is a card, and its cells carry their own labels.
import type { ComponentChildren, JSX } from 'preact';
import { Icon } from './icon.tsx';
import { go, type Place } from './location.tsx';

export interface Column<Item> {
  title: string;
  /** `main` takes the spare width, and `minor` gives way where there is little. */
  class?: string;
  /** Shown before the value on a phone. */
  label?: string;
  sort?: string;
  cell(item: Item): ComponentChildren;
}

interface Props<Item> {
  label: string;
  columns: Column<Item>[];
  items: Item[];
  keyOf(item: Item): string;
  /** Where a click on the row leads. One of its cells has a `[data-row]` link to the same place. */
  placeOf(item: Item): Place;
  sorting?: { by: string; ascending: boolean; choose(sort: string): void };
}

export function Table<Item>({ label, columns, items, keyOf, placeOf, sorting }: Props<Item>): JSX.Element {
  const open = (event: MouseEvent, item: Item): void => {
    if (getSelection()?.isCollapsed === false) return;
    (event.currentTarget as Element).querySelector<HTMLElement>('[data-row]')?.focus({ preventScroll: true });
    go(placeOf(item));
  };
  const heading = ({ title, sort, class: name }: Column<Item>): JSX.Element => {
    const isSorted = sort !== undefined && sort === sorting?.by;
    return (
      <th class={name} aria-sort={isSorted ? (sorting.ascending ? 'ascending' : 'descending') : undefined}>
        {sort && sorting ? (
          <button onClick={() => sorting.choose(sort)}>
            {title}
            {isSorted && <Icon name="chevron" />}
          </button>
        ) : (
          title
        )}
      </th>
    );
  };
  return (
    <table aria-label={label}>
      <thead>
        <tr>{columns.map(heading)}</tr>
      </thead>
      <tbody>
        {items.map((item) => (
          <tr key={keyOf(item)} onClick={(event) => open(event, item)}>
            {columns.map((column) => (
              <td class={column.class} data-label={column.label}>
                {column.cell(item)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
