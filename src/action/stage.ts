import { setFailed, warning } from '@actions/core';
import { messageOf } from '../common/errors.ts';
import { digestOf } from '../common/ids.ts';
import { printable } from '../common/text.ts';
import { type Inputs, readInputs } from './workflow/inputs.ts';
import { maskSecrets } from './workflow/secrets.ts';
import { readState, type State, writeState } from './state.ts';

export interface Stage {
  inputs: Inputs;
  state: State;
  /** A warning, or with `fail-on-error` a failure. Each is reported once, whichever stages meet it. */
  report(problem: string): void;
}

/** Whether no stage has printed `text` yet. From now on it counts as printed. */
export function isNews({ printed }: State, text: string): boolean {
  const digest = digestOf(text);
  if (printed.includes(digest)) return false;
  printed.push(digest);
  return true;
}

/** Runs one stage, so that nothing that goes wrong in it fails the job unless the workflow asks for that. */
export async function runStage(work: (stage: Stage) => Promise<void>): Promise<void> {
  maskSecrets();
  const { inputs, problems } = readInputs();
  let state: State = { printed: [] };
  const report = (problem: string): void => {
    if (isNews(state, problem))
      (inputs.failOnError ? setFailed : warning)(`runnertap: ${printable(problem)}`);
  };
  const reportError = (error: unknown): void => report(messageOf(error));
  process.on('uncaughtException', (error) => {
    reportError(error);
    process.exit();
  });
  state = readState();
  problems.forEach(report);
  await work({ inputs, state, report }).catch(reportError);
  writeState(state);
}
