import { X509Certificate } from 'node:crypto';
import { statSync } from 'node:fs';
import type { Server } from 'node:https';
import { readTls } from '../../common/certificates.ts';
import { messageOf } from '../../common/errors.ts';
import { log } from '../../common/log.ts';

export interface TlsOptions {
  certFile: string;
  keyFile: string;
}

/** The server's certificate and key. A renewed pair is taken up at the next connection. */
export class ServerCertificate {
  pem: { cert?: string; key?: string };
  #stamp: string;

  /** Throws if the files cannot be used. */
  constructor(private readonly files: TlsOptions) {
    this.#stamp = this.#stampOfFiles();
    this.pem = this.#read();
  }

  /** In milliseconds since 1970. */
  get expiresAt(): number {
    return Date.parse(new X509Certificate(this.pem.cert!).validTo);
  }

  renewOn(server: Server): void {
    server.prependListener('connection', () => {
      const stamp = this.#stampOfFiles();
      if (stamp === this.#stamp) return;
      this.#stamp = stamp;
      try {
        const pem = this.#read();
        server.setSecureContext(pem);
        this.pem = pem;
        log.info('The TLS certificate was read again.');
      } catch (error) {
        log.warn(`${messageOf(error)} The certificate that was read before stays in use.`);
      }
    });
  }

  #read(): ServerCertificate['pem'] {
    const { certFile, keyFile } = this.files;
    return readTls({
      cert: { path: certFile, what: '--tls-cert' },
      key: { path: keyFile, what: '--tls-key' },
    });
  }

  #stampOfFiles(): string {
    const stampOf = (path: string): string => {
      try {
        const { ino, size, ctimeMs } = statSync(path);
        return `${ino} ${size} ${ctimeMs}`;
      } catch {
        return 'unreadable';
      }
    };
    return [this.files.certFile, this.files.keyFile].map(stampOf).join();
  }
}
