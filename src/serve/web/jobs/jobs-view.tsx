import type { JSX } from 'preact';
import { plural } from '../../../common/units.ts';
import { skimSearch } from '../../../query/search/skim-search.ts';
import { useApi, whileChanging } from '../shared/api.ts';
import { Facets, facetsBy } from '../shared/facets.tsx';
import { compact } from '../shared/format.ts';
import { Link, type Place, selectionOf } from '../shared/location.tsx';
import { Loading } from '../shared/notice.tsx';
import { Notes, NothingFound, Refusal } from '../shared/query-notes.tsx';
import { RowList } from '../shared/row-list.tsx';
import { JobCharts } from './job-charts.tsx';
import { JobTable } from './job-table.tsx';
import { StatisticsTable } from './statistics-table.tsx';
import { useJobs } from './use-jobs.ts';

const FACETS = facetsBy('result', 'kind', 'repo', 'workflow', 'job', 'branch', 'runner');
const MAX_GROUPS = 100;
const GROUPINGS = [
  [undefined, 'Each job'],
  ['workflow', 'By workflow'],
  ['job', 'By job name'],
] as const;

export function JobsView({ place, version }: { place: Place; version: number }): JSX.Element {
  const selection = selectionOf(place);
  const by = GROUPINGS.find(([name]) => name === place.by)?.[0];
  const asked = by ? selection : { ...selection, sort: place.sort, order: place.order };
  const options = whileChanging(place, version);
  const { data, error, loading, loadMore } = useJobs(asked, place, version);
  const { query } = skimSearch(place.q);
  const counts = useApi('job-counts', query && { ...selection, ...FACETS }, options);
  const statistics = useApi('job-statistics', query && { ...selection, limit: by ? MAX_GROUPS : 1 }, options);
  if (error) return <Refusal error={error} place={place} />;
  if (!data) return <Loading />;
  if (data.jobs.length === 0)
    return loading || data.partial ? <Loading /> : <NothingFound place={place} what="jobs" />;
  const problem = statistics.error ?? counts.error;
  const groups = by && statistics.data?.[by === 'job' ? 'jobs' : 'workflows'];
  return (
    <>
      <Facets counts={counts.data} q={place.q} />
      <main aria-busy={loading}>
        {problem && (
          <p class="banner" role="alert">
            {problem.message}
          </p>
        )}
        <Notes answer={loading ? undefined : data} place={place} />
        <RowList class="jobs" subject={JSON.stringify(selection)}>
          {statistics.data ? (
            <JobCharts statistics={statistics.data} />
          ) : (
            !statistics.error && <div class="charts" />
          )}
          <header class="list-heading">
            <strong>{plural(data.total, 'job')}</strong>
            <nav class="tabs end" aria-label="Grouping">
              {GROUPINGS.map(([name, title]) => (
                <Link to={{ ...place, by: name, sort: undefined, order: undefined }} current={name === by}>
                  {title}
                </Link>
              ))}
            </nav>
          </header>
          {!by && <JobTable jobs={data.jobs} place={place} />}
          {!by && loadMore && (
            <button class="button more" onClick={loadMore}>
              Show more{' '}
              <span class="faint">
                {compact(data.jobs.length)} of {compact(data.total)}
              </span>
            </button>
          )}
          {groups && <StatisticsTable groups={groups} place={place} />}
          {groups?.length === MAX_GROUPS && (
            <p class="more faint">These are the {MAX_GROUPS} that ran most. Narrow the query for others.</p>
          )}
        </RowList>
      </main>
    </>
  );
}
