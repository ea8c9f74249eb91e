// Runs in the guest, which has no network card. It does what the test asks over a serial port, one JSON message a
// line, and it is the pods' OTLP receiver.
import { exec } from 'node:child_process';
import { createReadStream, createWriteStream, openSync, readdirSync, readFileSync } from 'node:fs';
import { createServer, request as plainRequest } from 'node:http';
import { request } from 'node:https';
import { createInterface } from 'node:readline';
import { buffer, text } from 'node:stream/consumers';
import { promisify } from 'node:util';

const fd = openSync(`/dev/${readdirSync('/dev').find((name) => name.startsWith('vport'))}`, 'r+');
const output = createWriteStream('', { fd, autoClose: false });
const send = (message) => output.write(`${JSON.stringify(message)}\n`);
const admin = {
  ca: readFileSync('/etc/kubernetes/server.crt'),
  authorization: `Bearer ${readFileSync('/etc/kubernetes/token', 'utf8').trim()}`,
};

const gates = new Map();
function gate(name) {
  if (!gates.has(name)) gates.set(name, Promise.withResolvers());
  return gates.get(name);
}

function ask(send, url, options, body) {
  return new Promise((resolve, reject) => {
    send(url, options, async (answer) => resolve({ status: answer.statusCode, body: await text(answer) }))
      .on('error', reject)
      .end(body);
  });
}

const actions = {
  api(method, path, type, body) {
    const headers = { authorization: admin.authorization, 'content-type': type };
    return ask(request, `https://127.0.0.1:6443${path}`, { method, headers, ca: admin.ca }, body);
  },
  get: (url, headers) => ask(plainRequest, url, { headers }),
  shell: async (command) => (await promisify(exec)(command)).stdout,
  open: (name) => gate(name).resolve(),
};

// A pod tells of itself with a request for /tell/NAME, and waits for the test with one for /gate/NAME.
createServer({ requestTimeout: 0, keepAliveTimeout: 0 }, async (incoming, response) => {
  const body = await buffer(incoming).catch(() => undefined);
  if (!body) return;
  const [, route, name] = incoming.url.split('/');
  send(route === 'v1' ? { logs: body.toString('base64') } : { reached: name });
  if (route === 'gate') await gate(name).promise;
  response.writeHead(200, { 'content-type': 'application/x-protobuf' }).end();
}).listen(4318, '10.0.0.1');

send({ reached: 'control' });
for await (const line of createInterface({ input: createReadStream('', { fd, autoClose: false }) })) {
  const { id, action, args } = JSON.parse(line);
  Promise.try(() => actions[action](...args)).then(
    (result) => send({ id, result }),
    (error) => send({ id, error: error.message }),
  );
}
process.exit();
