import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatTime, parseTime } from '../../../query/time.ts';
import { clock, day, moment } from '../shared/format.ts';
import { change, type Place } from '../shared/location.tsx';

const PRESETS = new Map([
  ['', 'All time'],
  ['15m', 'Last 15 minutes'],
  ['1h', 'Last hour'],
  ['24h', 'Last 24 hours'],
  ['7d', 'Last 7 days'],
  ['30d', 'Last 30 days'],
]);

/** A time that cannot be read is left to the server, which says what is wrong with it. */
function millisecondsOf(text: string | undefined): number | undefined {
  try {
    return text ? Date.parse(formatTime(parseTime(text, ''))) : undefined;
  } catch {
    return undefined;
  }
}

function labelOf(since: number | undefined, until: number | undefined): string {
  if (until === undefined) return since === undefined ? 'Custom' : `Since ${moment(since)}`;
  if (since === undefined) return `Until ${moment(until)}`;
  return `${moment(since)} – ${day(since) === day(until) ? clock(until) : moment(until)}`;
}

function forInput(time: number | undefined): string {
  return time === undefined
    ? ''
    : new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
}

export function TimeRange({ place }: { place: Place }): JSX.Element {
  const [editing, setEditing] = useState(false);
  const [since, until] = [millisecondsOf(place.since), millisecondsOf(place.until)];
  const isPreset = !place.until && PRESETS.has(place.since ?? '');
  const choose = (event: Event): void => {
    const { value } = event.target as HTMLSelectElement;
    setEditing(value === 'edit');
    if (PRESETS.has(value)) change({ since: value, until: undefined });
  };
  const apply = (event: Event): void => {
    event.preventDefault();
    const form = new FormData(event.target as HTMLFormElement);
    const read = (name: string): string | undefined =>
      form.get(name) ? new Date(String(form.get(name))).toISOString() : undefined;
    change({ since: read('since'), until: read('until'), live: undefined });
    setEditing(false);
  };
  return (
    <div class="range" onKeyDown={({ key }) => key === 'Escape' && setEditing(false)}>
      <select
        class="button"
        aria-label="Time range"
        value={editing ? 'edit' : isPreset ? (place.since ?? '') : 'custom'}
        onChange={choose}
      >
        {[...PRESETS].map(([value, label]) => (
          <option value={value}>{label}</option>
        ))}
        {!isPreset && <option value="custom">{labelOf(since, until)}</option>}
        <option value="edit">Choose dates…</option>
      </select>
      {editing && (
        <form class="popup" onSubmit={apply}>
          <label>
            From <input name="since" type="datetime-local" step="1" defaultValue={forInput(since)} />
          </label>
          <label>
            To <input name="until" type="datetime-local" step="1" defaultValue={forInput(until)} />
          </label>
          <button class="button primary">Apply</button>
        </form>
      )}
    </div>
  );
}
