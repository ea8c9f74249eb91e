import { onTestFinished } from 'vitest';
import { runCli, scratch, startCli } from './cli.ts';
import { inSeconds, job, run } from './finished-runs.ts';
import { type GitHubOptions, RUNS_TOKEN, startGitHub } from './github-runs.ts';
import { startReceiver } from './receiver.ts';
import { recording } from './recordings.ts';

/** A GitHub, a back end and a state folder, until the test ends. `decide` is the back end's. */
export async function setUpImport({ decide, ...options }: GitHubOptions & { decide? } = {}) {
  const [github, receiver] = [await startGitHub(options), await startReceiver({ decide })];
  onTestFinished(() => (github.close(), receiver.close()));
  const state = scratch();
  const env = {
    GITHUB_API_URL: github.url,
    GITHUB_TOKEN: RUNS_TOKEN,
    OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url,
  };
  const events = (name) => receiver.records().filter(({ eventName }) => eventName === `github.${name}`);
  return {
    ...{ github, receiver, state, env, events },
    runImport: (...args) => runCli(['import', ...args, '--state-dir', state], env),
    startImport: (...args) => startCli(['import', ...args, '--state-dir', state], env),
    /** The id of each job whose end has arrived, as often as it has. */
    finishedJobs: () =>
      events('job.finished')
        .map(({ resource }) => Number(resource['cicd.pipeline.task.run.id']))
        .sort((a, b) => a - b),
  };
}

const CONCLUSIONS = { succeeded: 'success', failed: 'failure', canceled: 'cancelled' };

/** A recorded job as the API would have it: with whole seconds, and with the job's own pages as its log. */
export function recordedRun(name: string, recorded = recording(name).truth.jobs.at(-1)) {
  const seconds = (time) => (time ? inSeconds(Date.parse(time)) : null);
  const steps = recorded.steps.map(({ name, number, conclusion, started_at, completed_at }) => ({
    ...{ name, number, conclusion: CONCLUSIONS[conclusion] ?? conclusion ?? null },
    ...{ started_at: seconds(started_at), completed_at: seconds(completed_at) },
  }));
  const pages = [...recording(name).files].filter(([file]) =>
    file.startsWith(`pages/${recorded.timeline_guid}_${recorded.job_guid}_`),
  );
  const stored = job(Number(recorded.job_id), {
    name: recorded.job_name,
    run_attempt: Number(recorded.run_attempt),
    runner_name: recorded.runner_name,
    conclusion: CONCLUSIONS[recorded.conclusion] ?? recorded.conclusion,
    started_at: steps[0].started_at,
    completed_at: steps.at(-1).completed_at,
    steps,
    log: Buffer.concat(pages.map(([, bytes]) => bytes)),
  });
  return run(Number(recorded.run_id), {
    repository: recorded.repository,
    name: recorded.workflow,
    jobs: [stored],
  });
}
