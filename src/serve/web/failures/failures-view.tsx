import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { plural } from '../../../common/units.ts';
import { leavesOf } from '../../../query/ast.ts';
import type { Count, FailureGroup, FailureList, FailureSort } from '../../../query/api/results.ts';
import { skimSearch } from '../../../query/search/skim-search.ts';
import { termOf, withTerm } from '../../../query/search/terms.ts';
import { useApi, whileChanging } from '../shared/api.ts';
import { Facets, facetsBy } from '../shared/facets.tsx';
import { ago, compact, day, duration, moment, percent } from '../shared/format.ts';
import { useKept } from '../shared/history.ts';
import { change, Link, type Place, selectionOf } from '../shared/location.tsx';
import { LogText } from '../shared/log-text.tsx';
import { Loading } from '../shared/notice.tsx';
import { Plot } from '../shared/plot.tsx';
import { Notes, NothingFound, Refusal } from '../shared/query-notes.tsx';
import { RowList } from '../shared/row-list.tsx';
import { type Column, Table } from '../shared/table.tsx';

const PAGE = 50;
const MAX_FAILURES = 500;
const FACETS = facetsBy('kind', 'repo', 'workflow', 'job', 'branch', 'runner');

/** The commonest value, and how many others there are. */
function Commonest({
  values,
  count = values.length,
}: {
  values: Count[];
  count?: number;
}): JSX.Element | null {
  return values.length === 0 ? null : (
    <span title={values.map(({ value, count }) => `${value}: ${count}`).join('\n')}>
      {values[0]!.value}
      {count > 1 && <b> +{count - 1}</b>}
    </span>
  );
}

const latestJob = (place: Place, { latestJob }: FailureGroup): Place => ({
  ...selectionOf(place),
  job: latestJob,
});

function columnsOf(place: Place): (Column<FailureGroup> & { sort?: FailureSort })[] {
  const jobsOf = ({ fingerprint }: FailureGroup): Place => ({
    ...selectionOf(place),
    view: 'jobs',
    q: withTerm(place.q ?? '', termOf('failure', fingerprint)),
  });
  return [
    {
      title: 'Cause',
      class: 'main',
      cell: (group) => (
        <>
          <Link
            class="cause"
            to={latestJob(place, group)}
            data-row={group.fingerprint}
            title={group.excerpt || group.summary}
          >
            <LogText text={group.summary} />
          </Link>
          <div class="detail cut">
            <span class="badge">{group.kind}</span>
            <Commonest values={group.repositories} count={group.repositoryCount} />
            <Commonest values={group.branches} count={group.branchCount} />
            <Commonest values={group.jobNames.slice(0, 1)} />
          </div>
        </>
      ),
    },
    {
      title: 'Jobs',
      class: 'number',
      label: 'Jobs',
      sort: 'jobs',
      cell: (group) => (
        <Link class="link count" to={jobsOf(group)} title="List these jobs">
          {compact(group.jobs)}
        </Link>
      ),
    },
    {
      title: 'Trend',
      class: 'trend',
      cell: ({ trend }) => <Plot shape="bars" series={[{ tone: 'bad', values: trend }]} />,
    },
    {
      title: 'Passed on re-run',
      class: 'number',
      label: 'Passed on re-run',
      cell: ({ reruns, passedOnRerun }) =>
        reruns > 0 && (
          <span title={`${passedOnRerun} of the ${plural(reruns, 'job')} that ran again on the same commit`}>
            <span class="faint">
              {passedOnRerun}/{reruns}
            </span>{' '}
            <span class={passedOnRerun > 0 ? 'badge warn' : 'badge'}>{percent(passedOnRerun / reruns)}</span>
          </span>
        ),
    },
    {
      title: 'Time lost',
      class: 'number',
      label: 'Lost',
      sort: 'lost',
      cell: ({ secondsLost }) => duration(secondsLost),
    },
    {
      title: 'First',
      class: 'faint',
      label: 'First',
      sort: 'first',
      cell: ({ first }) => <time title={moment(first)}>{day(first)}</time>,
    },
    {
      title: 'Last',
      label: 'Last',
      sort: 'last',
      cell: ({ last }) => <time title={moment(last)}>{ago(last)}</time>,
    },
  ];
}

function Totals({ list: { total, jobs, times, interval } }: { list: FailureList }): JSX.Element {
  return (
    <header class="list-heading">
      <strong>{plural(total, 'cause')}</strong>
      <span class="faint">of {plural(jobs, 'failed job')}</span>
      {times[0] && (
        <span class="faint end">
          Trends since {moment(times[0], 'minute')}, {duration(interval)} a bar
        </span>
      )}
    </header>
  );
}

export function FailuresView({ place, version }: { place: Place; version: number }): JSX.Element {
  const selection = selectionOf(place);
  const keptLimit = useKept('failures shown', (): number => limit);
  const [limit, setLimit] = useState(keptLimit ?? PAGE);
  const options = whileChanging(place, version);
  const asked = { ...selection, sort: place.sort };
  const { data, error, loading } = useApi('failures', { ...asked, limit }, options);
  const { query } = skimSearch(place.q);
  // The facets count the same jobs as the list, which has cancelled ones only if the query names an outcome.
  const namesOutcome = query && leavesOf(query).some(({ leaf }) => leaf.kind === 'outcome');
  const ofFailures = withTerm(
    place.q ?? '',
    namesOutcome ? 'failure:*' : 'failure:* (-result:cancellation OR kind:timeout)',
  );
  const counts = useApi('job-counts', query && { ...selection, q: ofFailures, ...FACETS }, options);
  if (error) return <Refusal error={error} place={place} />;
  if (!data) return <Loading />;
  if (data.failures.length === 0)
    return loading || data.partial ? <Loading /> : <NothingFound place={place} what="failures" />;
  return (
    <>
      <Facets counts={counts.data} q={place.q} />
      <main aria-busy={loading}>
        <Notes answer={loading ? undefined : data} place={place} />
        <RowList class="failures" subject={JSON.stringify(asked)}>
          <Totals list={data} />
          <Table
            label="Failures"
            columns={columnsOf(place)}
            items={data.failures}
            keyOf={({ fingerprint }) => fingerprint}
            placeOf={(group) => latestJob(place, group)}
            sorting={{ by: place.sort ?? 'jobs', ascending: false, choose: (sort) => change({ sort }) }}
          />
          {data.total > limit &&
            (limit < MAX_FAILURES ? (
              <button class="button more" onClick={() => setLimit(limit + PAGE)}>
                Show more
              </button>
            ) : (
              <p class="more faint">Narrow the query or the time range for the others.</p>
            ))}
        </RowList>
      </main>
    </>
  );
}
