import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { ATTRIBUTES, FIELDS } from '../../../query/fields.ts';
import { needlesOf } from '../../../query/highlight.ts';
import type { Context } from '../../../query/api/results.ts';
import { useApi } from '../shared/api.ts';
import { gitHubUrl, moment } from '../shared/format.ts';
import { change, Link, type Place, selectionOf } from '../shared/location.tsx';
import { GitHubLink, Icon } from '../shared/icon.tsx';
import { LogText } from '../shared/log-text.tsx';
import { Loading, Problem } from '../shared/notice.tsx';
import { fieldOf, termOf, withTerm } from '../../../query/search/terms.ts';
import { skimSearch } from '../../../query/search/skim-search.ts';
import { SeenBefore } from './seen-before.tsx';

const CONTEXT_LINES = 4;
const CONTEXT_CHARACTERS = 300;
const SHORT_NAMED = Object.values<string>(FIELDS);

function Details({
  context: { before, record, after },
  place,
}: {
  context: Context;
  place: Place;
}): JSX.Element {
  const rank = (name: string): number =>
    SHORT_NAMED.includes(name) ? SHORT_NAMED.indexOf(name) : SHORT_NAMED.length;
  const attributes = Object.entries(record.attributes).sort(
    ([a], [b]) => rank(a) - rank(b) || a.localeCompare(b),
  );
  return (
    <>
      {before.length + after.length > 0 && (
        <>
          <h3>Around it</h3>
          <ol class="context">
            {[...before, record, ...after].map((line) => (
              <li class={line.level} aria-current={line === record}>
                <span class="faint">{line.attributes[ATTRIBUTES.line]}</span>
                <span class="cut">
                  <LogText text={line.body.split('\n', 1)[0]!.slice(0, CONTEXT_CHARACTERS)} />
                </span>
              </li>
            ))}
          </ol>
        </>
      )}
      <h3>Attributes</h3>
      <dl class="attributes">
        {attributes.map(([name, value]) => (
          <div>
            <dt title={name}>{fieldOf(name)}</dt>
            <dd>
              <Link
                title="Search for this value"
                to={{ ...selectionOf(place), q: withTerm(place.q ?? '', termOf(fieldOf(name), value)) }}
              >
                <LogText text={value} />
              </Link>
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}

function Contents({ context, place }: { context: Context; place: Place }): JSX.Element {
  const { record } = context;
  const { attributes } = record;
  const { query } = skimSearch(place.q);
  const message = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => {
    const box = message.current!;
    box.scrollTop = (box.querySelector('mark')?.offsetTop ?? 0) - box.clientHeight / 2;
  }, [record.ref, place.q]);
  const tab = (name: string | undefined, label: string): JSX.Element => (
    <Link to={{ ...place, tab: name }} current={place.tab === name}>
      {label}
    </Link>
  );
  return (
    <>
      <header class={record.level}>
        <span class="level">{record.level}</span>
        <time dateTime={record.time}>{moment(record.time, 'millisecond')}</time>
        <span class="row">
          {record.job && !place.job && (
            <Link
              class="button"
              to={{
                ...selectionOf(place),
                job: record.job,
                line: record.ref,
                step: record.step,
              }}
            >
              Open in job
            </Link>
          )}
          <GitHubLink
            url={gitHubUrl(attributes, attributes[ATTRIBUTES.stepNumber], attributes[ATTRIBUTES.line])}
          />
        </span>
      </header>
      <pre class="message" tabIndex={0} ref={message}>
        <LogText text={record.body} needles={query ? needlesOf(query) : []} links />
      </pre>
      <nav class="tabs" aria-label="About this record">
        {tab(undefined, 'Details')}
        {tab('seen', 'Seen before?')}
      </nav>
      {place.tab === 'seen' ? <SeenBefore record={record} /> : <Details context={context} place={place} />}
    </>
  );
}

export function closePanel(): void {
  if (document.activeElement?.closest('.panel')) {
    document
      .querySelector<HTMLElement>('[data-row][aria-current=true], .scroller')
      ?.focus({ preventScroll: true });
  }
  change({ ref: undefined, tab: undefined });
}

export function RecordPanel({ place }: { place: Place }): JSX.Element {
  const { data, error, loading } = useApi('context', { ref: place.ref, lines: CONTEXT_LINES });
  return (
    <aside class="panel" aria-label="Record" aria-busy={loading}>
      <button class="button plain close" aria-label="Close" title="Close (Esc)" onClick={closePanel}>
        <Icon name="close" />
      </button>
      {error ? <Problem error={error} /> : data ? <Contents context={data} place={place} /> : <Loading />}
    </aside>
  );
}
