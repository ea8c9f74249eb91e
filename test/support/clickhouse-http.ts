// ClickHouse's HTTP interface, as far as our clients use it, in front of the embedded engine.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { Session } from 'chdb';
import { nativeBlockOf } from './clickhouse-native.ts';

const literal = (text) => `'${text.replace(/[\\']/g, '\\$&').replaceAll('\0', '\\0')}'`;

async function run(session, folder, url, body) {
  const inUrl = url.searchParams.get('query');
  const sql = inUrl ?? body.toString();
  session.query(`USE ${url.searchParams.get('database') ?? 'default'}`);
  // A parameter stays in the client's own escaping, for the engine to read as a server would.
  for (const [name, value] of url.searchParams) {
    if (name.startsWith('param_')) session.query(`SET ${name} = ${literal(value)}`);
  }
  const [, statement, format = url.searchParams.get('default_format') ?? 'TSV'] =
    /^(.*?)(?:\sFORMAT (\w+))?\s*$/s.exec(sql);
  if (inUrl && body.length > 0) {
    writeFileSync(join(folder, 'rows'), body);
    await session.queryAsync(`${statement} FROM INFILE ${literal(join(folder, 'rows'))} FORMAT ${format}`);
    return '';
  }
  const result = await session.queryAsync(statement, {
    format: format === 'Native' ? 'JSONCompact' : format,
  });
  return format === 'Native' && result.text() ? nativeBlockOf(result.json()) : result.bytes();
}

/** `folder` is laid out like a `--data` folder. While `front.down` is set, every request fails. */
export async function startHttpFront(folder, { credentials = undefined } = {}) {
  const session = new Session(join(folder, 'clickhouse'));
  let queue = Promise.resolve();
  const server = createServer({ maxHeaderSize: 1_000_000 }, async (request, response) => {
    const body = await buffer(request);
    queue = queue.then(async () => {
      try {
        if (front.down)
          throw new Error('Code: 242. DB::Exception: Table is in readonly mode. (TABLE_IS_READ_ONLY)');
        if (credentials && request.headers.authorization !== `Basic ${btoa(credentials)}`) {
          throw new Error('Code: 516. DB::Exception: Authentication failed. (AUTHENTICATION_FAILED)');
        }
        response.end(await run(session, folder, new URL(request.url, 'http://front'), body));
      } catch (error) {
        response.writeHead(500).end(error.message);
      }
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const front = {
    url: `http://127.0.0.1:${server.address().port}`,
    down: false,
    async close() {
      server.close().closeAllConnections();
      await queue;
      session.close();
    },
  };
  return front;
}
