import { type JSX, render } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { FailuresView } from './failures/failures-view.tsx';
import { JobView } from './job/job-view.tsx';
import { JobsView } from './jobs/jobs-view.tsx';
import { LogsView } from './logs/logs-view.tsx';
import { closePanel, RecordPanel } from './record/record-panel.tsx';
import { RunView } from './run/run-view.tsx';
import { Icon } from './shared/icon.tsx';
import { isShortcut } from './shared/keys.ts';
import { change, type Place, usePlace } from './shared/location.tsx';
import { applyTheme } from './shared/preferences.ts';
import { Header } from './toolbar/header.tsx';
import { QueryBox } from './toolbar/query-box.tsx';
import { TimeRange } from './toolbar/time-range.tsx';

function onShortcut(event: KeyboardEvent): void {
  if (!isShortcut(event)) return;
  if (event.key === 'Escape' && !document.querySelector(':popover-open')) closePanel();
  if (event.key === '?') document.getElementById('keys')!.togglePopover();
  if (event.key !== '/') return;
  event.preventDefault();
  document.querySelector<HTMLInputElement>('#query, input[type=search]')?.focus();
}

function View({ place, version, refresh }: { place: Place; version: number; refresh(): void }): JSX.Element {
  if (place.job) return <JobView key={place.job} place={place} />;
  if (place.run) return <RunView key={place.run} place={place} />;
  if (place.view === 'jobs') return <JobsView place={place} version={version} />;
  if (place.view === 'failures') return <FailuresView place={place} version={version} />;
  return <LogsView place={place} version={version} refresh={refresh} />;
}

function App(): JSX.Element {
  const place = usePlace();
  // Searching again for the same text must ask again.
  const [version, setVersion] = useState(0);
  // A narrow screen has room for the facets or for the answer, and not for both.
  const [showsFacets, setShowsFacets] = useState(false);
  const refresh = (): void => setVersion((last) => last + 1);
  const search = (q: string): void => (q === (place.q ?? '') ? refresh() : change({ q, ref: undefined }));
  const hasQuery = !place.job && !place.run;
  useLayoutEffect(() => {
    addEventListener('keydown', onShortcut);
    return () => removeEventListener('keydown', onShortcut);
  }, []);
  useEffect(() => setShowsFacets(false), [place]);
  useEffect(() => {
    if (hasQuery) document.title = [place.q, place.view, 'runnertap'].filter(Boolean).join(' · ');
  }, [place]);
  return (
    <>
      <Header place={place} />
      {hasQuery && (
        <QueryBox place={place} onSearch={search}>
          <div class="row">
            <TimeRange place={place} />
            <button
              class="button live"
              aria-pressed={Boolean(place.live)}
              onClick={() => change({ live: place.live ? undefined : '1', until: undefined })}
            >
              Live
            </button>
            <button
              class="button shows-facets"
              aria-expanded={showsFacets}
              aria-controls="facets"
              onClick={() => setShowsFacets(!showsFacets)}
            >
              <Icon name="filter" /> Filter
            </button>
          </div>
        </QueryBox>
      )}
      <div
        class={['columns', place.ref && 'with-panel', showsFacets && 'with-facets'].filter(Boolean).join(' ')}
      >
        <View place={place} version={version} refresh={refresh} />
        {place.ref && <RecordPanel place={place} />}
      </div>
    </>
  );
}

applyTheme();
render(<App />, document.getElementById('app')!);
