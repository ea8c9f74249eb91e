import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { fieldsOf, type Query } from '../../../query/ast.ts';
import { FIELDS } from '../../../query/fields.ts';
import { needlesOf } from '../../../query/highlight.ts';
import type { FoundRecord } from '../../../query/api/results.ts';
import { skimSearch } from '../../../query/search/skim-search.ts';
import { useApi } from '../shared/api.ts';
import { Facets, facetsBy } from '../shared/facets.tsx';
import { jobTitle } from '../shared/format.ts';
import { Link, type Place, selectionOf } from '../shared/location.tsx';
import { Loading } from '../shared/notice.tsx';
import { Notes, NothingFound, Refusal } from '../shared/query-notes.tsx';
import { HistogramChart } from './histogram.tsx';
import { RecordList } from './record-list.tsx';
import { useRecords } from './use-records.ts';

const FACETS = facetsBy('level', 'repo', 'branch', 'workflow', 'job', 'step', 'runner');

/** Whoever searches for one job or run, as by pasting its address, is offered its own view. */
function Shortcut({ query, records }: { query: Query; records: FoundRecord[] }): JSX.Element | null {
  const only = (field: string): FoundRecord | undefined =>
    fieldsOf(query).attributes.includes(field) &&
    records.every(
      ({ attributes }) => attributes[field] && attributes[field] === records[0]!.attributes[field],
    )
      ? records[0]
      : undefined;
  const [ofJob, ofRun] = [only(FIELDS.job_id), only(FIELDS.run)];
  const [repo, run] = [ofRun?.attributes[FIELDS.repo], ofRun?.attributes[FIELDS.run]];
  if (!ofJob?.job && !run) return null;
  return (
    <div class="notes">
      <p>
        <Link class="link" to={ofJob?.job ? { job: ofJob.job } : { repo, run }}>
          {ofJob?.job ? `Open the job ${jobTitle(ofJob.attributes)}` : `Open run ${run}`}
        </Link>
      </p>
    </div>
  );
}

export function LogsView({
  place,
  version,
  refresh,
}: {
  place: Place;
  version: number;
  refresh(): void;
}): JSX.Element {
  const { query } = useMemo(() => skimSearch(place.q), [place.q]);
  const live = Boolean(place.live);
  const selection = selectionOf(place);
  const found = useRecords(selection, live, version);
  const options = { version, repeatWhile: live ? () => true : undefined };
  const histogram = useApi('histogram', query && selection, options);
  const counts = useApi('counts', query && { ...selection, ...FACETS }, options);
  const isEmpty = found.data?.records.length === 0;
  // An empty store is watched, so that the first lines appear by themselves.
  const waits = isEmpty && !live && !found.loading && !place.q && !place.since && !place.until;
  const first = useApi('search', waits ? { limit: 1 } : undefined, {
    repeatWhile: ({ records }) => records.length === 0,
  });
  useEffect(() => void (first.data?.records.length && refresh()), [first.data]);

  if (found.error) return <Refusal error={found.error} place={place} />;
  if (!found.data) return <Loading />;
  if (isEmpty) return found.loading ? <Loading /> : <NothingFound place={place} what="records" />;
  const { records, next } = found.data;
  const problem = found.offline
    ? 'The server does not answer. Trying again.'
    : (histogram.error ?? counts.error)?.message;
  return (
    <>
      <Facets counts={counts.data} q={place.q} />
      <main aria-busy={found.loading}>
        {problem && (
          <p class="banner" role="alert">
            {problem}
          </p>
        )}
        <Notes answer={found.loading ? undefined : found.data} place={place} />
        {query && !found.loading && <Shortcut query={query} records={records} />}
        {histogram.data?.buckets.length ? (
          <HistogramChart histogram={histogram.data} zoomed={Boolean(place.until)} />
        ) : (
          !histogram.error && <div class="histogram" />
        )}
        <RecordList
          records={records}
          subject={JSON.stringify(selection)}
          needles={query ? needlesOf(query) : []}
          selected={place.ref}
        >
          {next && !live && !found.loading && (
            <button class="button more" onClick={found.loadMore}>
              Show older records
            </button>
          )}
        </RecordList>
      </main>
    </>
  );
}
