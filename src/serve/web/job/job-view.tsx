import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { NO_STEP } from '../../../query/api/client.ts';
import { ATTRIBUTES, FIELDS, GAP_EVENT } from '../../../query/fields.ts';
import type { Job, JobDetail, Step } from '../../../query/api/results.ts';
import { termOf } from '../../../query/search/terms.ts';
import { useApi } from '../shared/api.ts';
import { Facts, labelLink } from '../shared/facts.tsx';
import { duration, gitHubUrl, jobTitle, moment, secondsOf } from '../shared/format.ts';
import { GitHubLink, Icon } from '../shared/icon.tsx';
import { Link, type Place, selectionOf } from '../shared/location.tsx';
import { Loading, Notice, Problem } from '../shared/notice.tsx';
import { Result, resultOf } from '../shared/result.tsx';
import { Explanation } from './explanation.tsx';
import { LogActions } from './log-actions.tsx';
import { StepLog } from './step-log.tsx';
import { Steps } from './steps.tsx';
import { type Matches, queryFor, useMatches } from './use-matches.ts';

// A job's last lines can arrive a little after its result.
const SETTLED_AFTER_MS = 60_000;

/** The step with the query's matches, or else the one with the cause, or else the one that is running. */
function openingStep({ job, steps }: JobDetail, { records }: Matches): Step | undefined {
  const ofCause = job.failure?.step?.id;
  const ofMatch = records.map(({ step = '' }) => step);
  const wanted = ofCause !== undefined && ofMatch.includes(ofCause) ? ofCause : (ofMatch[0] ?? ofCause);
  const named = steps.find(({ id }) => id === wanted);
  if (named) return named;
  const withLines = steps.filter(({ id, lines, result }) => id && (lines > 0 || !result));
  const failed = withLines.find(({ result }) => result === 'failure' || result === 'cancellation');
  if (job.result !== 'success') return failed ?? withLines.at(-1) ?? steps[0];
  return (
    withLines.find(({ errors }) => errors > 0) ??
    withLines.sort((a, b) => secondsOf(b) - secondsOf(a))[0] ??
    steps[0]
  );
}

function Heading({ job, place }: { job: Job; place: Place }): JSX.Element {
  const { attributes } = job;
  const [repo, run] = [attributes[FIELDS.repo], attributes[FIELDS.run]];
  return (
    <header class="heading-of-view job-heading">
      <div class="row">
        <h1>{jobTitle(attributes)}</h1>
        <Result result={resultOf(job)} labelled />
        <span class="row end">
          <Link class="button" to={{ q: queryFor(job) }}>
            <Icon name="search" /> Search this job
          </Link>
          <LogActions job={job.key} name={`${jobTitle(attributes)} ${run ?? ''}`} />
          <GitHubLink url={gitHubUrl(attributes)} />
        </span>
      </div>
      <Facts
        facts={{
          Repository: labelLink(attributes, 'repo'),
          Branch: labelLink(attributes, 'branch', 'repo'),
          Commit: labelLink(attributes, 'sha', 'repo'),
          Run: run && (
            <Link
              class="link"
              to={{ ...selectionOf(place), repo, run }}
              title="This run's jobs on one timeline"
            >
              {run}
            </Link>
          ),
          Attempt: attributes[FIELDS.attempt],
          Actor: labelLink(attributes, 'actor'),
          Runner: labelLink(attributes, 'runner'),
          Started: moment(job.start),
          Queued: job.queued !== undefined && duration(job.queued),
          Took: duration(secondsOf(job)),
        }}
      />
    </header>
  );
}

export function JobView({ place }: { place: Place }): JSX.Element {
  const repeatWhile = ({ job }: JobDetail): boolean =>
    !job.result || Date.now() - Date.parse(job.end) < SETTLED_AFTER_MS;
  const { data, error } = useApi('job', { job: place.job }, { repeatWhile });
  // A link to a line need not name its step.
  const linked = useApi('context', place.line && !place.step ? { ref: place.line, lines: 0 } : undefined);
  const found = useMatches(data?.job, place.q);
  const [visit, setVisit] = useState(0);
  const main = useRef<HTMLElement>(null);
  const isReady = data && !linked.loading && !found.loading;
  useEffect(() => void (data && (document.title = `${jobTitle(data.job.attributes)} · runnertap`)), [data]);
  // On a small screen the log lies below the fold, and whoever came for a line wants to see it.
  useLayoutEffect(() => {
    const isForLine = visit > 0 || place.line || place.step || found.records.length > 0;
    if (isReady && isForLine) main.current!.scrollTop = main.current!.scrollHeight;
  }, [Boolean(isReady), visit, place.step]);
  if (error) return <Problem error={error} />;
  if (!isReady) return <Loading />;
  const { job, steps } = data;
  const wanted = place.step ?? (linked.data && (linked.data.record.step || NO_STEP));
  const step = steps.find(({ id }) => (id || NO_STEP) === wanted) ?? openingStep(data, found);
  return (
    <main class="job" ref={main}>
      <Heading job={job} place={place} />
      {job.failure && <Explanation job={job} failure={job.failure} onVisit={() => setVisit(visit + 1)} />}
      {job.gaps > 0 && (
        <p class="banner">
          The shipper could not deliver all the lines of this job.{' '}
          <Link class="link" to={{ q: `${queryFor(job)} ${termOf(ATTRIBUTES.event, GAP_EVENT)}` }}>
            See which, and why
          </Link>
        </p>
      )}
      <div class="columns">
        <Steps detail={data} shown={step} place={place} found={found} />
        {step ? (
          <StepLog
            key={step.id}
            job={job}
            step={step}
            place={{ ...place, step: step.id || NO_STEP }}
            found={found}
            visit={visit}
          />
        ) : (
          <Notice title="No lines yet" />
        )}
      </div>
    </main>
  );
}
