import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { ATTRIBUTES, FIELDS, GAP_EVENT } from '../../../query/fields.ts';
import type { Job, JobDetail, Step } from '../../../query/results.ts';
import { useApi } from '../shared/api.ts';
import { duration, gitHubUrl, jobTitle, moment, secondsOf } from '../shared/format.ts';
import { Link, type Place, selectionOf } from '../shared/location.tsx';
import {
  Failure,
  GitHubLink,
  Icon,
  Loading,
  moveFocus,
  Notice,
  Result,
  resultOf,
  toneOf,
} from '../shared/parts.tsx';
import { fieldOf, termOf } from '../../../query/search/terms.ts';
import { StepLog } from './step-log.tsx';

/** Stands in the URL for the lines of no step, whose id is empty. */
const NO_STEP = '-';
// A job's last lines can arrive a little after its result.
const SETTLED_AFTER_MS = 60_000;

const nameOf = ({ id, name }: Step): string => name || (id ? 'Unnamed step' : 'Lines of no step');

function queryFor({ attributes }: Job): string {
  const names = attributes[ATTRIBUTES.jobUid]
    ? [ATTRIBUTES.jobUid]
    : [FIELDS.repo, FIELDS.run, FIELDS.attempt, FIELDS.job, FIELDS.runner];
  return names
    .flatMap((name) => (attributes[name] ? [termOf(fieldOf(name), attributes[name])] : []))
    .join(' ');
}

function mostTelling({ job, steps }: JobDetail): Step | undefined {
  const withLines = steps.filter(({ id, lines }) => id && lines > 0);
  const failed = withLines.find(({ result }) => result === 'failure' || result === 'cancellation');
  if (job.result !== 'success') return failed ?? withLines.at(-1) ?? steps[0];
  return (
    withLines.find(({ errors }) => errors > 0) ??
    withLines.sort((a, b) => secondsOf(b) - secondsOf(a))[0] ??
    steps[0]
  );
}

function Heading({ job }: { job: Job }): JSX.Element {
  const { attributes } = job;
  const facts = Object.entries({
    Repository: attributes[FIELDS.repo],
    Branch: attributes[FIELDS.branch],
    Commit: attributes[FIELDS.sha]?.slice(0, 7),
    Run: attributes[FIELDS.run],
    Attempt: attributes[FIELDS.attempt],
    Actor: attributes[FIELDS.actor],
    Runner: attributes[FIELDS.runner],
    Started: moment(job.start),
    Took: duration(secondsOf(job)),
  });
  return (
    <header class="job-heading">
      <div class="row">
        <h1>{jobTitle(attributes)}</h1>
        <Result result={resultOf(job)} labelled />
        <Link class="button end" to={{ q: queryFor(job) }}>
          <Icon name="search" /> Search this job
        </Link>
        <GitHubLink url={gitHubUrl(attributes)} />
      </div>
      <dl>
        {facts.map(
          ([name, value]) =>
            value && (
              <div>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ),
        )}
      </dl>
    </header>
  );
}

function Steps({
  detail: { job, steps },
  shown,
  place,
}: {
  detail: JobDetail;
  shown: Step | undefined;
  place: Place;
}): JSX.Element {
  const start = Date.parse(job.start);
  const length = Math.max(1, Date.parse(job.end) - start);
  const percent = (milliseconds: number): string =>
    `${Math.max(0, Math.min(100, (milliseconds / length) * 100))}%`;
  return (
    <nav class="steps" aria-label="Steps" onKeyDown={moveFocus}>
      {steps.map((step) => {
        const result = step.result ?? (step.id && !job.result ? resultOf(job) : undefined);
        const took = secondsOf(step) * 1000;
        // A step's last record is the event of its end, while its first line may come long after its start.
        const offset = Date.parse(step.end) - took - start;
        return (
          <Link
            key={step.id}
            data-row
            to={{ ...selectionOf(place), job: job.key, step: step.id || NO_STEP }}
            current={step === shown}
            title={nameOf(step)}
          >
            <Result result={result} />
            <span class="cut">{nameOf(step)}</span>
            <span class="track" aria-hidden="true">
              {step.id && result !== 'skip' && (
                <i class={toneOf(result)} style={{ left: percent(offset), width: percent(took) }} />
              )}
            </span>
            <span class="faint number">{step.id && result !== 'skip' && duration(took / 1000)}</span>
          </Link>
        );
      })}
    </nav>
  );
}

export function JobView({ place }: { place: Place }): JSX.Element {
  const repeatWhile = ({ job }: JobDetail): boolean =>
    !job.result || Date.now() - Date.parse(job.end) < SETTLED_AFTER_MS;
  const { data, error } = useApi('job', { job: place.job }, { repeatWhile });
  // A link to a line need not name its step.
  const linked = useApi('context', place.line && !place.step ? { ref: place.line, lines: 0 } : undefined);
  useEffect(() => void (data && (document.title = `${jobTitle(data.job.attributes)} · runnertap`)), [data]);
  if (error) return <Failure error={error} />;
  if (!data || linked.loading) return <Loading />;
  const { job, steps } = data;
  const wanted = place.step ?? (linked.data && (linked.data.record.attributes[ATTRIBUTES.stepId] ?? NO_STEP));
  const step = steps.find(({ id }) => (id || NO_STEP) === wanted) ?? mostTelling(data);
  return (
    <main class="job">
      <Heading job={job} />
      {job.gaps > 0 && (
        <p class="banner">
          The shipper could not deliver all the lines of this job.{' '}
          <Link class="link" to={{ q: `${queryFor(job)} ${termOf(ATTRIBUTES.event, GAP_EVENT)}` }}>
            See which, and why
          </Link>
        </p>
      )}
      <div class="columns">
        <Steps detail={data} shown={step} place={place} />
        {step ? (
          <StepLog
            key={step.id}
            job={job}
            step={step}
            title={nameOf(step)}
            place={{ ...place, step: step.id || NO_STEP }}
          />
        ) : (
          <Notice title="No lines yet" />
        )}
      </div>
    </main>
  );
}
