// Signs that the fleet is at fault, and not the code.
import { distinct, type History, type PastJob } from './history.ts';
import { countOf, type Finding, listOf, NOTHING, queryOf, timeOf } from './wording.ts';

const DAY_MS = 86_400_000;
const MACHINE_WINDOW_MS = 7 * DAY_MS;
const OUTAGE_WINDOW_MS = DAY_MS;

/** Two changes can make the same mistake, so failures of these kinds need more cases. */
const isOfCode = ({ kind }: History): boolean => ['test', 'compile', 'lint'].includes(kind);

function near({ job }: History, jobs: PastJob[], windowMs: number): PastJob[] {
  return jobs.filter(({ start }) => Math.abs(start - job.start) <= windowMs);
}

/** The failure keeps to one machine through different changes, while the job passes on others. */
export function onOneMachine(history: History, place: 'runner' | 'node'): Finding {
  const { job } = history;
  const machine = job[place];
  const cases = [job, ...near(history, history.alike, MACHINE_WINDOW_MS)];
  if (!machine || cases.length < (isOfCode(history) ? 5 : 3) || cases.some((each) => each[place] !== machine))
    return NOTHING;
  const elsewhere = near(history, history.passes, MACHINE_WINDOW_MS).filter(
    (pass) => pass[place] && pass[place] !== machine,
  );
  const sameCode = elsewhere.find(({ rerunKey }) => cases.some((each) => each.rerunKey === rerunKey));
  // One broken branch could have landed on the same machine by chance.
  const isAcrossChanges = distinct(cases, ({ repo, branch }) => `${repo} ${branch}`).length > 1;
  if (elsewhere.length === 0 || !(sameCode || isAcrossChanges)) return NOTHING;
  const others = countOf({}, distinct(elsewhere, (pass) => pass[place]).length, `other ${place}`);
  return {
    conclusion: {
      kind: place,
      headline: `Only on ${place} ${machine}`,
      advice: `It looks like that ${place}, and not the code: run the job again elsewhere, and tell whoever keeps the runners.`,
    },
    evidence: [
      {
        text: `All ${cases.length} jobs with this failure within a week of this one ran on ${place} ${machine}.`,
        query: queryOf(history, { [place === 'node' ? 'k8s.node.name' : place]: machine }),
      },
      { text: `In that time this job passed on ${others}.`, job: (sameCode ?? elsewhere.at(-1)!).key },
    ],
  };
}

/** Other repositories had the failure at about the same time. */
export function acrossRepositories(history: History): Finding {
  const foreign = history.alike.filter(({ repo }) => repo && history.job.repo && repo !== history.job.repo);
  const cases = near(history, foreign, OUTAGE_WINDOW_MS);
  const others = distinct(cases, ({ repo }) => repo);
  if (others.length === 0) return NOTHING;
  const evidence = [
    {
      text: `Within a day of this job, it also failed ${countOf(history, cases.length, 'job')} in ${listOf(others)}, first on ${timeOf(cases[0]!)}.`,
      job: cases[0]!.key,
      query: queryOf(history),
    },
  ];
  if (others.length < (isOfCode(history) ? 2 : 1)) return { evidence };
  return {
    conclusion: {
      kind: 'repositories',
      headline: `Across ${others.length + 1} repositories`,
      advice: 'It looks like the fleet, or a service or package that they share, and not the code.',
    },
    evidence,
  };
}
