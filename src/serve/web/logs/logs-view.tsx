import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { needlesOf } from '../../../query/highlight.ts';
import { useApi } from '../shared/api.ts';
import { Facets, FACETS } from '../shared/facets.tsx';
import { HistogramChart } from './histogram.tsx';
import { type Place, selectionOf } from '../shared/location.tsx';
import { NothingFound } from '../shared/nothing-found.tsx';
import { Failure, Loading } from '../shared/parts.tsx';
import { tryParse } from '../../../query/search/parse-search.ts';
import { RecordList } from './record-list.tsx';
import { useRecords } from './use-records.ts';

const FACET_VALUES = 30;

export function SearchView({
  place,
  version,
  refresh,
}: {
  place: Place;
  version: number;
  refresh(): void;
}): JSX.Element {
  const { query } = tryParse(place.q);
  const live = Boolean(place.live);
  const selection = query && selectionOf(place);
  const found = useRecords(selection, live, version);
  const options = { version, repeatWhile: live ? () => true : undefined };
  const histogram = useApi('histogram', selection, options);
  const counts = useApi(
    'counts',
    selection && { ...selection, by: Object.keys(FACETS).join(), limit: FACET_VALUES },
    options,
  );
  const isEmpty = found.data?.records.length === 0;
  // An empty store is watched, so that the first lines appear by themselves.
  const waits = isEmpty && !live && !found.loading && !place.q && !place.since && !place.until;
  const first = useApi('search', waits ? { limit: 1 } : undefined, {
    repeatWhile: ({ records }) => records.length === 0,
  });
  useEffect(() => void (first.data?.records.length && refresh()), [first.data]);

  if (!query) return <main />;
  if (found.error) return <Failure error={found.error} />;
  if (!found.data) return <Loading />;
  if (isEmpty) return found.loading ? <Loading /> : <NothingFound place={place} what="records" />;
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
        {histogram.data?.buckets.length ? (
          <HistogramChart histogram={histogram.data} zoomed={Boolean(place.until)} />
        ) : (
          !histogram.error && <div class="histogram" />
        )}
        <RecordList records={found.data.records} needles={needlesOf(query)} selected={place.ref}>
          {found.data.next && !live && !found.loading && (
            <button class="button more" onClick={found.loadMore}>
              Show older records
            </button>
          )}
        </RecordList>
      </main>
    </>
  );
}
