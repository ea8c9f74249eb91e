import { useState } from 'preact/hooks';
import type { ApiParameters } from '../../../query/api/client.ts';
import type { Answers } from '../../../query/api/results.ts';
import { type Answer, ask, useApi, whileChanging } from '../shared/api.ts';
import { useKept } from '../shared/history.ts';
import type { Place } from '../shared/location.tsx';

const PAGE = 100;

interface Pages {
  key: string;
  data?: Answers['jobs'];
  error?: Error;
}

/** The matching jobs, page by page. A live view has only its first page. */
export function useJobs(
  asked: ApiParameters,
  place: Place,
  version: number,
): Answer<Answers['jobs']> & { loadMore?(): void } {
  const first = useApi('jobs', { ...asked, limit: PAGE }, whileChanging(place, version));
  const key = JSON.stringify([asked, version, place.live]);
  const kept = useKept('job pages', (): Pages | undefined => pages);
  const [loaded, setLoaded] = useState(kept);
  const pages = [loaded, kept].find((each) => each?.key === key);
  if (pages && pages !== loaded) setLoaded(pages);
  const data = pages?.data ?? first.data;

  function loadMore(): void {
    ask('jobs', { ...asked, limit: PAGE, cursor: data!.next }).then(
      (page) => {
        const jobs = [...new Map([...data!.jobs, ...page.jobs].map((job) => [job.key, job])).values()];
        setLoaded({ key, data: { ...page, jobs } });
      },
      (error: Error) => setLoaded({ key, error }),
    );
  }

  const hasMore = data?.next && !first.loading && !place.live;
  return {
    data,
    error: first.error ?? pages?.error,
    loading: first.loading,
    loadMore: hasMore ? loadMore : undefined,
  };
}
