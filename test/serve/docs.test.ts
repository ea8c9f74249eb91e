import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { FIELDS } from '../../src/query/fields.ts';
import { ROUTES } from '../../src/serve/api/api.ts';
import { flakyHistory } from '../support/stored-records.ts';
import { runCli } from '../support/cli.ts';
import { useServe } from '../support/serve.ts';

const PAGE = ['query', 'api']
  .map((name) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), 'utf8'))
  .join('\n');
const server = useServe();
beforeAll(() => server.send(flakyHistory()));

/** The rows of the table whose first column has this title, each cell as the code in it. */
function table(title) {
  const [text] = new RegExp(`^\\| ${title} .*\\n(\\|.*\\n)+`, 'm').exec(PAGE);
  const codeIn = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, code]) => code);
  return text
    .trim()
    .split('\n')
    .slice(2)
    .map((row) => row.split('|').slice(1, -1).map(codeIn));
}

const wordsOf = (line) => line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));

test('the table of fields is the code’s', () => {
  expect(Object.fromEntries(table('Field').map((row) => row.flat()))).toEqual(FIELDS);
});

test('the table of routes is the code’s', () => {
  const documented = table('Route').map(([[route], parameters]) => [route.split(' ')[1], parameters]);
  expect(documented.filter(([path]) => path.startsWith('/api/'))).toEqual(
    [...ROUTES].map(([path, { parameters }]) => [path, parameters]),
  );
});

test.each(table('Query').map(([[query]]) => query))('the example %s finds something', async (q) => {
  expect((await server.api('search', { q, limit: 1 })).records).toHaveLength(1);
});

test.each(PAGE.match(/^runnertap search .*/gm))('%s finds something', async (line) => {
  expect(await runCli([...wordsOf(line).slice(1), '--server', server.url])).toMatchObject({ code: 0 });
});
