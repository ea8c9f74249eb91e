import { styleText } from 'node:util';
import { printable } from '../common/text.ts';
import { plural } from '../common/units.ts';
import { fail, failureOf, type Finding, note, ok } from '../doctor/finding.ts';
import { checkOutput } from '../doctor/output-checks.ts';
import { checkRunners } from '../doctor/runner-checks.ts';
import { checkState } from '../doctor/state-checks.ts';
import { outputFromConfig, outputFromEnv } from '../export/transport/settings.ts';
import { DEFAULT_OUTPUT, defaultRules } from '../rules/rules.ts';
import { loadRules } from '../export/records/connections.ts';
import { DEFAULTS } from '../ship/engine/settings.ts';
import { wantsColour } from './shared/colour.ts';
import { defineCommand } from './command.ts';
import { EXPORT_ADVICE } from './shared/export-flags.ts';
import { gitHubOf, settingsOf, SHIP_FLAGS, type ShipValues } from './ship/ship-flags.ts';

const COLOURS = { ok: 'green', note: 'yellow', fail: 'red' } as const;

async function checkGitHub(values: ShipValues, env: NodeJS.ProcessEnv): Promise<Finding> {
  try {
    const settings = gitHubOf(values, env);
    if (!settings) return ok('github', 'There is no token, and none is needed.');
    const api = (await import('../github/api.ts')).createGitHubApi(settings);
    const fault = await api.check();
    api.close();
    return fault === undefined ? ok('github', 'The API accepts the credential.') : fail('github', fault);
  } catch (error) {
    return failureOf('github', error);
  }
}

async function* examine(values: ShipValues, env: NodeJS.ProcessEnv): AsyncGenerator<Finding> {
  const settings = await settingsOf(values, env);
  yield* checkRunners(settings.diag);
  yield checkState(settings.stateDir, settings.spoolLimitBytes ?? DEFAULTS.spoolLimitBytes);

  let rules = defaultRules;
  try {
    rules = await loadRules(settings);
    yield ok(
      'rules',
      settings.config === undefined ? 'There is no rules file.' : `${settings.config} is valid.`,
    );
  } catch (error) {
    yield failureOf('rules', error);
  }

  const ignored = new Set<string>();
  if (values.output === 'stdout')
    yield note(
      `output ${DEFAULT_OUTPUT}`,
      "It is stdout, so check the agent that reads this container's log.",
    );
  else
    yield* checkOutput(
      DEFAULT_OUTPUT,
      () => outputFromEnv(env, (fault) => ignored.add(fault)),
      env,
      values.traces,
    );
  for (const fault of ignored) yield note('variables', `${fault} It is ignored.`);
  for (const [name, config] of Object.entries(rules.outputs))
    yield* checkOutput(name, () => outputFromConfig(name, config, env), env, values.traces);
  yield checkGitHub(values, env);
}

export const command = defineCommand({
  usage: '--diag DIR [flags]',
  about: "Takes ship's settings, and finds out why nothing arrives. It sends one test record to each output.",
  examples: ['OTEL_EXPORTER_OTLP_ENDPOINT=http://localhost:4318 runnertap doctor --diag /home/runner/_diag'],
  flags: SHIP_FLAGS,
  advice: EXPORT_ADVICE,
  async run(values) {
    const inColour = wantsColour(process.env, process.stdout.isTTY);
    let failures = 0;
    for await (const { verdict, subject, text } of examine(values, process.env)) {
      const word = verdict.padEnd(4);
      console.log(
        `${inColour ? styleText(COLOURS[verdict], word, { validateStream: false }) : word}  ${subject.padEnd(14)}  ${printable(text)}`,
      );
      if (verdict === 'fail') failures++;
    }
    console.log(failures === 0 ? '\nNo check failed.' : `\n${plural(failures, 'check')} failed.`);
    return failures === 0 ? 0 : 1;
  },
});
