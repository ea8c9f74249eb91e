import { getInput } from '@actions/core';
import { messageOf, UsageError } from '../../common/errors.ts';
import { faultOfAttribute, MAX_CONTEXT_ATTRIBUTES } from '../../common/run-context.ts';
import { parseDuration, parseSwitch } from '../../common/units.ts';

const DEFAULT_WAIT_MS = 15_000;
const MAX_WAIT_MS = 600_000;

/** A text input that was not given is empty. */
export interface Inputs {
  endpoint: string;
  headers: string;
  protocol: string;
  attributes: Record<string, string>;
  traces: boolean;
  config: string;
  explain: boolean;
  linkTemplate: string;
  waitMs: number;
  failOnError: boolean;
  githubToken: string;
  /** As it was typed. Even a wrong one says that this job is not the one to ship. */
  runId: string;
  jobId?: string;
}

function parseWait(text: string, what: string): number {
  const ms = parseDuration(text, what);
  if (ms > MAX_WAIT_MS) throw new UsageError(`${what} is "${text}", which is over 10m.`);
  return ms;
}

function parseId(text: string, what: string): string {
  if (!/^\d{1,20}$/.test(text)) throw new UsageError(`${what} is "${text}", which is not a job's number.`);
  return text;
}

function parseAttributes(text: string, problems: string[]): Record<string, string> {
  const attributes = new Map<string, string>();
  const entries = text.includes('\n') ? text.split('\n') : text.split(/,(?=\s*[\w.-]+\s*=)/);
  for (const entry of entries.map((line) => line.trim()).filter(Boolean)) {
    const [, name, value = ''] = /^([^=:]*?)\s*[=:]\s*(.*)$/.exec(entry) ?? [];
    const fault =
      name === undefined
        ? 'it is not written as name=value'
        : attributes.size >= MAX_CONTEXT_ATTRIBUTES
          ? `a job may add only ${MAX_CONTEXT_ATTRIBUTES}`
          : faultOfAttribute(name, value);
    if (fault) problems.push(`The attribute "${name ?? entry}" is left out: ${fault}.`);
    // A shipper keeps the first value that it hears, so an empty one would block a later step's.
    else if (value) attributes.set(name!, value);
  }
  return Object.fromEntries(attributes);
}

/** A wrong input that lines can be shipped without falls back to its default, and is named in `problems`. */
export function readInputs(): { inputs: Inputs; problems: string[] } {
  const problems: string[] = [];
  function read<T>(name: string, parse: (text: string, what: string) => T): T | undefined {
    const text = getInput(name);
    try {
      return text ? parse(text, `The input ${name}`) : undefined;
    } catch (error) {
      problems.push(messageOf(error));
      return undefined;
    }
  }
  const inputs = {
    endpoint: getInput('endpoint'),
    headers: getInput('headers'),
    protocol: getInput('protocol'),
    attributes: parseAttributes(getInput('attributes'), problems),
    traces: read('traces', parseSwitch) ?? false,
    config: getInput('config'),
    explain: read('explain', parseSwitch) ?? true,
    linkTemplate: getInput('link-template'),
    waitMs: read('wait', parseWait) ?? DEFAULT_WAIT_MS,
    failOnError: read('fail-on-error', parseSwitch) ?? false,
    githubToken: getInput('github-token'),
    runId: getInput('run-id'),
    jobId: read('job-id', parseId),
  };
  return { inputs, problems };
}
