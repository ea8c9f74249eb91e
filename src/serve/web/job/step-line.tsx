import type { JSX } from 'preact';
import { plural } from '../../../common/units.ts';
import type { Needle } from '../../../query/highlight.ts';
import { clock } from '../shared/format.ts';
import { go, Link, type Place } from '../shared/location.tsx';
import { Icon, LogText } from '../shared/parts.tsx';
import type { Row } from './step-rows.ts';

// The record's panel has the whole of a longer line.
const SHOWN_CHARACTERS = 4000;

interface Props {
  row: Row;
  place: Place;
  needles: Needle[];
  current: boolean;
  /** Set for a group's title. */
  fold?: { open: boolean; size: number; toggle(): void };
}

export function StepLine({ row, place, needles, current, fold }: Props): JSX.Element {
  const text = (
    <LogText
      text={row.text.length > SHOWN_CHARACTERS ? `${row.text.slice(0, SHOWN_CHARACTERS)}…` : row.text}
      needles={needles}
    />
  );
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
      <button
        class="button small hover"
        tabIndex={-1}
        onClick={() => go({ ...place, line: row.ref, ref: row.ref, tab: 'seen' })}
      >
        <Icon name="history" /> Seen before?
      </button>
    </div>
  );
}
