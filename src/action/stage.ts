import { debug, setFailed, warning } from '@actions/core';
import { messageOf } from '../common/errors.ts';
import { digestOf } from '../common/ids.ts';
import { printable } from '../common/text.ts';
import { readState, recall, type State, writeState } from './state.ts';
import { type Inputs, readInputs } from './workflow/inputs.ts';
import { maskSecrets } from './workflow/secrets.ts';

export interface Stage {
  name: 'pre' | 'main' | 'post';
  inputs: Inputs;
  state: State;
  /** A warning, or with `fail-on-error` a failure. Each is reported once, whichever stages meet it. */
  report(problem: string): void;
}

/** Whether no stage has printed `text` yet. From here on it counts as printed. */
export function isNews({ printed }: State, text: string): boolean {
  const digest = digestOf(text);
  if (printed.includes(digest)) return false;
  printed.push(digest);
  return true;
}

/** Runs one stage, so that nothing that goes wrong in it fails the job unless the workflow asks for that. */
export async function runStage(name: Stage['name'], work: (stage: Stage) => Promise<void>): Promise<void> {
  const given = readInputs();
  const state = readState();
  const inputs = name === 'post' && state.main ? recall(state.main, given.inputs) : given.inputs;
  // The post step's inputs are its own only where `pre` has seen the step, and matter only if `main` did not run.
  const hasOwnInputs = name !== 'post' || (!state.main && state.ifSkipped !== undefined);
  // What is wrong before the step may be right by then, and a step that is switched off must cost the job nothing.
  const isQuiet = name === 'pre' || (!hasOwnInputs && !state.main);
  const report = (problem: string): void => {
    const text = `runnertap: ${printable(problem)}`;
    if (isQuiet) debug(text);
    else if (isNews(state, problem)) (inputs.failOnError ? setFailed : warning)(text);
  };
  const reportError = (error: unknown): void => report(messageOf(error));
  process.on('uncaughtException', (error) => {
    reportError(error);
    process.exit();
  });
  if (hasOwnInputs) {
    maskSecrets();
    given.problems.forEach(report);
  }
  await work({ name, inputs, state, report }).catch(reportError);
  writeState(state);
}
