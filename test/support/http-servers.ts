import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { createSecureServer, createServer as createHttp2Server } from 'node:http2';
import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';
import { gunzipSync } from 'node:zlib';
import { onTestFinished } from 'vitest';

/** Listens on loopback until the test ends, and returns the port. */
export async function listen(server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return server.address().port;
}

/** A proxy that finds every host on loopback. */
export async function startProxy({ refuseWith, tls } = {}) {
  const asked = [];
  const forward = (incoming, response) => {
    asked.push({ target: incoming.url, headers: incoming.headers });
    if (refuseWith) return response.writeHead(refuseWith).end();
    const { port, pathname: path } = new URL(incoming.url);
    const options = {
      host: '127.0.0.1',
      port,
      path,
      method: 'POST',
      headers: incoming.headers,
      agent: false,
    };
    incoming.pipe(request(options, (answer) => answer.pipe(response.writeHead(answer.statusCode))));
  };
  const server = tls ? createTlsServer(tls, forward) : createServer(forward);
  server.on('connect', ({ url, headers }, socket) => {
    asked.push({ target: url, headers });
    if (refuseWith) return socket.end(`HTTP/1.1 ${refuseWith} No\r\n\r\n`);
    const upstream = connect(Number(url.split(':').at(-1)), '127.0.0.1', () => {
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      socket.pipe(upstream).pipe(socket);
    });
    upstream.on('error', () => socket.destroy());
    socket.on('error', () => {}).on('close', () => upstream.destroy());
  });
  return { host: `127.0.0.1:${await listen(server)}`, asked };
}

/** A gRPC server. `answer(stream)` returns `{ trailers, message }`, or nothing if it has dealt with the stream. */
export async function startGrpc(answer = () => ({}), tls) {
  const calls = [];
  const server = tls ? createSecureServer(tls) : createHttp2Server();
  server.on('stream', (stream, headers) => {
    const chunks = [];
    stream.on('error', () => {}).on('data', (chunk) => chunks.push(chunk));
    stream.on('end', () => {
      if (stream.destroyed) return;
      const framed = Buffer.concat(chunks);
      calls.push({ headers, body: framed[0] ? gunzipSync(framed.subarray(5)) : framed.subarray(5) });
      const reply = answer(stream);
      if (!reply) return;
      const { trailers, message = Buffer.alloc(0) } = reply;
      stream.respond({ ':status': 200, 'content-type': 'application/grpc' }, { waitForTrailers: true });
      stream.on('wantTrailers', () => stream.sendTrailers({ 'grpc-status': '0', ...trailers }));
      stream.end(Buffer.concat([Buffer.from([0, 0, 0, 0, message.length]), message]));
    });
  });
  return { url: `${tls ? 'https' : 'http'}://127.0.0.1:${await listen(server)}`, calls };
}
