import { useMemo } from 'preact/hooks';
import { ATTRIBUTES, FIELDS } from '../../../query/fields.ts';
import { type Needle, needlesOf } from '../../../query/highlight.ts';
import { MAX } from '../../../query/limits.ts';
import type { FoundRecord, Job } from '../../../query/api/results.ts';
import { skimSearch } from '../../../query/search/skim-search.ts';
import { fieldOf, termOf } from '../../../query/search/terms.ts';
import { useApi } from '../shared/api.ts';

export interface Matches {
  /** Earliest first. */
  records: FoundRecord[];
  refs: Set<string>;
  needles: Needle[];
  loading: boolean;
}

export function queryFor({ attributes }: Job): string {
  const names = attributes[ATTRIBUTES.jobUid]
    ? [ATTRIBUTES.jobUid]
    : [FIELDS.repo, FIELDS.run, FIELDS.attempt, FIELDS.job, FIELDS.runner];
  return names
    .flatMap((name) => (attributes[name] ? [termOf(fieldOf(name), attributes[name])] : []))
    .join(' ');
}

/** The lines of a job that a query matches, if it looks for any text. */
export function useMatches(job: Job | undefined, q: string | undefined): Matches {
  const needles = useMemo(() => {
    const { query } = skimSearch(q);
    return query ? needlesOf(query) : [];
  }, [q]);
  const { data, loading } = useApi(
    'search',
    job && needles.length > 0 ? { q: `(${q}) ${queryFor(job)}`, limit: MAX.records } : undefined,
  );
  return useMemo(() => {
    const records = (data?.records ?? [])
      .filter((record) => record.job === job?.key && !record.attributes[ATTRIBUTES.event])
      .reverse();
    return { records, refs: new Set(records.map(({ ref }) => ref)), needles, loading };
  }, [data, needles, loading]);
}
