import { jobAttributes, type JobFacts } from '../../common/job-facts.ts';
import type { Attributes } from '../../common/record.ts';
import type { RunContext } from '../../common/run-context.ts';
import type { GitHubApi } from '../../github/api.ts';
import type { JobIdentity } from './sink.ts';
import type { PodDirectory } from '../../kubernetes/pod-labels.ts';

/** Where a job's labels come from, besides its own logs. */
export interface LabelSources {
  /** From the OTEL_* variables. */
  resource: Attributes;
  github?: GitHubApi;
  pods?: PodDirectory;
  /** What the action knows of the job that it runs in. */
  ownFacts?: JobFacts;
  ownContext?: RunContext;
}

const LOOK_UP_WAIT_MS = 3000;

const known = (facts: JobFacts): JobFacts =>
  Object.fromEntries(Object.entries(facts).filter(([, value]) => value !== undefined));

/** Gathers one job's labels. Some come late, and then count for later records only. */
export class JobLabels {
  ready = true;
  context: RunContext | undefined;
  readonly #uid: string | undefined;
  readonly #sources: LabelSources;
  #logged: JobFacts;
  #fromApi: JobFacts = {};
  #ofPod: Attributes = {};

  constructor({ folder, uid, facts, context }: JobIdentity, sources: LabelSources, onChange: () => void) {
    this.#uid = uid;
    this.#sources = sources;
    this.#logged = facts;
    this.context = context ?? sources.ownContext;
    const lookUps = [
      sources.pods?.attributesOf(folder).then((attributes) => (this.#ofPod = attributes)),
      uid === undefined
        ? undefined
        : sources.github?.describe(this.facts).then((found) => (this.#fromApi = found)),
    ].filter((lookUp) => lookUp !== undefined);
    if (lookUps.length === 0) return;
    this.ready = false;
    const release = (): void => {
      clearTimeout(timer);
      this.ready = true;
      onChange();
    };
    const timer = setTimeout(release, LOOK_UP_WAIT_MS).unref();
    void Promise.allSettled(lookUps).then(release);
  }

  /** Without what the job says of itself. */
  get facts(): JobFacts {
    return { ...this.#sources.ownFacts, ...known(this.#logged), ...known(this.#fromApi) };
  }

  /** With the gaps filled that the job itself may fill. */
  get filledFacts(): JobFacts {
    const { facts, context } = this;
    const hasPullRequest = 'vcs.change.id' in jobAttributes(facts);
    return {
      ...facts,
      jobId: facts.jobId ?? context?.jobId,
      pullRequest: hasPullRequest ? facts.pullRequest : context?.pullRequest,
    };
  }

  /** The attributes that rules may go by. */
  get trusted(): Attributes {
    const uid: Attributes = this.#uid === undefined ? {} : { 'github.job.uid': this.#uid };
    return { ...this.#sources.resource, ...jobAttributes(this.facts), ...uid, ...this.#ofPod };
  }

  get claimed(): Attributes {
    const { trusted } = this;
    const all = { ...this.context?.attributes, ...jobAttributes(this.filledFacts) };
    return Object.fromEntries(Object.entries(all).filter(([name]) => !(name in trusted)));
  }

  relabel(facts: JobFacts): void {
    this.#logged = facts;
  }
}
