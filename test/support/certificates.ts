import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const NAMES = 'subjectAltName=IP:127.0.0.1,DNS:logs.test';

/** Makes an authority, what it signed, and a stranger, with OpenSSL. Call it at the top of a test file. */
export function makeCertificates() {
  const folder = mkdtempSync(join(tmpdir(), 'runnertap-tls-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  function make(name, ...more) {
    const [cert, key] = [join(folder, `${name}.crt`), join(folder, `${name}.key`)];
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2'.split(' ');
    execFileSync('openssl', [...request, '-subj', `/CN=${name}`, '-out', cert, '-keyout', key, ...more], {
      stdio: 'pipe',
    });
    return { cert, key, pem: { cert: readFileSync(cert), key: readFileSync(key) } };
  }
  const ca = make('authority');
  const signed = (name, names) =>
    make(name, '-CA', ca.cert, '-CAkey', ca.key, '-addext', 'basicConstraints=CA:FALSE', '-addext', names);
  return {
    ca,
    server: signed('server', NAMES),
    client: signed('client', 'subjectAltName=DNS:client.test'),
    stranger: make('stranger', '-addext', NAMES),
  };
}
