import type { JSX } from 'preact';
import type { JobSeries } from '../../../query/api/results.ts';
import { termOf, withTerm } from '../../../query/search/terms.ts';
import { compact, duration, percent } from '../shared/format.ts';
import { change, Link, type Place, selectionOf } from '../shared/location.tsx';
import { Plot } from '../shared/plot.tsx';
import { type Column, Table } from '../shared/table.tsx';
import { resultSeries, timeSeries } from './series.ts';

type Group = JobSeries & { repo: string; workflow: string; job?: string };

const MEASURES = new Map<string | undefined, (group: Group) => number | undefined>([
  ['jobs', ({ jobs }) => jobs],
  ['rate', ({ failureRate }) => failureRate],
  ['duration', ({ duration }) => duration?.median],
  ['queued', ({ queued }) => queued?.median],
]);

const keyOf = ({ repo, workflow, job }: Group): string => JSON.stringify([repo, workflow, job]);

function timeColumns(title: string, of: 'duration' | 'queued'): Column<Group>[] {
  return [
    {
      title: `${title} · p95`,
      class: 'number',
      label: title,
      sort: of,
      cell: (group) =>
        group[of] && (
          <>
            {duration(group[of].median)} <span class="faint">· {duration(group[of].p95)}</span>
          </>
        ),
    },
    {
      title: 'Trend',
      class: 'trend minor-trend',
      cell: (group) => <Plot shape="lines" series={timeSeries(group, of)} />,
    },
  ];
}

/** A row leads to its jobs, and so to its own charts at full size. */
export function StatisticsTable({ groups, place }: { groups: Group[]; place: Place }): JSX.Element {
  const placeOf = ({ repo, workflow, job }: Group): Place => ({
    ...selectionOf(place),
    view: 'jobs',
    q: Object.entries({ repo, workflow, job }).reduce(
      (q, [field, value]) => (value === undefined ? q : withTerm(q, termOf(field, value))),
      place.q ?? '',
    ),
  });
  const columns: Column<Group>[] = [
    {
      title: place.by === 'job' ? 'Job' : 'Workflow',
      class: 'main',
      cell: (group) => (
        <div class="titled">
          <Link to={placeOf(group)} data-row={keyOf(group)}>
            {[group.workflow, group.job].filter(Boolean).join(' / ') || 'Unnamed'}
          </Link>
          <span class="faint cut">{group.repo}</span>
        </div>
      ),
    },
    { title: 'Jobs', class: 'number', label: 'Jobs', sort: 'jobs', cell: ({ jobs }) => compact(jobs) },
    {
      title: 'Failure rate',
      class: 'number',
      label: 'Failure rate',
      sort: 'rate',
      cell: ({ failureRate }) =>
        failureRate !== undefined && (
          <span class={failureRate > 0 ? 'badge bad' : 'badge'}>{percent(failureRate)}</span>
        ),
    },
    { title: 'Trend', class: 'trend', cell: (group) => <Plot shape="bars" series={resultSeries(group)} /> },
    ...timeColumns('Median duration', 'duration'),
    ...(groups.some(({ queued }) => queued) ? timeColumns('Median queue', 'queued') : []),
  ];
  const [by, ascending] = [MEASURES.has(place.sort) ? place.sort! : 'jobs', place.order === 'asc'];
  const measure = (group: Group): number => MEASURES.get(by)!(group) ?? -1;
  const sorted = groups.toSorted((one, other) => (measure(one) - measure(other)) * (ascending ? 1 : -1));
  const choose = (sort: string): void =>
    change({ sort, order: sort === by && !ascending ? 'asc' : undefined });
  return (
    <Table
      label="Rates and durations"
      columns={columns}
      items={sorted}
      keyOf={keyOf}
      placeOf={placeOf}
      sorting={{ by, ascending, choose }}
    />
  );
}
