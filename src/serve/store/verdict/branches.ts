// Which branches have the failure, and where it began.
import type { Evidence } from '../../../query/api/results.ts';
import { distinct, type History, type PastJob } from './history.ts';
import { commitOf, countOf, type Finding, listOf, NOTHING, queryOf, timeOf } from './wording.ts';

// A failure that another branch had longer ago than this says little about today's.
const RECENT_MS = 14 * 86_400_000;

const isRecent = ({ job }: History, { start }: PastJob): boolean => Math.abs(start - job.start) <= RECENT_MS;

function onBranch({ job }: History, jobs: PastJob[], name: string): PastJob[] {
  return jobs.filter(({ repo, branch }) => repo === job.repo && branch === name);
}

/** The first of the failures that lead up to `failure` on its branch, with no pass between them. */
function firstInARow(history: History, failure: PastJob): PastJob {
  const passed = onBranch(history, history.passes, failure.branch).findLast(
    ({ start }) => start < failure.start,
  );
  const first = onBranch(history, history.alike, failure.branch).find(
    ({ start }) => start > (passed?.start ?? -1),
  );
  return first && first.start < failure.start ? first : failure;
}

/** Whether this branch had the failure before all of `others`. */
function cameFirst(history: History, others: PastJob[]): boolean {
  return firstInARow(history, history.job).start < others[0]!.start;
}

export function onDefaultBranch(history: History): Finding {
  const { job, defaultBranch } = history;
  if (!defaultBranch || !job.branch || job.branch === defaultBranch.name) return NOTHING;
  const { name, assumed } = defaultBranch;
  const cases = onBranch(history, history.alike, name);
  const before = cases.findLast(({ start }) => start <= job.start);
  const after = cases.find((each) => each.start > job.start && isRecent(history, each));
  const passes = onBranch(history, history.passes, name);
  const fix = before && passes.find(({ start }) => start > before.start);
  const isCurrent = before && !(fix && fix.start <= job.start);
  const wasRecent = before && isRecent(history, before);
  const nearest = isCurrent || wasRecent ? before : after;
  if (!nearest) {
    return before
      ? { evidence: [{ text: `${name} last had it ${commitOf(before)}.`, job: before.key }] }
      : NOTHING;
  }
  const first = firstInARow(history, nearest);
  const role = assumed ? 'which is taken to be the default branch' : 'the default branch';
  const evidence: Evidence[] = [
    { text: `It began on ${name}, ${role}, ${commitOf(first)}.`, job: first.key },
    {
      text: `It has failed ${countOf(history, cases.length, 'job')} there${cases[0] === first ? '' : `, first ${commitOf(cases[0]!)}`}.`,
      query: queryOf(history, { repo: job.repo, branch: name }),
    },
  ];
  const cured = passes.find(({ start }) => start > cases.at(-1)!.start);
  if (cured) evidence.push({ text: `This job passed on ${name} again ${commitOf(cured)}.`, job: cured.key });
  const advice = cameFirst(history, [first])
    ? `This branch had it before ${name} did, so it may have come from here.`
    : cured
      ? `It is probably not from this change, and ${name} has passed since: update the branch, or run the job again.`
      : `It is probably not from this change, since ${name} fails in the same way.`;
  const headline = cameFirst(history, [first]) ? `Also on ${name}, but here first` : `Also on ${name}`;
  return { conclusion: { kind: 'default-branch', headline, advice }, evidence };
}

export function onOtherBranches(history: History): Finding {
  const { job, defaultBranch } = history;
  const all = history.alike.filter(
    ({ repo, branch }) => repo === job.repo && branch && ![job.branch, defaultBranch?.name].includes(branch),
  );
  if (!job.branch || all.length === 0) return NOTHING;
  const cases = all.filter((each) => isRecent(history, each));
  const shown = cases.length > 0 ? cases : all;
  const branches = distinct(shown, ({ branch }) => branch);
  const evidence = [
    {
      text: `It ${cases.length > 0 ? 'also' : 'once'} failed ${countOf(history, shown.length, 'job')} on ${listOf(branches)}, first ${commitOf(shown[0]!)}.`,
      job: shown[0]!.key,
      query: queryOf(history, { repo: job.repo }),
    },
  ];
  // Branches inherit what the default branch breaks.
  if (cases.length === 0 || (job.branch === defaultBranch?.name && cameFirst(history, cases)))
    return { evidence };
  const where =
    branches.length === 1 ? branches[0] : countOf({}, branches.length, 'other branch', 'other branches');
  const isFirst = cameFirst(history, cases);
  return {
    conclusion: {
      kind: 'other-branches',
      headline: `Also on ${where}${isFirst ? ', but here first' : ''}`,
      advice: isFirst
        ? 'This branch had it first, so it may have come from here if the branches share commits.'
        : 'Another branch had it first, so it is probably not from this change, unless they share commits.',
    },
    evidence,
  };
}

/** A failure is new only against a pass of the same job. */
export function sinceLastPass(history: History): Finding {
  const { job, defaultBranch } = history;
  const first = firstInARow(history, job);
  const earlier = history.passes.filter(({ start }) => start < job.start);
  const passed =
    onBranch(history, earlier, job.branch).at(-1) ??
    onBranch(history, earlier, defaultBranch?.name ?? '').at(-1) ??
    earlier.at(-1);
  const cured = onBranch(history, history.passes, job.branch).find(({ start }) => start > job.start);
  const course: Evidence[] = [
    ...(first === job ? [] : [{ text: `On this branch it began ${commitOf(first)}.`, job: first.key }]),
    ...(cured && cured.rerunKey !== job.rerunKey
      ? [{ text: `This job passed on this branch again ${commitOf(cured)}.`, job: cured.key }]
      : []),
  ];
  if (!passed)
    return { evidence: [{ text: `No pass of this job is stored from before ${timeOf(job)}.` }, ...course] };
  const where = passed.branch === job.branch ? 'this branch' : passed.branch || 'an unknown branch';
  const evidence = [
    { text: `This job last passed on ${where} ${commitOf(passed)}.`, job: passed.key },
    ...course,
  ];
  if (!job.branch) return { evidence: [{ text: "This job's branch is not known." }, ...evidence] };
  return {
    conclusion: {
      kind: 'new',
      headline: job.branch === defaultBranch?.name ? `New on ${job.branch}` : 'New on this branch',
      advice: 'It probably comes from a change since the job last passed.',
    },
    evidence,
  };
}
