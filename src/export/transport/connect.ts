// Connections that need more than a plain socket: TLS, a tunnel through a proxy, or both.
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { connect as connectTcp, isIP, type Socket } from 'node:net';
import { UsageError } from '../../common/errors.ts';
import { addressOf } from './address.ts';
import { readTls } from '../../common/certificates.ts';
import { basicAuthorization } from './pairs.ts';
import type { Destination } from './settings.ts';

/** Opens the sockets of one destination, and can end them all, however far each has got. */
export class Connector {
  private readonly sockets = new Set<Socket>();

  constructor(private readonly destination: Destination) {}

  /** With `tunnel` false, a proxied connection ends at the proxy. */
  async connect(protocol: 'http/1.1' | 'h2', tunnel: boolean): Promise<Socket> {
    const url = new URL(this.destination.url);
    const proxy = this.destination.proxy ? new URL(this.destination.proxy) : undefined;
    let socket = this.track(connectTcp({ ...addressOf(proxy ?? url), noDelay: true }));
    await this.until(socket, 'connect');
    if (proxy?.protocol === 'https:') socket = await this.secure(socket, proxy, this.proxyTrust());
    if (proxy && tunnel) await this.openTunnel(socket, proxy, url);
    if (url.protocol !== 'https:') return socket;
    return this.secure(socket, url, { ...readTls(this.destination.tls), ALPNProtocols: [protocol] });
  }

  close(): void {
    for (const socket of this.sockets) socket.destroy(new Error('the output was closed'));
  }

  private track(socket: Socket): Socket {
    this.sockets.add(socket);
    // Whoever uses the socket hears of its errors; between users, one must not end the process.
    return socket.on('error', () => {}).once('close', () => this.sockets.delete(socket));
  }

  private async until(
    socket: Socket,
    event: string,
    emitter: NodeJS.EventEmitter = socket,
  ): Promise<unknown[]> {
    const timeOut = (): void =>
      void socket.destroy(Object.assign(new Error('timed out'), { code: 'ETIMEDOUT' }));
    const timer = setTimeout(timeOut, this.destination.timeoutMs);
    try {
      return await once(emitter, event);
    } finally {
      clearTimeout(timer);
    }
  }

  /** A proxy is trusted on the word of a public authority or the output's own, and is shown no client certificate. */
  private proxyTrust(): object {
    const { ca } = readTls({ ca: this.destination.tls.ca });
    return ca ? { ca: [...process.getBuiltinModule('node:tls').rootCertificates, ca] } : {};
  }

  private async secure(socket: Socket, url: URL, options: object): Promise<Socket> {
    const { host } = addressOf(url);
    const { connect } = process.getBuiltinModule('node:tls');
    const secured = this.track(
      connect({ ...options, socket, host, servername: isIP(host) ? undefined : host }),
    );
    await this.until(secured, 'secureConnect');
    return secured;
  }

  private async openTunnel(socket: Socket, proxy: URL, url: URL): Promise<void> {
    const path = `${url.hostname}:${addressOf(url).port}`;
    const authorization = basicAuthorization(proxy);
    const headers = {
      host: path,
      connection: 'keep-alive',
      ...(authorization && { 'proxy-authorization': authorization }),
    };
    const { request } = process.getBuiltinModule('node:http');
    const asking = request({ method: 'CONNECT', path, headers, createConnection: () => socket }).end();
    const [{ statusCode }, , early] = (await this.until(socket, 'connect', asking)) as [
      IncomingMessage,
      Socket,
      Buffer,
    ];
    if (statusCode === 200) return void (early.length > 0 && socket.unshift(early));
    socket.destroy();
    const check =
      statusCode === 407
        ? "the user and password in the proxy's URL"
        : 'that it allows this host, or list the host in NO_PROXY';
    throw new UsageError(`the proxy answered ${statusCode}. Check ${check}.`);
  }
}
