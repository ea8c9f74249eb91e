import type { JSX } from 'preact';
import { FIELDS } from '../../../query/fields.ts';
import type { Job } from '../../../query/results.ts';
import { useApi } from '../shared/api.ts';
import { ago, compact, duration, jobTitle, moment, secondsOf } from '../shared/format.ts';
import { go, hrefOf, type Place, selectionOf } from '../shared/location.tsx';
import { NothingFound } from '../shared/nothing-found.tsx';
import { Failure, Loading, moveFocus, Result, resultOf } from '../shared/parts.tsx';
import { tryParse } from '../../../query/search/parse-search.ts';

const LIMIT = 200;

function Row({ job, to }: { job: Job; to: Place }): JSX.Element {
  const { attributes } = job;
  const attempt = Number(attributes[FIELDS.attempt]);
  const open = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(to);
  };
  return (
    <tr onClick={open}>
      <td>
        <Result result={resultOf(job)} labelled />
      </td>
      <td>
        <a href={hrefOf(to)} data-row>
          {jobTitle(attributes)}
        </a>{' '}
        {attempt > 1 && <span class="badge">attempt {attempt}</span>}
      </td>
      <td>{attributes[FIELDS.repo]}</td>
      <td>
        {attributes[FIELDS.branch]} <code class="faint">{attributes[FIELDS.sha]?.slice(0, 7)}</code>
      </td>
      <td class="faint">{attributes[FIELDS.runner]}</td>
      <td title={moment(job.start)}>{ago(job.start)}</td>
      <td class="number">{duration(secondsOf(job))}</td>
      <td class="number">{compact(job.lines)}</td>
      <td class="number">{job.errors > 0 && <span class="badge bad">{compact(job.errors)}</span>}</td>
    </tr>
  );
}

export function JobsView({ place, version }: { place: Place; version: number }): JSX.Element {
  const { query } = tryParse(place.q);
  const selection = selectionOf(place);
  const { data, error, loading } = useApi('jobs', query && { ...selection, limit: LIMIT }, {
    version,
    repeatWhile: place.live ? () => true : undefined,
  });
  if (!query) return <main />;
  if (error) return <Failure error={error} />;
  if (!data) return <Loading />;
  if (data.jobs.length === 0) return loading ? <Loading /> : <NothingFound place={place} what="jobs" />;
  return (
    <main class="jobs" aria-busy={loading}>
      <table onKeyDown={moveFocus}>
        <thead>
          <tr>
            {['Result', 'Job', 'Repository', 'Branch', 'Runner', 'Started'].map((title) => (
              <th>{title}</th>
            ))}
            {['Took', 'Lines', 'Errors'].map((title) => (
              <th class="number">{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {data.jobs.map((job) => (
            <Row key={job.key} job={job} to={{ ...selection, job: job.key }} />
          ))}
        </tbody>
      </table>
      {data.jobs.length === LIMIT && (
        <p class="more faint">
          These are the latest {LIMIT} jobs. Narrow the query or the time range for others.
        </p>
      )}
    </main>
  );
}
