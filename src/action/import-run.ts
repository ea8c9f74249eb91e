// With the input run-id, the step imports a finished run through GitHub's API, and is done when it ends.
import { info, setOutput } from '@actions/core';
import { messageOf, UsageError } from '../common/errors.ts';
import { traceId } from '../common/ids.ts';
import { printable } from '../common/text.ts';
import { tuneEngine } from '../common/v8-flags.ts';
import { type GitHubSettings, gitHubSettings } from '../github/credentials.ts';
import { parseTarget, type Target, titleOf } from '../import/choice/targets.ts';
import { type ImportSummary, startImport } from '../import/importer.ts';
import { reportOf } from '../import/report.ts';
import { linkOf } from './link.ts';
import type { Stage } from './stage.ts';
import { writeSummary } from './summary.ts';
import type { Inputs } from './workflow/inputs.ts';
import { inTermsOfInputs, inWorkspace, outputEnv } from './workflow/output-env.ts';

/** Each attempt's end starts a workflow of its own, so only that attempt is imported, and no job goes twice. */
async function attemptOfEvent(runId: string): Promise<number | undefined> {
  try {
    const run = (await import('@actions/github')).context.payload.workflow_run as {
      id: number;
      run_attempt?: number;
    };
    return String(run.id) === runId ? run.run_attempt : undefined;
  } catch {
    return undefined;
  }
}

async function targetOf({ runId }: Inputs): Promise<Target> {
  if (!/^\d{1,20}$/.test(runId))
    throw new UsageError(
      `The input run-id is "${runId}", which is not a run's id. Give it github.event.workflow_run.id.`,
    );
  return { ...parseTarget(process.env.GITHUB_REPOSITORY ?? ''), runId, attempt: await attemptOfEvent(runId) };
}

function gitHubOf({ githubToken }: Inputs): GitHubSettings {
  const github = gitHubSettings(
    {},
    { ...process.env, GITHUB_TOKEN: githubToken || process.env.GITHUB_TOKEN },
  );
  if (github) return github;
  throw new UsageError(
    'The input run-id needs the input github-token. Give it ${{ github.token }}, and give the job the permission "actions: read".',
  );
}

async function importTarget(target: Target, inputs: Inputs): Promise<ImportSummary> {
  const { endpoint, config, traces, attributes, waitMs } = inputs;
  if (!endpoint) throw new UsageError('The input run-id needs the input endpoint.');
  const importer = await startImport({
    targets: [target],
    github: gitHubOf(inputs),
    env: outputEnv(inputs),
    config: config ? inWorkspace(config) : undefined,
    context: { attributes },
    traces,
    graceMs: waitMs,
  });
  tuneEngine();
  // The runner sends this to a step that is cancelled.
  process.once('SIGINT', () => importer.stop());
  return importer.finished;
}

export async function importRun(stage: Stage): Promise<void> {
  const { inputs, report } = stage;
  let target: Target;
  let summary: ImportSummary;
  try {
    target = await targetOf(inputs);
    summary = await importTarget(target, inputs);
  } catch (error) {
    return report(`Nothing is imported. ${messageOf(error)}`);
  }
  const { notes, problems } = reportOf(summary, undefined);
  const shortfall = inTermsOfInputs([summary.firstFailure ?? '', ...problems].join(' ').trim());
  if (shortfall) report(shortfall);
  const { facts = {}, outcome } = summary.firstJob ?? {};
  const ofRun = { ...facts, jobId: undefined };
  if (stage.name === 'main') setOutput('trace-id', traceId(ofRun) ?? '');
  const text = [`Import of ${titleOf(target)}.`, ...notes].join(' ');
  info(`runnertap: ${printable(text)}`);
  await writeSummary(`${text} ${shortfall}`.trim(), outcome && linkOf(stage, ofRun, outcome.start / 1000));
}
