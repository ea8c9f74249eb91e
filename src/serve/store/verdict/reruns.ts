import type { History } from './history.ts';
import { countOf, type Finding, NOTHING, queryOf, timeOf } from './wording.ts';

// A nightly job that passed once and has failed ever since is broken, not flaky.
const FAILURES_IN_A_ROW = 3;

/** What the same job did on the same code. */
export function onThisCommit(history: History): Finding {
  const { job } = history;
  const passes = history.passes.filter(({ rerunKey }) => rerunKey === job.rerunKey);
  const failures = [job, ...history.alike.filter(({ rerunKey }) => rerunKey === job.rerunKey)];
  const pass = passes.find(({ start }) => start > job.start) ?? passes.at(-1);
  if (!pass) {
    if (failures.length === 1) return NOTHING;
    const text = `It failed this way in ${failures.length} runs of the same commit, and passed in none.`;
    return { evidence: [{ text, job: failures.at(-1)!.key }] };
  }
  const code = job.sha ? `the same commit, ${job.sha.slice(0, 7)},` : 'another attempt of this run';
  const passed = {
    text: `This job passed on ${code} ${pass.start > job.start ? 'later' : 'earlier'}, on ${timeOf(pass)}.`,
    job: pass.key,
  };
  const inARow = pass.start > job.start ? 0 : failures.filter(({ start }) => start > pass.start).length;
  if (inARow >= FAILURES_IN_A_ROW) {
    return {
      conclusion: {
        kind: 'new',
        headline: 'New, with no change to the code',
        advice: 'Something outside the repository has changed, such as a dependency, an image or a service.',
      },
      evidence: [
        passed,
        { text: `Since then it has failed this way ${inARow} times in a row on that commit.` },
      ],
    };
  }
  return {
    conclusion: {
      kind: 'flaky',
      headline: 'Flaky',
      advice: 'The same code both passed and failed, so the job is unreliable, and a re-run may pass.',
    },
    evidence: [passed],
  };
}

/** Whether re-runs have cured this failure in other jobs. */
export function onOtherCommits(history: History): Finding {
  const others = history.alike.filter(({ rerunKey }) => rerunKey !== history.job.rerunKey);
  const cured = others.filter(({ passedLater }) => passedLater);
  if (cured.length === 0) return NOTHING;
  const text = `Of ${countOf(history, others.length, 'job')} with this failure on other commits, ${cured.length} passed on a re-run.`;
  return { evidence: [{ text, query: queryOf(history) }] };
}
