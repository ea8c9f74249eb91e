import { createServer } from 'node:net';
import { expect, test } from 'vitest';
import { listen } from '../../../support/http-servers.ts';
import { transportTo, until } from '../../../support/export.ts';

const OK = 'HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n';
const BODY = Buffer.from('the body');

/** Calls `onRequest` with the socket and the request's number on it, as soon as a request begins. */
async function serverThat(onRequest) {
  const sockets = [];
  const server = createServer((socket) => {
    let requests = 0;
    sockets.push(socket);
    socket.on('error', () => {});
    socket.on('data', (bytes) => bytes.includes('POST /v1/logs') && onRequest(socket, requests++));
  });
  const transport = await transportTo(`http://127.0.0.1:${await listen(server)}`);
  return { sockets, send: async (body = BODY) => (await transport.send('logs', body)).kind };
}

test('requests in turn share a connection, and those at once do not', async () => {
  const { sockets, send } = await serverThat((socket) => socket.write(OK));
  expect([await send(), await send(), sockets.length]).toEqual(['delivered', 'delivered', 1]);
  expect(await Promise.all([send(), send(), send()])).toEqual(Array(3).fill('delivered'));
  expect(sockets).toHaveLength(3);
});

test('a server that hangs up on a used connection costs no attempt', async () => {
  const { sockets, send } = await serverThat((socket, number) =>
    number ? socket.destroy() : socket.write(OK),
  );
  expect([await send(), await send(), sockets.length]).toEqual(['delivered', 'delivered', 2]);
});

test('a server that hangs up on a new connection is not asked again at once', async () => {
  const { sockets, send } = await serverThat((socket) => socket.destroy());
  expect([await send(), sockets.length]).toEqual(['retry', 1]);
});

test('an answer that nobody asked for acknowledges nothing', async () => {
  let answer = OK;
  const { sockets, send } = await serverThat((socket) => socket.write(answer));
  await send();
  sockets[0].write(OK);
  await until(() => sockets[0].destroyed);
  answer = OK.replace('200', '503');
  expect(await send()).toBe('retry');
});

test('a refusal that comes before the request has been read stands, and ends the connection', async () => {
  const { sockets, send } = await serverThat((socket) => socket.pause().write(OK.replace('200', '413')));
  expect(await send(Buffer.alloc(64e6))).toBe('too-large');
  expect([await send(), sockets.length]).toEqual(['too-large', 2]);
});

test.each([
  ['HTTP/1.1 200 OK\r\n\r\nended by the connection', 'delivered'],
  ['HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\ncut', 'delivered'],
  ['HTTP/1.1 200 OK\r\nContent-Le', 'retry'],
  ['HTTP/1.1 100 Continue\r\n\r\n', 'retry'],
])('%j, and then the end, is %s', async (answer, kind) => {
  expect(await (await serverThat((socket) => socket.end(answer))).send()).toBe(kind);
});
