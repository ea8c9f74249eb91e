import type { Evidence, Verdict } from '../../../query/api/results.ts';
import { onDefaultBranch, onOtherBranches, sinceLastPass } from './branches.ts';
import { acrossRepositories, onOneMachine } from './fleet.ts';
import { type History, relevant } from './history.ts';
import { onOtherCommits, onThisCommit } from './reruns.ts';
import { NOTHING } from './wording.ts';

export const UNKNOWN = {
  kind: 'unknown',
  headline: 'Not enough history',
  advice: 'The stored jobs cannot tell whether this change caused it.',
} as const;

/** Says whose failure it is. The first finding that is enough decides, and the others add their evidence. */
export function verdictOf(given: History): Verdict {
  const history = relevant(given);
  const { job, alike, isBare } = history;
  const onRunner = onOneMachine(history, 'runner');
  const findings = [
    onRunner,
    onRunner.conclusion ? NOTHING : onOneMachine(history, 'node'),
    acrossRepositories(history),
    onThisCommit(history),
    onDefaultBranch(history),
    onOtherBranches(history),
    sinceLastPass(history),
    onOtherCommits(history),
  ];
  const decisive = findings.find(({ conclusion }) => conclusion);
  const conclusion = decisive?.conclusion ?? UNKNOWN;
  const isAlone = job.branch && !alike.some(({ repo, branch }) => repo === job.repo && branch !== job.branch);
  const evidence: Evidence[] = [
    ...(isAlone && ['new', 'unknown'].includes(conclusion.kind)
      ? [{ text: 'No other branch has this failure.' }]
      : []),
    ...(decisive?.evidence ?? []),
    ...findings.flatMap((finding) => (finding === decisive ? [] : finding.evidence)),
    ...(isBare
      ? [
          {
            text: 'The step gave no reason, so it was compared only with the same step of this job, and other cases may have other causes.',
          },
        ]
      : []),
  ];
  return { ...conclusion, evidence };
}
