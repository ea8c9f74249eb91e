import type { JSX } from 'preact';
import { plural } from '../../../common/units.ts';
import type { Needle } from '../../../query/highlight.ts';
import { clock } from '../shared/format.ts';
import { Icon } from '../shared/icon.tsx';
import { go, Link, type Place } from '../shared/location.tsx';
import { aroundMatch, LogText } from '../shared/log-text.tsx';
import { type Row, shownText } from './step-rows.ts';

// The record's panel has the whole of a longer line.
const SHOWN_CHARACTERS = 4000;

const cut = (text: string, needles: Needle[]): string =>
  text.length > SHOWN_CHARACTERS ? aroundMatch(text, needles, SHOWN_CHARACTERS / 2, SHOWN_CHARACTERS) : text;

interface Props {
  row: Row;
  place: Place;
  needles: Needle[];
  current: boolean;
  /** Set for a group's title. */
  fold?: { open: boolean; size: number; toggle(): void };
}

export function StepLine({ row, place, needles, current, fold }: Props): JSX.Element {
  const text = <LogText text={cut(row.text, needles)} needles={needles} links={!fold} />;
  const classes = ['line', row.level, row.isCommand && 'command', row.group && !fold && 'grouped'];
  return (
    <div class={classes.filter(Boolean).join(' ')} aria-current={current}>
      <Link
        class="line-number"
        title="Link to this line"
        to={{ ...place, line: row.ref, ref: place.ref && row.ref }}
        tabIndex={-1}
      >
        {row.number}
      </Link>
      <time>{row.leads && clock(row.time)}</time>
      {fold ? (
        <button class="fold text" tabIndex={-1} aria-expanded={fold.open} onClick={fold.toggle}>
          <Icon name="chevron" />
          {text}
          {!fold.open && <span class="badge">{plural(fold.size, 'line')}</span>}
        </button>
      ) : (
        <span class="text">{text}</span>
      )}
      <span class="actions">
        <button
          class="button small hover"
          tabIndex={-1}
          onClick={() => go({ ...place, line: row.ref, ref: row.ref, tab: 'seen' })}
        >
          <Icon name="history" /> <span>Seen before?</span>
        </button>
      </span>
    </div>
  );
}

/** A line that the runner has not written out yet. It has no number, and cannot be linked to. */
export function PreviewLine({ text, leads }: { text: string; leads: boolean }): JSX.Element {
  return (
    <div class="line preview" title="A preview: the runner has not written this line out yet">
      <span class="line-number">{leads && 'live'}</span>
      <time />
      <span class="text">
        <LogText text={cut(shownText(text), [])} links />
      </span>
    </div>
  );
}
