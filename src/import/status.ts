import { plural } from '../common/units.ts';
import { roughly } from './api/rate-limit.ts';
import type { FinishedJob } from './job-facts.ts';

/** A guess at the time left needs this much to go by. */
const MIN_SAMPLE_MS = 1000;

/** How far an import has come. */
export class Status {
  /** The runs with something new that have been found, and those of them that have been dealt with. */
  foundRuns = 0;
  runs = 0;
  /** Runs of which an earlier import has sent all that is wanted. */
  knownRuns = 0;
  jobs = 0;
  /** Jobs that have only their events. */
  readonly logs = { expired: 0, missing: 0 };
  /** Repositories, runs and jobs that could not be fetched. */
  failures = 0;
  firstFailure: string | undefined;
  /** Of the jobs that have been sent, the one that started first. */
  firstJob: FinishedJob | undefined;
  isListing = false;
  #round = { startedAt: 0, runs: 0 };

  startRound(): void {
    this.foundRuns = this.runs;
    this.#round = { startedAt: performance.now(), runs: this.runs };
  }

  /** One line, such as `120 of 800 runs, 431 jobs, 90,210 lines, about 40 s left`. */
  describe(lines: number, rateLimitMs: number): string {
    const runs = `${plural(this.runs, 'run').split(' ')[0]} of ${plural(this.foundRuns, 'run')}`;
    const counts = [
      this.isListing ? `${runs} found so far` : runs,
      plural(this.jobs, 'job'),
      plural(lines, 'line'),
    ];
    if (rateLimitMs > 0)
      return [...counts, `waiting ${roughly(rateLimitMs)} for GitHub's rate limit`].join(', ');
    const elapsedMs = performance.now() - this.#round.startedAt;
    const [done, left] = [this.runs - this.#round.runs, this.foundRuns - this.runs];
    if (!this.isListing && done > 0 && left > 0 && elapsedMs > MIN_SAMPLE_MS)
      counts.push(`about ${roughly((elapsedMs / done) * left)} left`);
    return counts.join(', ');
  }
}
