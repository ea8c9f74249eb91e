import type { JSX } from 'preact';
import { plural } from '../../../common/units.ts';
import { FIELDS } from '../../../query/fields.ts';
import type { Count, FoundRecord, Seen } from '../../../query/api/results.ts';
import { useApi } from '../shared/api.ts';
import { ago, compact, jobTitle, moment } from '../shared/format.ts';
import { Link } from '../shared/location.tsx';
import { LogText } from '../shared/log-text.tsx';
import { Loading, Problem } from '../shared/notice.tsx';
import { Result, resultOf } from '../shared/result.tsx';

const SHOWN_PIECES = 40;

function Summary({ seen: { count, jobCount, jobs, atLeast } }: { seen: Seen }): JSX.Element {
  const reruns = jobs.filter(({ rerun }) => rerun);
  const passed = reruns.filter(({ rerun }) => rerun === 'passed').length;
  const headline =
    count === 1
      ? 'No, this is the only time'
      : jobCount === 1
        ? 'Only in this job'
        : `Yes, ${atLeast ? 'at least ' : ''}${plural(count, 'time')}${jobCount ? ` in ${plural(jobCount, 'job')}` : ''}`;
  let detail = jobs.some(({ result }) => result && result !== 'success')
    ? 'No re-run of the same commit has finished.'
    : '';
  if (reruns.length > 0) detail = 'Re-runs of the same commit failed too.';
  if (passed > 0)
    detail = `A re-run of the same commit passed${reruns.length > 1 ? ` for ${passed} of the ${reruns.length} jobs that had one` : ''}, so this may be flaky.`;
  return (
    <div class={passed > 0 ? 'seen-summary flaky' : 'seen-summary'}>
      <strong>{headline}</strong>
      {detail}
    </div>
  );
}

function Values({ title, values }: { title: string; values: Count[] }): JSX.Element | null {
  return values.length === 0 ? null : (
    <div>
      <dt>{title}</dt>
      <dd class="row">
        {values.map(({ value, count }) => (
          <span class="badge">
            {value} <b>{compact(count)}</b>
          </span>
        ))}
      </dd>
    </div>
  );
}

export function SeenBefore({ record }: { record: FoundRecord }): JSX.Element {
  const { data: seen, error, loading } = useApi('seen', { ref: record.ref });
  if (error) return <Problem error={error} />;
  if (loading || !seen) return <Loading />;
  const when = (title: string, time: string): JSX.Element => (
    <div>
      <dt>{title}</dt>
      <dd>
        <time dateTime={time}>{moment(time)}</time> <span class="faint">{ago(time)}</span>
      </dd>
    </div>
  );
  return (
    <section class="seen" aria-label="Seen before">
      <Summary seen={seen} />
      <dl class="attributes">
        {when('First seen', seen.first)}
        {when('Last seen', seen.last)}
        <Values title="Branches" values={seen.branches} />
        <Values title="Runners" values={seen.runners} />
        <Values title="Repositories" values={seen.repositories} />
      </dl>
      <h3>Matched as</h3>
      <pre class="message">
        {seen.pattern.slice(0, SHOWN_PIECES).map((piece, index) => (
          <>
            {index > 0 && (
              <span class="any" title="Any number, hash or temporary path">
                *
              </span>
            )}
            <LogText text={piece} />
          </>
        ))}
        {seen.pattern.length > SHOWN_PIECES && '…'}
      </pre>
      {seen.jobs.length > 0 && (
        <h3>{seen.jobs.length < seen.jobCount ? `The latest ${seen.jobs.length} jobs` : 'Jobs'}</h3>
      )}
      <ol class="sightings">
        {seen.jobs.map((job) => (
          <li>
            <Link to={{ job: job.key, line: job.ref }} current={job.key === record.job}>
              <Result result={resultOf(job)} />
              <span class="cut">
                {jobTitle(job.attributes)} <span class="faint">{job.attributes[FIELDS.branch]}</span>
              </span>
              {job.rerun && (
                <span class={`badge ${job.rerun === 'passed' ? 'good' : 'bad'}`}>re-run {job.rerun}</span>
              )}
              <span class="faint end">{ago(job.start)}</span>
            </Link>
          </li>
        ))}
      </ol>
    </section>
  );
}
