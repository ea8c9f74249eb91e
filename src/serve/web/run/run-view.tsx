import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { plural } from '../../../common/units.ts';
import { FIELDS } from '../../../query/fields.ts';
import type { Job, RunDetail } from '../../../query/api/results.ts';
import { termOf } from '../../../query/search/terms.ts';
import { useApi } from '../shared/api.ts';
import { Facts, labelLink } from '../shared/facts.tsx';
import { duration, gitHubUrl, moment, secondsOf } from '../shared/format.ts';
import { GitHubLink, Icon } from '../shared/icon.tsx';
import { Link, type Place, selectionOf } from '../shared/location.tsx';
import { LogText } from '../shared/log-text.tsx';
import { Loading, Problem } from '../shared/notice.tsx';
import { Result, resultOf, toneOf } from '../shared/result.tsx';
import { RowList } from '../shared/row-list.tsx';

const MAX_TICKS = 5;
const TICK_SECONDS = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21_600, 86_400];
// Between two jobs of a run, none may be running for a while.
const SETTLED_AFTER_MS = 5 * 60_000;

const startOf = ({ start }: Job): number => Date.parse(start) / 1000;
const attemptOf = ({ attributes }: Job): number => Number(attributes[FIELDS.attempt] ?? 1);

function Timeline({ jobs, place }: { jobs: Job[]; place: Place }): JSX.Element {
  const start = Math.min(...jobs.map((job) => startOf(job) - (job.queued ?? 0)));
  const length = Math.max(1, ...jobs.map((job) => startOf(job) + secondsOf(job) - start));
  const share = (seconds: number): string => `${(seconds / length) * 100}%`;
  const gap = TICK_SECONDS.find((seconds) => seconds * MAX_TICKS >= length) ?? length;
  const ticks = Array.from({ length: Math.ceil((length * 0.92) / gap) }, (_, index) => index * gap);
  return (
    <section class="timeline" aria-label={`Attempt ${attemptOf(jobs[0]!)}`}>
      <header>
        <h2>
          Attempt {attemptOf(jobs[0]!)}{' '}
          <span class="faint">
            {moment(start * 1000, 'minute')} · {plural(jobs.length, 'job')}
          </span>
        </h2>
        <div class="axis" aria-hidden="true">
          {ticks.map((seconds) => (
            <span style={{ left: share(seconds) }}>{seconds ? duration(seconds) : 0}</span>
          ))}
        </div>
        <span class="number">{duration(length)}</span>
      </header>
      {jobs.map((job) => (
        <Link key={job.key} to={{ ...selectionOf(place), job: job.key }} data-row={job.key}>
          <span class="titled">
            <Result result={resultOf(job)} />
            <span class="cut">{job.attributes[FIELDS.job] ?? 'Unnamed job'}</span>
          </span>
          <span class="track">
            {Boolean(job.queued) && (
              <i
                class="queued"
                title={`Queued for ${duration(job.queued!)}`}
                style={{ left: share(startOf(job) - job.queued! - start), width: share(job.queued!) }}
              />
            )}
            <i
              class={toneOf(resultOf(job))}
              title={`Started ${moment(job.start)}`}
              style={{ left: share(startOf(job) - start), width: share(secondsOf(job)) }}
            />
          </span>
          <span class="faint number">{duration(secondsOf(job))}</span>
          {job.failure && (
            <code class="faint cut">
              <LogText text={job.failure.summary} />
            </code>
          )}
        </Link>
      ))}
    </section>
  );
}

function isUnderWay({ jobs }: RunDetail): boolean {
  return jobs.some(
    (job) => resultOf(job) === 'running' || Date.now() - Date.parse(job.end) < SETTLED_AFTER_MS,
  );
}

export function RunView({ place }: { place: Place }): JSX.Element {
  const { data, error } = useApi('run', { run: place.run, repo: place.repo }, { repeatWhile: isUnderWay });
  useEffect(() => void (document.title = `Run ${place.run} · runnertap`), []);
  if (error) return <Problem error={error} />;
  if (!data) return <Loading />;
  const { jobs, repo, run } = data;
  const { attributes } = jobs[0]!;
  const attempts = [...new Set(jobs.map(attemptOf))].sort((one, other) => other - one);
  const number = attributes['github.run.number'];
  return (
    <main>
      <RowList class="run" subject={run}>
        <header class="heading-of-view">
          <div class="row">
            <h1>
              {attributes[FIELDS.workflow] ?? 'Run'} <span class="faint">{number ? `#${number}` : run}</span>
            </h1>
            <span class="row end">
              <Link class="button" to={{ q: `${termOf('repo', repo)} ${termOf('run', run)}` }}>
                <Icon name="search" /> Search this run
              </Link>
              <GitHubLink url={gitHubUrl(attributes)?.replace(/\/job\/\d+$/, '')} />
            </span>
          </div>
          <Facts
            facts={{
              Repository: labelLink(attributes, 'repo'),
              Branch: labelLink(attributes, 'branch', 'repo'),
              Commit: labelLink(attributes, 'sha', 'repo'),
              Trigger: attributes[FIELDS.trigger],
              Actor: labelLink(attributes, 'actor'),
              'Runner time': duration(jobs.reduce((sum, job) => sum + secondsOf(job), 0)),
            }}
          />
        </header>
        {attempts.map((attempt) => (
          <Timeline key={attempt} jobs={jobs.filter((job) => attemptOf(job) === attempt)} place={place} />
        ))}
      </RowList>
    </main>
  );
}
