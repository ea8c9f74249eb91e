import { UsageError } from '../common/errors.ts';

/** A mistake in a query. The message names the cause, the column and any suggestion. */
export class QueryError extends UsageError {
  /** Where the mistake starts in the query, from 0, and how many characters it covers. */
  readonly position: number;
  readonly length: number;
  /** What was probably meant in place of those characters. */
  readonly suggestion: string | undefined;

  constructor(cause: string, place: { start: number; end: number }, advice = '', suggestion?: string) {
    const meant = suggestion === undefined ? '' : ` Did you mean ${suggestion}?`;
    super(`${cause} (column ${place.start + 1} of the query).${meant}${advice && ` ${advice}`}`);
    this.position = place.start;
    this.length = Math.max(1, place.end - place.start);
    this.suggestion = suggestion;
  }
}
