import { jobAttributes, type JobFacts } from '../../common/job-facts.ts';
import { log } from '../../common/log.ts';
import type { Attributes } from '../../common/record.ts';
import type { RunContext } from '../../common/run-context.ts';
import type { GitHubApi } from '../../github/api.ts';
import type { JobIdentity } from './sink.ts';
import type { PodDirectory } from '../../kubernetes/pod-labels.ts';
import { defaultRules, type JobRules, type Rules } from '../../rules/rules.ts';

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
const FROM_KUBERNETES_API = /^k8s\.(?:pod\.name$|namespace\.name$|pod\.label\.)/;

const WITHHELD: JobRules = {
  ...defaultRules.forJob({}, {}),
  apply: () => ({ dropped: 'rule', rule: 'unnamed pod' }),
  applyToSpan: () => [],
  forStep: () => ({ reads: 'every line', byLevel: () => ({ to: [], keep: 1 }), inspect: () => undefined }),
};

const known = (facts: JobFacts): JobFacts =>
  Object.fromEntries(Object.entries(facts).filter(([, value]) => value !== undefined));

/** Gathers one job's labels. Some come late, and then count for later records only. */
export class JobLabels {
  context: RunContext | undefined;
  readonly #uid: string | undefined;
  readonly #sources: LabelSources;
  #logged: JobFacts;
  #fromApi: JobFacts = {};
  readonly #rules: () => Rules;
  #ofPod: Attributes = {};
  #pod: 'known' | 'awaited' | 'unknowable' = 'known';
  #hasWaited = true;

  /** `rules` gives those that are in force. */
  constructor(
    { folder, uid, facts, context }: JobIdentity,
    sources: LabelSources,
    onChange: () => void,
    rules: () => Rules = () => defaultRules,
  ) {
    this.#uid = uid;
    this.#sources = sources;
    this.#rules = rules;
    this.#logged = facts;
    this.context = context ?? sources.ownContext;
    const lookUps = [
      sources.pods && this.#lookUpPod(sources.pods, folder).then(onChange),
      uid === undefined
        ? undefined
        : sources.github?.describe(this.facts).then((found) => (this.#fromApi = found)),
    ].filter((lookUp) => lookUp !== undefined);
    if (lookUps.length === 0) return;
    this.#hasWaited = false;
    const release = (): void => {
      clearTimeout(timer);
      this.#hasWaited = true;
      onChange();
    };
    const timer = setTimeout(release, LOOK_UP_WAIT_MS).unref();
    void Promise.allSettled(lookUps).then(release);
  }

  /** Where a rule reads the pod's labels, lines wait for them: sent without, they could reach another tenant. */
  get ready(): boolean {
    return this.#hasWaited && !(this.#pod === 'awaited' && this.#rulesReadPod());
  }

  /** What the rules say of this job. If they need a pod that cannot be named, its records go nowhere. */
  jobRules(): JobRules {
    if (this.#pod === 'known' || !this.#rulesReadPod())
      return this.#rules().forJob(this.trusted, this.claimed);
    const pod = this.#ofPod['k8s.pod.uid'];
    log.warnOnce(
      `unnamed pod ${pod}`,
      `The lines of pod ${pod} are dropped: a rule reads its labels, and it went before the Kubernetes API named it.`,
    );
    return WITHHELD;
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

  #rulesReadPod(): boolean {
    return this.#rules().attributesRead.some((name) => FROM_KUBERNETES_API.test(name));
  }

  async #lookUpPod(pods: PodDirectory, folder: string): Promise<void> {
    const { fromPath, fromApi } = pods.lookUp(folder, () => this.#rulesReadPod());
    this.#ofPod = fromPath;
    this.#pod = 'awaited';
    const named = await fromApi;
    this.#ofPod = { ...fromPath, ...named };
    this.#pod = named ? 'known' : 'unknowable';
  }
}
