import { type JSX, render } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { JobView } from './job/job-view.tsx';
import { JobsView } from './jobs/jobs-view.tsx';
import { change, Link, type Place, selectionOf, usePlace } from './shared/location.tsx';
import { Icon } from './shared/parts.tsx';
import { QueryBox } from './toolbar/query-box.tsx';
import { closePanel, RecordPanel } from './record/record-panel.tsx';
import { SearchView } from './logs/logs-view.tsx';
import { TimeRange } from './toolbar/time-range.tsx';

// The theme belongs to the reader and not to a link, so it is the one thing that is kept outside the URL.
const THEME_KEY = 'runnertap.theme';

function applyTheme(): void {
  document.documentElement.dataset.theme = localStorage.getItem(THEME_KEY) ?? 'system';
}

function switchTheme(): void {
  if (localStorage.getItem(THEME_KEY)) localStorage.removeItem(THEME_KEY);
  else localStorage.setItem(THEME_KEY, matchMedia('(prefers-color-scheme: dark)').matches ? 'light' : 'dark');
  applyTheme();
}

function onShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented) return;
  if (event.key === 'Escape') closePanel();
  if (event.key !== '/' || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  document.querySelector<HTMLInputElement>('#query, input[type=search]')?.focus();
}

function Header({ place }: { place: Place }): JSX.Element {
  const inJobs = place.view === 'jobs' || place.job !== undefined;
  const kept = { ...selectionOf(place), live: place.live };
  return (
    <header class="top">
      <Link class="brand" to={{}}>
        <img src="icon.svg" alt="" /> runnertap
      </Link>
      <nav class="tabs" aria-label="Views">
        <Link to={kept} current={!inJobs}>
          Logs
        </Link>
        <Link to={{ ...kept, view: 'jobs' }} current={inJobs}>
          Jobs
        </Link>
      </nav>
      <span class="faint end">Times in {Intl.DateTimeFormat().resolvedOptions().timeZone}</span>
      <button
        class="button plain"
        aria-label="Switch between light and dark"
        title="Light or dark"
        onClick={switchTheme}
      >
        <Icon name="theme" />
      </button>
    </header>
  );
}

function App(): JSX.Element {
  const place = usePlace();
  // Searching again for the same text must ask again.
  const [version, setVersion] = useState(0);
  const refresh = (): void => setVersion((last) => last + 1);
  const search = (q: string): void => (q === (place.q ?? '') ? refresh() : change({ q, ref: undefined }));
  useLayoutEffect(() => {
    addEventListener('keydown', onShortcut);
    return () => removeEventListener('keydown', onShortcut);
  }, []);
  useEffect(
    () => void (document.title = place.q ? `${place.q} · runnertap` : 'runnertap'),
    [place.q, place.job],
  );
  return (
    <>
      <Header place={place} />
      {!place.job && (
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
          </div>
        </QueryBox>
      )}
      <div class={place.ref ? 'columns with-panel' : 'columns'}>
        {place.job ? (
          <JobView key={place.job} place={place} />
        ) : place.view === 'jobs' ? (
          <JobsView place={place} version={version} />
        ) : (
          <SearchView place={place} version={version} refresh={refresh} />
        )}
        {place.ref && <RecordPanel place={place} />}
      </div>
    </>
  );
}

applyTheme();
render(<App />, document.getElementById('app')!);
