// What a step can know of its own job.
import { setTimeout as sleep } from 'node:timers/promises';
import type { JobFacts } from '../common/job-facts.ts';
import type { RunContext } from '../common/run-context.ts';
import { type GitHubSettings, gitHubSettings } from '../github/credentials.ts';
import { messageOf } from '../common/errors.ts';
import type { Stage } from './stage.ts';

const API_WAIT_MS = 3000;

export interface ThisJob {
  facts: JobFacts;
  context: RunContext;
  github?: GitHubSettings;
}

function factsFromEnv(): JobFacts {
  const { env } = process;
  const facts = {
    repository: env.GITHUB_REPOSITORY,
    repositoryId: env.GITHUB_REPOSITORY_ID,
    serverUrl: env.GITHUB_SERVER_URL,
    ref: env.GITHUB_REF,
    headRef: env.GITHUB_HEAD_REF,
    sha: env.GITHUB_SHA,
    workflow: env.GITHUB_WORKFLOW,
    workflowRef: env.GITHUB_WORKFLOW_REF,
    runId: env.GITHUB_RUN_ID,
    runNumber: env.GITHUB_RUN_NUMBER,
    runAttempt: env.GITHUB_RUN_ATTEMPT,
    jobKey: env.GITHUB_JOB,
    event: env.GITHUB_EVENT_NAME,
    actor: env.GITHUB_ACTOR,
    runnerName: env.RUNNER_NAME,
  } satisfies JobFacts;
  return Object.fromEntries(Object.entries(facts).filter(([, value]) => value));
}

async function pullRequestOfEvent(): Promise<string | undefined> {
  try {
    // The library parses the event's file as it loads, and any earlier step may have spoiled that.
    const { payload } = (await import('@actions/github')).context;
    const { pull_request: pullRequest, issue } = payload;
    return (pullRequest ?? (issue?.pull_request ? issue : undefined))?.number.toString();
  } catch {
    return undefined;
  }
}

async function jobIdFromApi(github: GitHubSettings, facts: JobFacts): Promise<string | undefined> {
  const api = (await import('../github/api.ts')).createGitHubApi(github);
  const told = await Promise.race([api.describe(facts, true), sleep(API_WAIT_MS, undefined, { ref: false })]);
  api.close();
  return told?.jobId;
}

function gitHubOf({ inputs, report }: Stage): GitHubSettings | undefined {
  try {
    return gitHubSettings(
      {},
      { ...process.env, GITHUB_TOKEN: inputs.githubToken || process.env.GITHUB_TOKEN },
    );
  } catch (error) {
    report(`GitHub's API is not used. ${messageOf(error).replace('GITHUB_TOKEN', 'The input github-token')}`);
    return undefined;
  }
}

export async function describeThisJob(stage: Stage): Promise<ThisJob> {
  const { inputs, state } = stage;
  const facts = factsFromEnv();
  const github = gitHubOf(stage);
  if (!inputs.jobId && github && !state.main) state.jobId ??= (await jobIdFromApi(github, facts)) ?? '';
  const jobId = inputs.jobId ?? (state.jobId || undefined);
  const pullRequest = (await pullRequestOfEvent()) ?? facts.ref?.match(/^refs\/pull\/(\d+)\//)?.[1];
  return {
    facts: { ...facts, ...(jobId && { jobId }), ...(pullRequest && { pullRequest }) },
    context: { jobId, pullRequest, attributes: inputs.attributes },
    github,
  };
}
