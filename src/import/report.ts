import { plural } from '../common/units.ts';
import type { ImportSummary } from './importer.ts';

export interface Report {
  /** What was done. */
  notes: string[];
  /** What was not. */
  problems: string[];
}

/** An import's end, in sentences. */
export function reportOf(summary: ImportSummary, stateDir: string | undefined): Report {
  const { knownRuns, jobs, lines, logs, failures, delivered, undelivered, dropped, failure, complete } =
    summary;
  const notes = [
    jobs + delivered > 0 &&
      `Read ${plural(jobs, 'job')} with ${plural(lines, 'line')}, and delivered ${plural(delivered, 'record')}.`,
    knownRuns > 0 &&
      stateDir &&
      `Left out ${plural(knownRuns, 'run')} that the state in ${stateDir} shows as imported.`,
    complete && jobs + knownRuns === 0 && 'Found no finished job to import.',
    logs.expired > 0 &&
      `The logs of ${plural(logs.expired, 'job')} have expired at GitHub, so only their events were sent.`,
    logs.missing > 0 &&
      `GitHub has no log of ${plural(logs.missing, 'job')}, so only their events were sent.`,
  ];
  const problems = [
    undelivered > 0 &&
      [
        `${plural(undelivered, 'record')} not delivered.`,
        failure,
        stateDir && `They are kept in ${stateDir} for the next import.`,
      ]
        .filter(Boolean)
        .join(' '),
    dropped > 0 &&
      `${plural(dropped, 'record')} dropped, because a back end refused them, or the spool was full or damaged.`,
    failures > 0 && 'Not everything could be fetched from GitHub.',
  ];
  const sentences = (all: unknown[]): string[] => all.filter((each): each is string => Boolean(each));
  return { notes: sentences(notes), problems: sentences(problems) };
}
