import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { fetchLog } from '../../../query/api/client.ts';
import { connection } from '../shared/api.ts';
import { Icon } from '../shared/icon.tsx';

const SAID_FOR_MS = 2000;
const KEPT_FOR_DOWNLOAD_MS = 60_000;

async function copy(text: Promise<string>): Promise<void> {
  // Safari allows a write only during the click, so the clipboard is given a promise.
  if (isSecureContext) {
    const blob = text.then((content) => new Blob([content], { type: 'text/plain' }));
    await Promise.all([blob, navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })])]);
    return;
  }
  // A page that comes by plain HTTP from another machine has only the older way.
  const content = await text;
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData!.setData('text/plain', content);
    event.preventDefault();
  };
  addEventListener('copy', fill);
  const hasCopied = document.execCommand('copy');
  removeEventListener('copy', fill);
  if (!hasCopied) throw new Error('The browser refused to copy. Download the log instead.');
}

/** A link straight to the route could not carry the token. */
async function download(text: Promise<string>, name: string): Promise<void> {
  const href = URL.createObjectURL(new Blob([await text], { type: 'text/plain' }));
  const fileName = `${
    name
      .replace(/[^\p{L}\p{N}_]+/gu, '-')
      .slice(0, 100)
      .replace(/^-|-$/g, '') || 'job'
  }.log`;
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_FOR_DOWNLOAD_MS);
}

/** Copies or downloads a whole job, or with `step` a whole step. */
export function LogActions({ job, step, name }: { job: string; step?: string; name: string }): JSX.Element {
  const [said, setSaid] = useState<{ text: string; passes?: true }>();
  useEffect(() => {
    const timer = said?.passes && setTimeout(() => setSaid(undefined), SAID_FOR_MS);
    return () => clearTimeout(timer);
  }, [said]);
  const what = step === undefined ? "the job's log" : 'this step';
  const action = (
    verb: string,
    icon: 'copy' | 'download',
    done: string,
    run: (text: Promise<string>) => Promise<void>,
  ): JSX.Element => {
    const start = (): void => {
      setSaid({ text: 'Fetching…' });
      run(fetchLog(connection(), { job, step })).then(
        () => setSaid({ text: done, passes: true }),
        (error: Error) => setSaid({ text: error.message }),
      );
    };
    return (
      <button class="button square" aria-label={`${verb} ${what}`} title={`${verb} ${what}`} onClick={start}>
        <Icon name={icon} />
      </button>
    );
  };
  return (
    <span class="log-actions">
      {action('Copy', 'copy', 'Copied', copy)}
      {action('Download', 'download', 'Downloaded', (text) => download(text, name))}
      <span class={said ? 'popup' : 'unseen'} role="status" onClick={() => setSaid(undefined)}>
        {said?.text}
      </span>
    </span>
  );
}
