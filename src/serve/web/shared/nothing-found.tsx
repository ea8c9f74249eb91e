import type { JSX } from 'preact';
import { fieldsOf } from '../../../query/ast.ts';
import { FIELDS } from '../../../query/fields.ts';
import { Link, type Place } from './location.tsx';
import { Notice } from './parts.tsx';
import { tryParse } from '../../../query/search/parse-search.ts';

export function NothingFound({ place, what }: { place: Place; what: 'records' | 'jobs' }): JSX.Element {
  const { q, since, until } = place;
  if (!q && !since && !until) {
    const endpoint = new URL('.', location.href).href.replace(/\/$/, '');
    return (
      <Notice title={`No ${what} yet`}>
        <p>Point a runner's sidecar, the action or any OTLP sender at this server:</p>
        <pre>{`OTEL_EXPORTER_OTLP_ENDPOINT=${endpoint} \\\n  runnertap ship --diag /path/to/_diag`}</pre>
      </Notice>
    );
  }
  const { query } = tryParse(q);
  const unusual =
    query && fieldsOf(query).attributes.find((name) => !Object.values<string>(FIELDS).includes(name));
  return (
    <Notice title={`No ${what} match`}>
      {unusual ? (
        <p>
          <code>{unusual}:</code> was read as an attribute. If it is text, put it in quotes.
        </p>
      ) : (
        q && (
          <p>
            A field must match as a whole, so try a wildcard, as in <code>repo:*shop*</code>.
          </p>
        )
      )}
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
