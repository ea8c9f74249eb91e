// What `pre` and `main` do. `main` needs no `pre`, which does not run for `uses: ./` or for the entry `step`.
import { exportVariable, info, setOutput } from '@actions/core';
import { jobSpanId, runSpanId, traceId } from '../common/ids.ts';
import { formatContextLine, type RunContext } from '../common/run-context.ts';
import { release } from './claims.ts';
import { type Diag, findDiag } from './diag.ts';
import { endEarlier, ship, waitForStep } from './shipping.ts';
import { isNews, type Stage } from './stage.ts';
import { remember } from './state.ts';
import { describeThisJob, type ThisJob } from './this-job.ts';
import { isLate, isSettled, outlookOf } from './workflow/own-step.ts';
import { areRulesReady } from './workflow/rules-file.ts';

function printContext({ state }: Stage, context: RunContext): void {
  const line = formatContextLine(context);
  if (isNews(state, line)) info(line);
}

function exportTraceParent({ facts }: ThisJob): void {
  const trace = traceId(facts);
  const span = facts.jobId ? jobSpanId(facts.jobId) : runSpanId(facts);
  if (trace && !process.env.TRACEPARENT) exportVariable('TRACEPARENT', `00-${trace}-${span}-01`);
}

async function locate(stage: Stage): Promise<{ job: ThisJob; diag: Diag | undefined }> {
  const job = await describeThisJob(stage);
  const diag = findDiag(job.facts);
  stage.state.startedAt ??= diag?.job?.startedAt ?? Date.now();
  return { job, diag };
}

/** With the input run-id, another run is imported, and this job is left alone. */
async function importRun(stage: Stage): Promise<void> {
  const { state, inputs } = stage;
  state.main = remember(inputs);
  if (state.shipping?.kind === 'own') release(state.shipping.claim);
  await endEarlier(stage);
  await (await import('./import-run.ts')).importRun(stage);
}

/** `pre`: does at once whatever the workflow can no longer change, and leaves the rest for the step. */
export async function beforeStep(stage: Stage): Promise<void> {
  const { inputs, state } = stage;
  if (inputs.runId) return;
  const { job, diag } = await locate(stage);
  const outlook = await outlookOf(diag?.job?.steps ?? [], process.env);
  const isFinal = (input: string): boolean => outlook.isUnconditional && !isLate(outlook, input);
  if (outlook.isUnconditional) state.ifSkipped = { needs: outlook.needs };
  // The ids are facts, where the attributes are the workflow's to give.
  printContext(stage, { ...job.context, attributes: isFinal('attributes') ? inputs.attributes : {} });
  if (isFinal('job-id')) exportTraceParent(job);

  const mayShip = Boolean(inputs.endpoint) || isLate(outlook, 'endpoint');
  if (!diag || !(mayShip || inputs.explain)) return;
  if (isSettled(outlook) && areRulesReady(inputs.config)) await ship(stage, job, diag);
  if (!state.shipping || state.shipping.kind === 'none') await waitForStep(stage, diag, mayShip);
}

/** `main`, or `post` in its place: ships as the inputs and the variables say, which are final. */
export async function atStep(stage: Stage): Promise<void> {
  if (stage.inputs.runId) return importRun(stage);
  const { job, diag } = await locate(stage);
  stage.state.main = remember(stage.inputs);
  printContext(stage, job.context);
  if (stage.name === 'main') {
    setOutput('trace-id', traceId(job.facts) ?? '');
    setOutput('job-id', job.facts.jobId ?? '');
    exportTraceParent(job);
  }
  await ship(stage, job, diag);
}
