import type { JSX } from 'preact';
import { FIELDS } from '../../../query/fields.ts';
import type { Job, JobSort } from '../../../query/api/results.ts';
import { ago, compact, duration, jobTitle, moment, secondsOf } from '../shared/format.ts';
import { change, Link, type Place, selectionOf } from '../shared/location.tsx';
import { LogText } from '../shared/log-text.tsx';
import { Result, resultOf } from '../shared/result.tsx';
import { type Column, Table } from '../shared/table.tsx';

const ASCENDING_FIRST: string[] = ['repo', 'job', 'result'] satisfies JobSort[];

function Title({ job, to }: { job: Job; to: Place }): JSX.Element {
  const attempt = Number(job.attributes[FIELDS.attempt]);
  return (
    <div class="titled">
      <Link to={to} data-row={job.key}>
        {jobTitle(job.attributes)}
      </Link>
      {attempt > 1 && <span class="badge">attempt {attempt}</span>}
      {job.failure && (
        <code class="faint cut" title={job.failure.summary}>
          <LogText text={job.failure.summary} />
        </code>
      )}
    </div>
  );
}

export function JobTable({ jobs, place }: { jobs: Job[]; place: Place }): JSX.Element {
  const placeOf = ({ key }: Job): Place => ({ ...selectionOf(place), job: key });
  const queued: Column<Job> & { sort: JobSort } = {
    title: 'Queued',
    class: 'number',
    label: 'Queued',
    sort: 'queued',
    cell: ({ queued }) => queued !== undefined && duration(queued),
  };
  const columns: (Column<Job> & { sort?: JobSort })[] = [
    {
      title: 'Result',
      class: 'lead',
      sort: 'result',
      cell: (job) => <Result result={resultOf(job)} labelled />,
    },
    { title: 'Job', class: 'main', sort: 'job', cell: (job) => <Title job={job} to={placeOf(job)} /> },
    { title: 'Repository', sort: 'repo', cell: ({ attributes }) => attributes[FIELDS.repo] },
    {
      title: 'Branch',
      cell: ({ attributes }) => (
        <>
          {attributes[FIELDS.branch]} <code class="faint">{attributes[FIELDS.sha]?.slice(0, 7)}</code>
        </>
      ),
    },
    { title: 'Runner', class: 'faint minor', cell: ({ attributes }) => attributes[FIELDS.runner] },
    { title: 'Started', sort: 'start', cell: ({ start }) => <time title={moment(start)}>{ago(start)}</time> },
    ...(place.sort === 'queued' || jobs.some((job) => job.queued !== undefined) ? [queued] : []),
    {
      title: 'Took',
      class: 'number',
      label: 'Took',
      sort: 'duration',
      cell: (job) => duration(secondsOf(job)),
    },
    { title: 'Lines', class: 'number minor', sort: 'lines', cell: ({ lines }) => compact(lines) },
    {
      title: 'Errors',
      class: 'number minor',
      sort: 'errors',
      cell: ({ errors }) => errors > 0 && <span class="badge bad">{compact(errors)}</span>,
    },
  ];
  const [by, ascending] = [place.sort ?? 'start', place.order === 'asc'];
  const choose = (sort: string): void =>
    change({ sort, order: (sort === by ? !ascending : ASCENDING_FIRST.includes(sort)) ? 'asc' : 'desc' });
  return (
    <Table
      label="Jobs"
      columns={columns}
      items={jobs}
      keyOf={({ key }) => key}
      placeOf={placeOf}
      sorting={{ by, ascending, choose }}
    />
  );
}
