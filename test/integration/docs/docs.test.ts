import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { parseFlags, variableOf } from '../../../src/cli/command.ts';
import { COMMANDS } from '../../../src/cli/commands.ts';
import { jobAttributes } from '../../../src/common/job-facts.ts';
import { runCli, scratch, startShip } from '../../support/cli.ts';
import { layOut } from '../../support/recordings.ts';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (path) => readFileSync(path, 'utf8');
const commands = Object.fromEntries(
  await Promise.all(Object.entries(COMMANDS).map(async ([name, { load }]) => [name, (await load()).command])),
);

function sectionOf(name, { usage, about, examples, flags }) {
  const text = (words) => words.replace(/[*|<]|(?<!\w)_/g, '\\$&');
  const rows = Object.entries(flags).map(([flagName, flag]) => {
    const written = `--${flagName} ${flag.choices?.join('\\|') ?? flag.value ?? ''}`.trim();
    return `| \`${written}\` | \`${variableOf(flagName)}\` | ${text(flag.help)}${flag.default ? ` Default: \`${flag.default}\`.` : ''} |`;
  });
  const table =
    name === 'doctor'
      ? 'It takes the flags of [`ship`](#ship).'
      : ['| Flag | Variable | Meaning |', '|-|-|-|', ...rows].join('\n');
  return [
    `## ${name}`,
    `\`runnertap ${name} ${usage}\``,
    text(about),
    ['```sh', ...examples, '```'].join('\n'),
    table,
  ].join('\n\n');
}

test('docs/commands.md is what the commands say of themselves (update it with `npm test -- -u docs`)', async () => {
  const [introduction] = read('docs/commands.md').split('\n## ');
  const page = [
    introduction,
    ...Object.entries(commands).map(([name, command]) => sectionOf(name, command)),
  ].join('\n\n');
  await expect(
    await format(page, { ...(await resolveConfig('README.md')), parser: 'markdown' }),
  ).toMatchFileSnapshot('../../../docs/commands.md');
});

test.each(Object.keys(COMMANDS))('%s --help has an example', async (name) => {
  expect((await runCli([name, '--help'])).stdout).toMatch(new RegExp(`Examples?:\\n.*${name}`));
});

test.each(PAGES)('%s: links lead somewhere, and commands use flags that exist', (page) => {
  const anchorsOf = (path) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, file, anchor]) => {
      const path = file ? join(dirname(page), file) : page;
      return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);

  const lines = read(page)
    .replaceAll('\\\n', ' ')
    .matchAll(new RegExp(`(?:runnertap|cli\\.js) (${Object.keys(COMMANDS).join('|')}) ([^\`|\\n]*)`, 'g'));
  for (const [, name, rest] of lines) {
    const args = [...rest.matchAll(/(?<= |^)--([a-z-]+)/g)]
      .filter(([flag]) => flag !== '--help')
      .map(([flag, flagName]) => {
        const known = commands[name].flags[flagName];
        return known?.value ? `${flag}=${known.choices?.[0] ?? 'x'}` : flag;
      });
    expect(() => parseFlags(commands[name], args, {})).not.toThrow();
  }
});

test("the README's table names every page", () => {
  expect(PAGES.slice(1).filter((page) => !read('README.md').includes(`](${page})`))).toEqual([]);
});

test('docs/records.md names every attribute and event', async () => {
  const diag = scratch();
  for (const name of ['build', 'text']) layOut(name, join(diag, name));
  const { stdout } = await runCli([
    'ship',
    '--diag',
    join(diag, '*'),
    '--once',
    '--diagnostics',
    '--output',
    'stdout',
  ]);
  const records = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  const fromApi = jobAttributes({ runnerLabels: ['linux'], queuedAt: 1, assignedAt: 2 });
  const names = new Set([
    ...records.flatMap((record) => [...Object.keys(record), record.event_name]),
    ...Object.keys(fromApi),
  ]);
  const dotted = [...names]
    .filter((name) => name?.includes('.'))
    .map((name) => name.replace(/^github\.matrix\..*/, 'github.matrix.*'));
  expect(dotted.length).toBeGreaterThan(35);
  expect(dotted.filter((name) => !read('docs/records.md').includes(`\`${name}\``))).toEqual([]);
});

test('docs/monitoring.md names every metric', async () => {
  const shipper = await startShip(['--diag', scratch(), '--output', 'stdout']);
  const served = (await (await fetch(`${shipper.url}/metrics`)).text()).match(/(?<=^# TYPE )\S+/gm);
  expect(read('docs/monitoring.md').match(/(?<=^\| `)runnertap_\w+/gm)).toEqual(served);
});
