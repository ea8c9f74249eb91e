// All of the page's state is in its URL, so that any view can be shared, reloaded and gone back to.
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

const KEYS = ['view', 'q', 'since', 'until', 'live', 'job', 'step', 'line', 'find', 'ref', 'tab'] as const;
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
  history[how === 'push' && !isSame ? 'pushState' : 'replaceState'](null, '', hrefOf(place));
  dispatchEvent(new PopStateEvent('popstate'));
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
  useLayoutEffect(() => {
    const update = (): void => setPlace(here());
    addEventListener('popstate', update);
    return () => removeEventListener('popstate', update);
  }, []);
  return place;
}

interface LinkProps {
  to: Place;
  children: ComponentChildren;
  class?: string;
  title?: string;
  current?: boolean;
  tabIndex?: number;
}

export function Link({ to, current, ...rest }: LinkProps): JSX.Element {
  const follow = (event: MouseEvent): void => {
    event.stopPropagation();
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(to);
  };
  return <a href={hrefOf(to)} aria-current={current ? 'page' : undefined} onClick={follow} {...rest} />;
}
