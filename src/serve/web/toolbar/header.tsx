import type { JSX } from 'preact';
import { Icon } from '../shared/icon.tsx';
import { Link, type Place, selectionOf } from '../shared/location.tsx';
import { switchTheme } from '../shared/preferences.ts';

const VIEWS = [
  [undefined, 'Logs'],
  ['jobs', 'Jobs'],
  ['failures', 'Failures'],
] as const;

const KEYS = [
  [['/'], 'Go to the query, or find in a step'],
  [['j', 'k'], 'Next and previous row or line'],
  [['Enter'], 'Open it, or fold a group'],
  [['s'], 'Seen before?'],
  [['Esc'], 'Close the record, or leave a box'],
  [[']', '['], 'Next and previous step'],
  [['n', 'N'], 'Next and previous match'],
  [['e', 'E'], 'Next and previous error'],
  [['w'], 'Wrap long lines'],
  [['?'], 'Show these keys'],
] as const;

export function Header({ place }: { place: Place }): JSX.Element {
  const shown = place.job || place.run ? 'jobs' : VIEWS.find(([view]) => view === place.view)?.[0];
  return (
    <header class="top">
      <Link class="brand" to={{}}>
        <img src="icon.svg" alt="" /> <span>runnertap</span>
      </Link>
      <nav class="tabs" aria-label="Views">
        {VIEWS.map(([view, title]) => (
          <Link to={{ ...selectionOf(place), live: place.live, view }} current={view === shown}>
            {title}
          </Link>
        ))}
      </nav>
      <span class="faint end">Times in {Intl.DateTimeFormat().resolvedOptions().timeZone}</span>
      <button class="button plain shows-keys" aria-label="Keys" title="Keys (?)" popovertarget="keys">
        <Icon name="keys" />
      </button>
      <dl id="keys" class="popup" popover="auto">
        {KEYS.map(([keys, what]) => (
          <div>
            <dt>
              {keys.map((key) => (
                <kbd>{key}</kbd>
              ))}
            </dt>
            <dd>{what}</dd>
          </div>
        ))}
      </dl>
      <button
        class="button plain theme"
        aria-label="Switch between light and dark"
        title="Light or dark"
        onClick={switchTheme}
      >
        <Icon name="theme" />
      </button>
    </header>
  );
}
