import type { ComponentChildren, JSX } from 'preact';
import { firstMatch, type Needle } from '../../../query/highlight.ts';
import { ATTRIBUTES, FIELDS } from '../../../query/fields.ts';
import type { FoundRecord } from '../../../query/results.ts';
import { moment } from '../shared/format.ts';
import { change } from '../shared/location.tsx';
import { Icon, LogText, moveFocus } from '../shared/parts.tsx';

const SHOWN_CHARACTERS = 400;
const SHOWN_BEFORE_MATCH = 50;

/** One line of the body: the first that has a match, from near the match. */
function excerptOf(body: string, needles: Needle[]): { text: string; otherLines: number } {
  const lines = body.split(/\r?\n/);
  const placeIn = (line: string): number => firstMatch(line, needles);
  const line = lines.find((each) => placeIn(each) >= 0) ?? lines[0]!;
  const place = placeIn(line);
  const start = place > 2 * SHOWN_BEFORE_MATCH ? place - SHOWN_BEFORE_MATCH : 0;
  return {
    text: `${start > 0 ? '…' : ''}${line.slice(start, start + SHOWN_CHARACTERS)}`,
    otherLines: lines.length - 1,
  };
}

function Row({
  record,
  needles,
  selected,
  first,
}: {
  record: FoundRecord;
  needles: Needle[];
  selected: boolean;
  first: boolean;
}): JSX.Element {
  const { ref, attributes, level } = record;
  const { text, otherLines } = excerptOf(record.body, needles);
  const marker = /^##\[\w+\]/.exec(text)?.[0] ?? '';
  const source = attributes[FIELDS.repo] ?? attributes[ATTRIBUTES.service];
  const where = [attributes[FIELDS.job], attributes[FIELDS.step]].filter(Boolean).join(' › ');
  const askSeen = (event: Event): void => {
    event.stopPropagation();
    change({ ref, tab: 'seen' });
  };
  return (
    <li
      class={`record ${level}`}
      data-row={ref}
      tabIndex={first || selected ? 0 : -1}
      aria-current={selected}
      onClick={() => getSelection()?.isCollapsed !== false && change({ ref })}
      onKeyDown={(event) => (event.key === 'Enter' ? change({ ref }) : event.key === 's' && askSeen(event))}
    >
      <time dateTime={record.time}>{moment(record.time, 'millisecond')}</time>
      <span class="level">{level}</span>
      <span class="source cut" title={`${source ?? ''} ${where}`}>
        {source} <span class="faint">{where}</span>
      </span>
      <span class={attributes[ATTRIBUTES.event] ? 'body event' : 'body'}>
        <span class="cut">
          <span class="faint">
            <LogText text={marker} needles={needles} />
          </span>
          <LogText text={text.slice(marker.length)} needles={needles} />
        </span>
        {otherLines > 0 && <span class="badge">+{otherLines}</span>}
      </span>
      <button class="button small hover" tabIndex={-1} onClick={askSeen}>
        <Icon name="history" /> Seen before?
      </button>
    </li>
  );
}

interface Props {
  records: FoundRecord[];
  needles: Needle[];
  selected: string | undefined;
  children: ComponentChildren;
}

export function RecordList({ records, needles, selected, children }: Props): JSX.Element {
  const onKeyDown = (event: KeyboardEvent): void => {
    const row = moveFocus(event);
    if (row && selected) change({ ref: row.dataset.row }, 'replace');
  };
  return (
    <div class="records">
      <div class="record heading" aria-hidden="true">
        <span>Time</span>
        <span>Level</span>
        <span class="source">Source</span>
        <span>Message</span>
      </div>
      <ol aria-label="Records" onKeyDown={onKeyDown}>
        {records.map((record, index) => (
          <Row
            key={record.uid}
            record={record}
            needles={needles}
            selected={record.ref === selected}
            first={index === 0}
          />
        ))}
      </ol>
      {children}
    </div>
  );
}
