// What the page says of a query: how it was read, where its mistake is, and what else it may have meant.
import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { leavesOf } from '../../../query/ast.ts';
import { FIELDS } from '../../../query/fields.ts';
import { hintsFor, type Rewrite } from '../../../query/search/hints.ts';
import { skimSearch } from '../../../query/search/skim-search.ts';
import type { QueryNotes } from '../../../query/search/read-search.ts';
import { change, Link, type Place } from './location.tsx';
import { Notice, Problem } from './notice.tsx';

const SHOWN_AROUND_MISTAKE = 40;

let lastReading: Rewrite | undefined;

function Hints({ hints, place }: { hints: Rewrite[]; place: Place }): JSX.Element {
  return (
    <>
      {hints.map(({ q, message }) => (
        <p class="hint">
          {message}{' '}
          <Link class="link" to={{ ...place, q }}>
            Search for <code>{q}</code>
          </Link>
        </p>
      ))}
    </>
  );
}

/** Puts the query that the server ran in the box, so that facets and links build on that one. */
export function Notes({
  answer,
  place,
}: {
  answer: (QueryNotes & { partial?: true }) | undefined;
  place: Place;
}): JSX.Element {
  const { readAs, hints = [], partial } = answer ?? {};
  useLayoutEffect(() => {
    if (!readAs) return;
    lastReading = readAs;
    change({ q: readAs.q }, 'replace');
  }, [readAs]);
  return (
    <div class="notes" role="status">
      {lastReading && lastReading.q === place.q && <p>The query was rewritten. {lastReading.message}</p>}
      {partial && <p>The server is still working through stored jobs, so older ones may be missing.</p>}
      <Hints hints={hints} place={place} />
    </div>
  );
}

/** Why a view has no answer. A mistake in the query is pointed at. */
export function Refusal({ error, place }: { error: Error; place: Place }): JSX.Element {
  const { q = '' } = place;
  const { mistake } = skimSearch(q);
  if (mistake?.message !== error.message) return <Problem error={error} />;
  const { position, length, suggestion } = mistake;
  const [before, after] = [q.slice(0, position), q.slice(position + length)];
  return (
    <Notice title="The query has a mistake" role="alert">
      <pre class="mistake">
        {before.slice(-SHOWN_AROUND_MISTAKE)}
        <mark>{q.slice(position, position + Math.min(length, SHOWN_AROUND_MISTAKE))}</mark>
        {after.slice(0, SHOWN_AROUND_MISTAKE)}
      </pre>
      <p>{mistake.message}</p>
      {suggestion && (
        <Link class="button primary" to={{ ...place, q: before + suggestion + after }}>
          Use {suggestion}
        </Link>
      )}
      <Hints hints={hintsFor(q)} place={place} />
    </Notice>
  );
}

function Advice({ q }: { q: string }): JSX.Element | null {
  const { query } = skimSearch(q);
  const names = (query ? leavesOf(query) : []).flatMap(({ leaf }) =>
    'attribute' in leaf ? [leaf.attribute] : [],
  );
  const unusual = names.find((name) => !Object.values<string>(FIELDS).includes(name));
  if (unusual) {
    return (
      <p>
        <code>{unusual}:</code> was read as an attribute.
      </p>
    );
  }
  return names.length === 0 ? null : (
    <p>
      A field must match as a whole, so try a wildcard, as in <code>repo:*shop*</code>.
    </p>
  );
}

export function NothingFound({
  place,
  what,
}: {
  place: Place;
  what: 'records' | 'jobs' | 'failures';
}): JSX.Element {
  const { q, since, until } = place;
  if (!q && !since && !until) {
    if (what === 'failures') return <Notice title="No stored job has failed" />;
    const endpoint = new URL('.', location.href).href.replace(/\/$/, '');
    return (
      <Notice title={`No ${what} yet`}>
        <p>Point a runner's sidecar, the action or any OTLP sender at this server:</p>
        <pre>{`OTEL_EXPORTER_OTLP_ENDPOINT=${endpoint} \\\n  runnertap ship --diag /path/to/_diag`}</pre>
      </Notice>
    );
  }
  return (
    <Notice title={`No ${what} match`}>
      <Advice q={q ?? ''} />
      <Hints hints={hintsFor(q ?? '')} place={place} />
      <div class="row">
        {(since || until) && (
          <Link class="button" to={{ ...place, since: undefined, until: undefined }}>
            Search all time
          </Link>
        )}
        {q && (
          <Link class="button" to={{ ...place, q: undefined }}>
            Clear the query
          </Link>
        )}
      </div>
    </Notice>
  );
}
