import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { QueryError } from '../../../query/error.ts';
import { attributeOf, FIELD_NAMES, LEVELS } from '../../../query/fields.ts';
import { quoteValue } from '../../../query/scanner.ts';
import { useApi } from '../shared/api.ts';
import { compact } from '../shared/format.ts';
import type { Place } from '../shared/location.tsx';
import { Icon } from '../shared/parts.tsx';
import { type Completing, completing } from './completing.ts';
import { tryParse } from '../../../query/search/parse-search.ts';

const MAX_SUGGESTIONS = 15;
const VALUES_TO_CHOOSE_FROM = 1000;

interface Suggestion {
  text: string;
  note: string;
}

function useSuggestions(typing: Completing | undefined, { since, until }: Place): Suggestion[] {
  const by = typing?.field && attributeOf(typing.field) ? typing.field : undefined;
  const { data, loading } = useApi(
    'counts',
    by ? { by, since, until, limit: VALUES_TO_CHOOSE_FROM } : undefined,
  );
  if (!typing) return [];
  const typed = typing.typed.toLowerCase();
  if (typing.field === undefined) {
    const names = FIELD_NAMES.filter((name) => name.startsWith(typed));
    return names.map((name) => ({ text: `${name}:`, note: attributeOf(name) ?? LEVELS.join(', ') }));
  }
  if (typing.field === 'level')
    return LEVELS.filter((level) => level.startsWith(typed)).map((text) => ({ text, note: '' }));
  return (loading ? [] : (data?.fields[0]?.values ?? []))
    .filter(({ value }) => value && value.toLowerCase().includes(typed))
    .slice(0, MAX_SUGGESTIONS)
    .map(({ value, count }) => ({ text: quoteValue(value), note: compact(count) }));
}

function Mistake({
  text,
  mistake,
  onFix,
}: {
  text: string;
  mistake: QueryError;
  onFix(text: string): void;
}): JSX.Element {
  const { position, length, suggestion } = mistake;
  const [before, after] = [text.slice(0, position), text.slice(position + length)];
  return (
    <div class="mistake" role="alert">
      <code>
        {before.slice(-40)}
        <mark>{text.slice(position, position + Math.min(length, 40))}</mark>
        {after.slice(0, 40)}
      </code>
      <span>{mistake.message}</span>
      {suggestion && (
        <button type="button" class="button" onClick={() => onFix(before + suggestion + after)}>
          Use {suggestion}
        </button>
      )}
    </div>
  );
}

export function QueryBox({
  place,
  onSearch,
  children,
}: {
  place: Place;
  onSearch(text: string): void;
  children: JSX.Element;
}): JSX.Element {
  const searched = place.q ?? '';
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(searched);
  // Suggestions are shown while the caret is known.
  const [caret, setCaret] = useState<number>();
  const [chosen, setChosen] = useState(-1);
  useLayoutEffect(() => setText(searched), [searched]);
  const typing = caret === undefined ? undefined : completing(text.slice(0, caret));
  const suggestions = useSuggestions(typing, place);
  const { mistake } = tryParse(searched);

  const edit = (): void => {
    setText(input.current!.value);
    setCaret(input.current!.selectionStart ?? undefined);
    setChosen(-1);
  };
  const accept = ({ text: completion }: Suggestion): void => {
    input.current!.setRangeText(
      typing!.field === undefined ? completion : `${completion} `,
      typing!.start,
      caret!,
      'end',
    );
    edit();
    if (typing!.field !== undefined) setCaret(undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const byTab = event.key === 'Tab' && !event.shiftKey && (typing?.typed || chosen >= 0);
    const taken = byTab ? suggestions[Math.max(0, chosen)] : event.key === 'Enter' && suggestions[chosen];
    if (taken) accept(taken);
    else if (step && caret === undefined) edit();
    else if (step) setChosen(Math.max(-1, Math.min(suggestions.length - 1, chosen + step)));
    else if (event.key === 'Escape' && suggestions.length > 0) setCaret(undefined);
    else return void (['ArrowLeft', 'ArrowRight', 'Home', 'End'].includes(event.key) && setCaret(undefined));
    event.preventDefault();
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    setCaret(undefined);
    onSearch(text.trim());
  };

  return (
    <div class="toolbar">
      <form class="query" role="search" onSubmit={submit}>
        <Icon name="search" />
        <input
          ref={input}
          id="query"
          role="combobox"
          aria-label="Query"
          aria-autocomplete="list"
          aria-controls="suggestions"
          aria-expanded={suggestions.length > 0}
          aria-activedescendant={chosen >= 0 ? `suggestion-${chosen}` : undefined}
          aria-invalid={mistake !== undefined}
          placeholder={'Search, as in branch:main level:error "connection refused"'}
          autocomplete="off"
          spellcheck={false}
          value={text}
          onInput={edit}
          onClick={edit}
          onKeyDown={onKeyDown}
          onBlur={() => setCaret(undefined)}
        />
        <kbd aria-hidden="true">/</kbd>
        <ul
          id="suggestions"
          class="popup"
          role="listbox"
          aria-label="Suggestions"
          hidden={suggestions.length === 0}
          onMouseDown={(event) => event.preventDefault()}
        >
          {suggestions.map((suggestion, index) => (
            <li
              id={`suggestion-${index}`}
              role="option"
              aria-selected={index === chosen}
              onClick={() => accept(suggestion)}
            >
              <code>{suggestion.text}</code>
              <span>{suggestion.note}</span>
            </li>
          ))}
        </ul>
        <button class="button primary">Search</button>
      </form>
      {children}
      {mistake && <Mistake text={searched} mistake={mistake} onFix={onSearch} />}
    </div>
  );
}
