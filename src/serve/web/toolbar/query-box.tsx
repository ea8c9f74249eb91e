import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { attributeOf, FIELD_NAMES, LEVELS, outcomeFieldOf, RESULTS } from '../../../query/fields.ts';
import { quoteValue } from '../../../query/scanner.ts';
import { useApi } from '../shared/api.ts';
import { compact } from '../shared/format.ts';
import type { Place } from '../shared/location.tsx';
import { Icon } from '../shared/icon.tsx';
import { type Completing, completing } from './completing.ts';
import { phraseOf, undecorated } from '../../../query/search/pasted.ts';

const MAX_SUGGESTIONS = 15;
const VALUES_TO_CHOOSE_FROM = 1000;

const NOTES: Partial<Record<string, string>> = {
  level: LEVELS.join(', '),
  result: 'how the job ended',
  failure: "the fingerprint of the job's failure",
  kind: "the kind of the job's failure",
  regex: 'RE2, between slashes',
};
const FIXED_VALUES = new Map<string | undefined, readonly string[]>([
  ['level', LEVELS],
  ['result', RESULTS],
]);

interface Suggestion {
  text: string;
  note: string;
}

function useSuggestions(typing: Completing | undefined, { since, until }: Place): Suggestion[] {
  const field = typing?.field ?? '';
  const fixed = FIXED_VALUES.get(field);
  const by = !fixed && (attributeOf(field) ?? outcomeFieldOf(field)) ? field : undefined;
  const { data, loading } = useApi(
    outcomeFieldOf(field) ? 'job-counts' : 'counts',
    by ? { by, since, until, limit: VALUES_TO_CHOOSE_FROM } : undefined,
  );
  if (!typing) return [];
  const typed = typing.typed.toLowerCase();
  if (typing.field === undefined) {
    const names = [...FIELD_NAMES, 'regex'].filter((name) => name.startsWith(typed));
    return names.map((name) => ({ text: `${name}:`, note: NOTES[name] ?? attributeOf(name)! }));
  }
  if (fixed) return fixed.filter((value) => value.startsWith(typed)).map((text) => ({ text, note: '' }));
  return (loading ? [] : (data?.fields[0]?.values ?? []))
    .filter(({ value }) => value && value.toLowerCase().includes(typed))
    .slice(0, MAX_SUGGESTIONS)
    .map(({ value, count }) => ({ text: quoteValue(value), note: compact(count) }));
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
    else if (event.key === 'Escape') input.current!.blur();
    else return void (['ArrowLeft', 'ArrowRight', 'Home', 'End'].includes(event.key) && setCaret(undefined));
    event.preventDefault();
  };
  // The box would join several lines into one, which no record holds.
  const onPaste = (event: ClipboardEvent): void => {
    const pasted = event.clipboardData?.getData('text/plain').trim() ?? '';
    if (!pasted.includes('\n')) return;
    event.preventDefault();
    const box = input.current!;
    box.setRangeText(phraseOf(undecorated(pasted)), box.selectionStart!, box.selectionEnd!, 'end');
    edit();
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    setCaret(undefined);
    onSearch(text.trim());
    // On a phone, the keyboard would go on hiding the answer.
    if (matchMedia('(pointer: coarse)').matches) input.current!.blur();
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
          placeholder={'Paste a line, a URL or a commit, or search: branch:main result:failure "timed out"'}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          value={text}
          onInput={edit}
          onPaste={onPaste}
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
    </div>
  );
}
