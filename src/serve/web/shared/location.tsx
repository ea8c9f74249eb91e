// All of the page's state is in its URL, so that any view can be shared, reloaded and gone back to.
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { navigate, onNavigation } from './history.ts';

const KEYS = [
  'view',
  'q',
  'since',
  'until',
  'live',
  'by',
  'sort',
  'order',
  'repo',
  'run',
  'job',
  'step',
  'line',
  'find',
  'ref',
  'tab',
] as const;
export type Place = Partial<Record<(typeof KEYS)[number], string>>;

function here(): Place {
  const query = new URLSearchParams(location.search);
  return Object.fromEntries(KEYS.flatMap((key) => (query.get(key) ? [[key, query.get(key)]] : [])));
}

export function hrefOf(place: Place): string {
  const query = new URLSearchParams(KEYS.flatMap((key) => (place[key] ? [[key, place[key]]] : [])));
  return query.size > 0 ? `?${query}` : location.pathname;
}

export function go(place: Place, how: 'push' | 'replace' = 'push'): void {
  const isSame = hrefOf(place) === hrefOf(here());
  navigate(hrefOf(place), isSame ? 'replace' : how);
}

export function change(changes: Place, how?: 'push' | 'replace'): void {
  go({ ...here(), ...changes }, how);
}

/** What a view hands on to the next: the query and the period. */
export function selectionOf({ q, since, until }: Place): Place {
  return { q, since, until };
}

export function usePlace(): Place {
  const [place, setPlace] = useState(here);
  useLayoutEffect(() => onNavigation(() => setPlace(here())), []);
  return place;
}

interface LinkProps {
  to: Place;
  children: ComponentChildren;
  class?: string;
  title?: string;
  current?: boolean;
  tabIndex?: number;
  'data-row'?: string;
}

export function Link({ to, current, ...rest }: LinkProps): JSX.Element {
  const follow = (event: MouseEvent): void => {
    event.stopPropagation();
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    // Safari gives a clicked link no focus, and Back returns to the row that had it.
    if (rest['data-row']) (event.currentTarget as HTMLElement).focus({ preventScroll: true });
    go(to);
  };
  return <a href={hrefOf(to)} aria-current={current ? 'page' : undefined} onClick={follow} {...rest} />;
}
