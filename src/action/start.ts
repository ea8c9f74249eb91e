// `pre` and `main` do the same, since `pre` does not run for `uses: ./`, and sees no earlier step's outputs.
import { exportVariable, info, setOutput } from '@actions/core';
import { existsSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { messageOf } from '../common/errors.ts';
import { jobSpanId, runSpanId, traceId } from '../common/ids.ts';
import { formatContextLine } from '../common/run-context.ts';
import { claimOf, release, stake } from './claims.ts';
import { ask, createFolder, removeFolder } from './background/control.ts';
import { type Diag, findDiag } from './diag.ts';
import { launchShipper } from './background/launch.ts';
import { isNews, type Stage } from './stage.ts';
import type { State } from './state.ts';
import { describeThisJob, type ThisJob } from './this-job.ts';

const ABORT_WAIT_MS = 5000;
const IN_CONTAINER =
  "This job's lines cannot be shipped from here, because the runner's _diag folder is out of reach, as it is in a " +
  'job container. Run `runnertap ship` beside the runner and leave out the input endpoint, or run the job ' +
  'without `container:`.';

/** Before the checkout, the workspace is empty or holds what an earlier job left there. */
function mustWaitForCheckout(config: string): boolean {
  if (!isAbsolute(config) || !existsSync(config)) return true;
  const path = relative(process.env.GITHUB_WORKSPACE ?? '', config);
  return !isAbsolute(path) && path.split(sep)[0] !== '..';
}

async function ship(stage: Stage, job: ThisJob, diag: Diag | undefined): Promise<State['shipping']> {
  const { inputs, report } = stage;
  const claim = claimOf(inputs);
  const rival = stake(claim);
  if (rival) {
    if (rival.how !== claim.how)
      report(
        "Another step already ships this job to this endpoint, so this one's config, protocol and traces are not used.",
      );
    return { kind: 'shared' };
  }
  let folder: string | undefined;
  try {
    if (!diag) {
      const failure = await (await import('./started-event.ts')).sendStartedEvent(inputs, job);
      report(failure ? `${IN_CONTAINER} Its start could not be sent either: ${failure}` : IN_CONTAINER);
      return { kind: 'event-only', claim };
    }
    folder = createFolder();
    await launchShipper(folder, diag.path, inputs, job);
    info("runnertap is shipping this job's log.");
    return { kind: 'own', claim, folder };
  } catch (error) {
    if (folder) removeFolder(folder);
    release(claim);
    report(`Nothing is shipped. ${messageOf(error)}`);
    return { kind: 'none', reason: messageOf(error) };
  }
}

/** Returns whether what `pre` began still fits the inputs. If it does not, ends it. */
async function keepOrEnd({ inputs, state }: Stage): Promise<boolean> {
  const { shipping } = state;
  if (!shipping || !('claim' in shipping)) return false;
  const { where, how } = claimOf(inputs);
  if (shipping.claim.where === where && shipping.claim.how === how) return true;
  if (shipping.kind === 'own') await ask(shipping.folder, { kind: 'abort', waitMs: ABORT_WAIT_MS });
  release(shipping.claim);
  state.shipping = undefined;
  return false;
}

function publishIds({ facts }: ThisJob, name: 'pre' | 'main'): void {
  const trace = traceId(facts);
  if (name === 'main') {
    setOutput('trace-id', trace ?? '');
    setOutput('job-id', facts.jobId ?? '');
  }
  const span = facts.jobId ? jobSpanId(facts.jobId) : runSpanId(facts);
  if (trace && !process.env.TRACEPARENT) exportVariable('TRACEPARENT', `00-${trace}-${span}-01`);
}

export async function start(stage: Stage, name: 'pre' | 'main'): Promise<void> {
  const { inputs, state } = stage;
  const job = await describeThisJob(stage);
  const line = formatContextLine(job.context);
  if (isNews(state, line)) info(line);
  publishIds(job, name);

  const diag = findDiag();
  state.startedAt ??= diag?.startedAt ?? Date.now();
  if ((await keepOrEnd(stage)) || !inputs.endpoint) return;
  if (name === 'pre' && inputs.config && mustWaitForCheckout(inputs.config)) {
    info('runnertap starts at its own step, when its rules file is there.');
    state.shipping = { kind: 'none', reason: 'Its step did not run, so its rules file was not read.' };
    return;
  }
  state.shipping = await ship(stage, job, diag);
}
