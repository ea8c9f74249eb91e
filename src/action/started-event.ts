// All that the action can send where it cannot read the job's lines.
import { digestOf, jobSpanId, traceId } from '../common/ids.ts';
import { jobAttributes } from '../common/job-facts.ts';
import { sendThroughSdk } from '../export/transport/sdk-event.ts';
import { outputFromConfig, outputFromEnv, resourceFromEnv } from '../export/transport/settings.ts';
import { DEFAULT_OUTPUT, defaultRules } from '../rules/rules.ts';
import { jobStarted } from '../export/records/events.ts';
import type { Inputs } from './workflow/inputs.ts';
import { inTermsOfInputs, inWorkspace, outputEnv } from './workflow/output-env.ts';
import type { ThisJob } from './this-job.ts';

/** Sends `github.job.started` under the same rules as any record. Resolves to why it did not arrive, if it did not. */
export async function sendStartedEvent(
  inputs: Inputs,
  { facts, context }: ThisJob,
): Promise<string | undefined> {
  const env = outputEnv(inputs);
  const rules = inputs.config
    ? await (await import('../rules/file/rules-file.ts')).loadRules(inWorkspace(inputs.config), env)
    : defaultRules;
  const jobRules = rules.forJob({ ...resourceFromEnv(env), ...jobAttributes(facts) }, context.attributes);
  const now = Date.now();
  const record = jobStarted(facts, now * 1000);
  // Without an id, only the runner and the moment tell the jobs of a matrix apart.
  const job = facts.jobId ?? `${facts.jobKey} ${facts.runnerName} ${now}`;
  record.attributes['log.record.uid'] = digestOf('started', `${facts.serverUrl} ${facts.runId}`, job);
  record.traceId = traceId(facts);
  record.spanId = record.traceId && facts.jobId && jobSpanId(facts.jobId);

  const verdict = jobRules.apply(record);
  const outcomes = ('to' in verdict ? verdict.to : []).map((name) => {
    const output =
      name === DEFAULT_OUTPUT ? outputFromEnv(env) : outputFromConfig(name, rules.outputs[name]!, env);
    return sendThroughSdk(output, jobRules.resource, record);
  });
  const failure = (await Promise.all(outcomes)).find(
    ({ kind, rejected }) => kind !== 'delivered' || rejected,
  );
  return failure && inTermsOfInputs(failure.reason);
}
