import type { JSX } from 'preact';
import { NO_STEP } from '../../../query/api/client.ts';
import type { Evidence, Job, JobFailure, VerdictKind } from '../../../query/api/results.ts';
import { termOf } from '../../../query/search/terms.ts';
import { useApi } from '../shared/api.ts';
import { Link } from '../shared/location.tsx';
import { LogText } from '../shared/log-text.tsx';

// Red is for what the author must fix, and amber for what a re-run may.
const TONES: Partial<Record<VerdictKind, string>> = { new: 'bad', flaky: 'warn', unknown: 'neutral' };

function Fact({ evidence: { text, job, query } }: { evidence: Evidence }): JSX.Element {
  return (
    <li>
      <LogText text={text} />{' '}
      {job && (
        <Link class="link" to={{ job }}>
          Open job
        </Link>
      )}
      {job && query && ' · '}
      {query && (
        <Link class="link" to={{ view: 'jobs', q: query }}>
          List jobs
        </Link>
      )}
    </li>
  );
}

function VerdictOf({ job }: { job: Job }): JSX.Element | null {
  const { data, error } = useApi(
    'explain',
    { job: job.key },
    { repeatWhile: ({ partial }) => Boolean(partial) },
  );
  const verdict = data?.verdict;
  if (data && !verdict) return null;
  return (
    <div class={`verdict ${verdict ? (TONES[verdict.kind] ?? 'accent') : 'neutral'}`} role="status">
      {verdict ? (
        <>
          <h2>
            <LogText text={verdict.headline} />
          </h2>
          <p>
            <LogText text={verdict.advice} />
          </p>
          <ul aria-label="Evidence">
            {verdict.evidence.map((evidence) => (
              <Fact evidence={evidence} />
            ))}
          </ul>
          {data.partial && (
            <p class="faint">The server is still working through stored jobs, so this may change.</p>
          )}
        </>
      ) : (
        <p class="faint">{error ? error.message : 'Comparing with other jobs…'}</p>
      )}
    </div>
  );
}

/** Why a job failed, and whether that is its author's doing. */
export function Explanation({
  job,
  failure,
  onVisit,
}: {
  job: Job;
  failure: JobFailure;
  onVisit(): void;
}): JSX.Element {
  const { summary, excerpt, kind, fingerprint, step, line } = failure;
  return (
    <section class="explanation" aria-label="Why it failed">
      <div class="cause">
        <header class="row">
          <h2>Cause</h2>
          <span class="badge bad">{kind}</span>
          {step && (
            <span class="cut" onClickCapture={onVisit}>
              <Link class="link" to={{ job: job.key, step: step.id || NO_STEP }}>
                {step.name || 'Its step'}
                {line !== undefined && `, line ${line}`}
              </Link>
            </span>
          )}
          <Link class="link end" to={{ view: 'jobs', q: termOf('failure', fingerprint) }}>
            Jobs with this failure
          </Link>
        </header>
        <pre tabIndex={0}>
          <b>
            <LogText text={summary} links />
          </b>
          {excerpt
            .split('\n')
            .filter((text) => text.trim() && !text.trim().startsWith(summary.trim().replace(/…$/, '')))
            .map((text) => (
              <span>
                <LogText text={text} links />
              </span>
            ))}
        </pre>
      </div>
      <VerdictOf job={job} />
    </section>
  );
}
