// Small pieces that several views use.
import type { ComponentChildren, JSX } from 'preact';
import { printable } from '../../../common/text.ts';
import { ApiError } from '../../../query/client.ts';
import { highlight, type Needle } from '../../../query/highlight.ts';
import type { Job } from '../../../query/results.ts';
import { signIn, storedToken } from './api.ts';

const ICONS = {
  search: 'M7 12A5 5 0 1 0 7 2a5 5 0 0 0 0 10zm3.6-1.4L14 14',
  close: 'M4 4l8 8M12 4l-8 8',
  check: 'M4.5 8.5l2.5 2.5 4.5-5.5',
  cross: 'M5.5 5.5l5 5M10.5 5.5l-5 5',
  dash: 'M5 8h6',
  dot: 'M8 8h.01',
  chevron: 'M6 4l4 4-4 4',
  external: 'M6.5 3.5h-3v9h9v-3M9.5 2.5h4v4M13.5 2.5L8 8',
  history: 'M2.5 8a5.5 5.5 0 1 0 1.7-4L2.5 5.5M2.5 2.5v3h3M8 5v3.2l2 1.3',
  theme: 'M13.5 9.5A5.8 5.8 0 1 1 6.5 2.5a4.8 4.8 0 0 0 7 7z',
};

export function Icon({ name }: { name: keyof typeof ICONS }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

/** Log text, with its matches marked and its control characters made visible. */
export function LogText({ text, needles = [] }: { text: string; needles?: Needle[] }): JSX.Element {
  const show = (run: string): string => run.split(/\r?\n/).map(printable).join('\n');
  return (
    <>
      {highlight(text, needles).map((run) => (run.matched ? <mark>{show(run.text)}</mark> : show(run.text)))}
    </>
  );
}

const RESULTS = new Map<string, [label: string, tone: string, icon: keyof typeof ICONS]>([
  ['success', ['Passed', 'good', 'check']],
  ['failure', ['Failed', 'bad', 'cross']],
  ['error', ['Runner died', 'bad', 'cross']],
  ['cancellation', ['Cancelled', 'neutral', 'cross']],
  ['skip', ['Skipped', 'neutral', 'dash']],
  ['running', ['Running', 'running', 'dot']],
]);
const SILENT_AFTER_MS = 15 * 60_000;

/** A job that has no result and has long been silent is not called running: its runner may be gone. */
export function resultOf({ result, end }: Pick<Job, 'result' | 'end'>): string | undefined {
  return result ?? (Date.now() - Date.parse(end) < SILENT_AFTER_MS ? 'running' : undefined);
}

export function toneOf(result: string | undefined): string {
  return RESULTS.get(result ?? '')?.[1] ?? 'neutral';
}

export function Result({
  result,
  labelled,
}: {
  result: string | undefined;
  labelled?: boolean;
}): JSX.Element {
  const [label, tone, icon] = RESULTS.get(result ?? '') ?? [result ?? 'No result', 'neutral', 'dot'];
  return (
    <span class={`result ${tone}`} title={label}>
      <Icon name={icon} />
      <span class={labelled ? undefined : 'unseen'}>{label}</span>
    </span>
  );
}

export function GitHubLink({ url }: { url: string | undefined }): JSX.Element | null {
  return url ? (
    <a class="button" href={url} target="_blank" rel="noreferrer">
      GitHub <Icon name="external" />
    </a>
  ) : null;
}

export function Notice({
  title,
  children,
  role = 'status',
}: {
  title: string;
  children?: ComponentChildren;
  role?: 'status' | 'alert';
}): JSX.Element {
  return (
    <div class="notice" role={role}>
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Loading(): JSX.Element {
  return (
    <div class="loading" role="status">
      Loading…
    </div>
  );
}

function SignIn({ refusal }: { refusal: string }): JSX.Element {
  const submit = (event: Event): void => {
    event.preventDefault();
    signIn(String(new FormData(event.target as HTMLFormElement).get('token')).trim());
  };
  return (
    <Notice title="This server needs a read token" role="alert">
      <p>{storedToken() ? refusal : 'Ask whoever runs it. The token is kept until you close this tab.'}</p>
      <form class="row" onSubmit={submit}>
        <input name="token" type="password" aria-label="Read token" required pattern="\s*[!-~]+\s*" />
        <button class="button primary">Sign in</button>
      </form>
    </Notice>
  );
}

export function Failure({ error }: { error: Error }): JSX.Element {
  const status = error instanceof ApiError ? error.status : undefined;
  if (status === 401 || (status === 403 && storedToken())) return <SignIn refusal={error.message} />;
  return (
    <Notice title={status === 404 ? 'Not found' : 'That did not work'} role="alert">
      <p>{error.message}</p>
      {status !== 404 && status !== 400 && (
        <button class="button" onClick={() => location.reload()}>
          Try again
        </button>
      )}
    </Notice>
  );
}

/** Moves the focus among a list's `[data-row]` items with the arrow keys, or j and k. */
export function moveFocus(event: KeyboardEvent): HTMLElement | undefined {
  const step = { ArrowDown: 1, j: 1, ArrowUp: -1, k: -1 }[event.key];
  if (!step || event.ctrlKey || event.metaKey || event.altKey) return undefined;
  event.preventDefault();
  const rows = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('[data-row]')];
  const next = rows[rows.findIndex((row) => row.contains(document.activeElement)) + step];
  next?.focus();
  return next;
}
