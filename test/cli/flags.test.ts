import { expect, test } from 'vitest';
import { parseFlags } from '../../src/cli/command.ts';
import { settingsOf, SHIP_FLAGS } from '../../src/cli/ship/ship-flags.ts';
import { DEFAULTS } from '../../src/ship/engine/settings.ts';
import { runCli } from '../support/cli.ts';

test.each([
  ['ship --endpoint x', 'There is no flag --endpoint. Set the variable OTEL_EXPORTER_OTLP_ENDPOINT.'],
  ['doctor --headers=a=b', 'There is no flag --headers. Set the variable OTEL_EXPORTER_OTLP_HEADERS.'],
  ['ship --verbose', 'There is no flag --verbose. See --help.'],
  ['ship -x', '"-x" is not a flag, nor the value of one. See --help.'],
  ['serve --hlep', 'There is no flag --hlep. Did you mean --help?'],
  ['--verison', 'There is no command "--verison". Did you mean --version?'],
])('runnertap %s says what to do', async (line, message) => {
  expect(await runCli(line.split(' '))).toMatchObject({ code: 2, stderr: `runnertap: error: ${message}\n` });
});

test("the defaults in ship's help are those of the action and the demo, which give no flags", async () => {
  const values = Object.fromEntries(Object.entries(SHIP_FLAGS).map(([name, flag]) => [name, flag.default]));
  expect(await settingsOf({ ...values, diag: ['_diag'] }, {})).toMatchObject(DEFAULTS);
});

const grammar = {
  takesWords: true,
  flags: {
    context: { value: 'N', short: 'C', help: '' },
    'ignore-case': { short: 'i', help: '' },
    since: { value: 'TIME', help: '' },
  },
};

test.each([
  ['-C 3 -i panic', { context: '3', 'ignore-case': true }, ['panic']],
  ['-C3 --ignore-case=false', { context: '3', 'ignore-case': false }, []],
  [
    '-level:debug -Cannot -info - x',
    { 'ignore-case': false },
    ['-level:debug', '-Cannot', '-info', '-', 'x'],
  ],
  ['--since -1h --since=--x', { since: '--x' }, []],
  ['--- --> x', {}, ['---', '-->', 'x']],
  ['--since -1h', { since: '-1h' }, []],
  ['a -- --since -i -b', { since: undefined }, ['a', '--since', '-i', '-b']],
])('%s is read as its author meant', (line, values, words) => {
  expect(parseFlags(grammar, line.split(' '), {})).toMatchObject({ values, words });
});

test.each(['--since', '--since=', '--since --context 3'])('%s lacks a value', (line) => {
  expect(() => parseFlags(grammar, line.split(' '), {})).toThrow('--since needs a value: --since TIME.');
});
