import type { ComponentChildren, JSX } from 'preact';
import { ATTRIBUTES, FIELDS } from '../../../query/fields.ts';
import { firstMatch, type Needle } from '../../../query/highlight.ts';
import type { FoundRecord } from '../../../query/api/results.ts';
import { moment } from '../shared/format.ts';
import { Icon } from '../shared/icon.tsx';
import { change } from '../shared/location.tsx';
import { aroundMatch, LogText } from '../shared/log-text.tsx';
import { RowList } from '../shared/row-list.tsx';
import { useWidth } from '../shared/use-width.ts';

const SHOWN_CHARACTERS = 400;
const CHARACTER_WIDTH = 7.3;
// A match that starts in the last part of the column would be cut off.
const ROOM_BEFORE_MATCH = 0.7;
// A narrower column wraps.
const LEAST_ROOM = 36;

interface RowProps {
  record: FoundRecord;
  needles: Needle[];
  /** How many characters may stand before a match. */
  room: number;
  selected: boolean;
  first: boolean;
}

function Row({ record, needles, room, selected, first }: RowProps): JSX.Element {
  const { ref, attributes, level } = record;
  const lines = record.body.split(/\r?\n/);
  const line = lines.find((each) => firstMatch(each, needles) >= 0) ?? lines[0]!;
  const text = aroundMatch(line, needles, room, SHOWN_CHARACTERS);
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
        {lines.length > 1 && <span class="badge">+{lines.length - 1}</span>}
      </span>
      <button class="button small hover" tabIndex={-1} onClick={askSeen}>
        <Icon name="history" /> Seen before?
      </button>
    </li>
  );
}

function onKey(key: string, ref: string): boolean {
  if (key === 'Enter') change({ ref });
  if (key === 's') change({ ref, tab: 'seen' });
  return key === 'Enter' || key === 's';
}

interface Props {
  records: FoundRecord[];
  subject: string;
  needles: Needle[];
  selected: string | undefined;
  children: ComponentChildren;
}

export function RecordList({ records, subject, needles, selected, children }: Props): JSX.Element {
  const [column, width] = useWidth<HTMLSpanElement>();
  const room = width ? Math.max(LEAST_ROOM, (width / CHARACTER_WIDTH) * ROOM_BEFORE_MATCH) : SHOWN_CHARACTERS;
  return (
    <RowList
      class="records"
      subject={subject}
      onKey={onKey}
      onMove={(ref) => selected && change({ ref }, 'replace')}
    >
      <div class="record heading" aria-hidden="true">
        <span>Time</span>
        <span>Level</span>
        <span class="source">Source</span>
        <span class="body" ref={column}>
          Message
        </span>
      </div>
      <ol aria-label="Records">
        {records.map((record, index) => (
          <Row
            key={record.uid}
            record={record}
            needles={needles}
            room={room}
            selected={record.ref === selected}
            first={index === 0}
          />
        ))}
      </ol>
      {children}
    </RowList>
  );
}
