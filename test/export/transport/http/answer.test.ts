import fc from 'fast-check';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { AnswerReader } from '../../../../src/export/transport/http/answer.ts';
import { listen } from '../../../support/http-servers.ts';

function read(text, pieceBytes = Infinity) {
  const reader = new AnswerReader();
  const bytes = Buffer.from(text, 'latin1');
  let whole = false;
  for (let at = 0; at < bytes.length && !whole; at += pieceBytes)
    whole = reader.add(bytes.subarray(at, at + pieceBytes));
  const { status, headers, body } = reader.answer ?? {};
  return { whole, reusable: reader.reusable, status, headers, body: body?.toString('latin1') };
}

const OK = 'HTTP/1.1 200 OK\r\n';
const CHUNKED = `${OK}Transfer-Encoding: chunked\r\n\r\n`;

test.each([
  ['a length', `${OK}Content-Length: 3\r\n\r\n\0\xff\n`, { body: '\0\xff\n' }],
  ['no reason, and bare line feeds', 'HTTP/1.1 503\nContent-Length: 0\n\n', { status: 503, body: '' }],
  ['204, whatever its length', 'HTTP/1.1 204 No Content\r\nContent-Length: 9\r\n\r\n', { body: '' }],
  [
    'interim answers',
    `HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 103 Hints\r\nLink: <a>\r\n\r\n${OK}Content-Length: 1\r\n\r\nx`,
    { status: 200, headers: { 'content-length': '1' }, body: 'x' },
  ],
  [
    'chunks',
    `${CHUNKED}A;name=value\r\n0\r\n\r\n12345\r\n1\r\n6\r\n0\r\nTrailer: x\r\n\r\n`,
    { body: '0\r\n\r\n123456' },
  ],
  [
    'chunks and a length',
    `${OK}Content-Length: 1\r\ntransfer-encoding: CHUNKED\r\n\r\n2\r\nab\r\n0\r\n\r\n`,
    { body: 'ab' },
  ],
  [
    'Connection: close',
    `${OK}Connection: upgrade\r\nConnection: Close\r\nContent-Length: 0\r\n\r\n`,
    { reusable: false },
  ],
  ['HTTP/1.0', 'HTTP/1.0 200 OK\r\nContent-Length: 0\r\n\r\n', { reusable: false }],
  [
    'no length, so that the connection ends it',
    `${OK}\r\nso far`,
    { whole: false, reusable: false, body: 'so far' },
  ],
  ['half a head', `${OK}Content-Le`, { whole: false, reusable: false, status: undefined }],
])('an answer with %s is read alike, whole or byte by byte', (_, text, expected) => {
  expect(read(text)).toMatchObject({ whole: true, reusable: true, ...expected });
  expect(read(text, 1)).toEqual(read(text));
});

test.each([`${OK}Content-Length: 1\r\n\r\nx${OK}`, `${CHUNKED}0\r\n\r\n${OK}`])(
  'bytes after the answer end the connection: %j',
  (text) => expect(read(text)).toMatchObject({ whole: true, reusable: false }),
);

test.each([
  ['SSH-2.0', 'not HTTP'],
  ['\0\0\x06\x04\0', 'not HTTP'],
  ['HTTP/1.1 OK\r\n\r\n', 'no status'],
  ['HTTP/1.1 2000 OK\r\n\r\n', 'no status'],
  ['HTTP/1.1 101 Switching\r\n\r\n', 'no status'],
  [`${OK}Content-Length: -1\r\n\r\n`, 'not a number'],
  [`${OK}Content-Length: 1\r\nContent-Length: 2\r\n\r\n`, 'two lengths'],
  [`${CHUNKED}size\r\n`, 'no size'],
  [`${CHUNKED}1\r\nlonger\r\n`, 'longer than its size'],
])('%j is refused', (text, cause) => expect(() => read(text)).toThrow(cause));

test.each([
  ['head', OK, 'Name: value\r\n'],
  ['run of interim answers', '', 'HTTP/1.1 100 Continue\r\n\r\n'],
  ['body', `${OK}\r\n`, 'x'],
  ['run of chunks', CHUNKED, '1\r\nx\r\n'],
])('an endless %s is given up', (_, opening, repeated) => {
  expect(() => read(opening + repeated.repeat(100_000), 4096)).toThrow('too long');
});

test("Node's own answers read as its own client reads them, however they are cut", async () => {
  let answer;
  const port = await listen(
    createServer((_, response) => {
      const { status, pieces, withLength, note } = answer;
      const length = withLength && { 'content-length': Buffer.concat(pieces).length };
      response.sendDate = false;
      response.writeHead(status, { 'X-Note': note, ...length });
      for (const piece of pieces) response.write(piece);
      response.end();
    }),
  );
  const answers = fc.record({
    status: fc.constantFrom(200, 204, 304, 400, 429, 503),
    pieces: fc.array(fc.uint8Array({ maxLength: 40 }), { maxLength: 4 }),
    withLength: fc.boolean(),
    note: fc.string(),
  });
  const property = fc.asyncProperty(answers, fc.integer({ min: 1, max: 60 }), async (next, pieceBytes) => {
    answer = next;
    const [theirs] = await once(request({ host: '127.0.0.1', port, agent: false }).end(), 'response');
    const socket = connect(port, '127.0.0.1');
    socket.write('GET / HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n');
    expect(read((await buffer(socket)).toString('latin1'), pieceBytes)).toEqual({
      whole: true,
      reusable: false,
      status: theirs.statusCode,
      headers: theirs.headers,
      body: (await buffer(theirs)).toString('latin1'),
    });
  });
  await fc.assert(property, { seed: 3, numRuns: 100 });
});
