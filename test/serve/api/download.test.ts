import { beforeAll, expect, test } from 'vitest';
import { fetchLog } from '../../../src/query/api/client.ts';
import { useServe } from '../../support/serve.ts';
import { job, numbered } from '../../support/stored-records.ts';

const server = useServe();
const MANY = numbered(20_500);
const STEPS = [
  { name: 'Set up', lines: ['größe', '', 'two\nlines', 'cut '] },
  { name: 'Count "all"\r\n', lines: MANY },
];

beforeAll(() => {
  const records = job('whole', { steps: STEPS });
  const cut = records.find(({ body }) => body === 'cut ');
  const uid = `${cut.attributes['log.record.uid']}.1`;
  const rest = {
    ...cut,
    body: 'in parts',
    attributes: { ...cut.attributes, 'github.log.part': 1, 'log.record.uid': uid },
  };
  return server.send([...records, rest]);
});
const fetched = (parameters) => fetchLog({ base: new URL(server.url) }, { job: 'whole', ...parameters });

test("a job's log comes whole, across pages and with long lines joined", async () => {
  expect(await fetched({})).toBe(['größe', '', 'two\nlines', 'cut in parts', ...MANY, ''].join('\n'));
});

test("a step's log can have timestamps as GitHub writes them", async () => {
  const [first] = (await fetched({ step: 'set up', timestamps: 'true' })).split('\n');
  expect(first).toBe('2026-03-01T12:00:00.0000001Z größe');
});

test('the file is named after the job and step, whatever their names hold', async () => {
  expect((await server.call('/api/v1/log?job=whole&step=2')).headers).toMatchObject({
    'content-disposition': 'attachment; filename="acme-shop-700-test-Count-all.log"',
    'transfer-encoding': 'chunked',
  });
});

test('a job or step that is not there is refused before any text', async () => {
  await expect(fetched({ job: 'absent' })).rejects.toMatchObject({ status: 404 });
  await expect(fetched({ step: 'absent' })).rejects.toThrow('no such step');
});
