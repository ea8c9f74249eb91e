// One HTTP/1.1 connection, which carries one request at a time. We need little of HTTP, and Node's own client would
// cost a fifth of the shipper's CPU and 5 MiB.
import type { Socket } from 'node:net';
import { type Answer, AnswerReader } from './answer.ts';
import { systemError } from '../outcome.ts';

interface Exchange {
  reader: AnswerReader;
  resolve(answer: Answer): void;
  reject(error: unknown): void;
}

export class HttpConnection {
  /** It has carried a request before the one at hand. */
  isReused = false;
  readonly #socket: Socket;
  #exchange: Exchange | undefined;

  constructor(socket: Socket) {
    this.#socket = socket;
    socket.on('data', (bytes: Buffer) => this.#read(bytes));
    socket.on('error', (error) => this.close(error));
    for (const event of ['end', 'close']) socket.on(event, () => this.close());
  }

  get isOpen(): boolean {
    return !this.#socket.destroyed;
  }

  /** `head` is all that stands before the body. Once this settles, nothing reads `body` any more. */
  send(head: string, body: Uint8Array): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const socket = this.#socket.ref();
      this.#exchange = { reader: new AnswerReader(), resolve, reject };
      if (!this.isOpen) return this.close();
      socket.cork();
      socket.write(head, 'latin1');
      socket.write(body);
      socket.uncork();
    });
  }

  /** A status that has arrived stands, even if the rest of the answer never does. */
  close(error?: unknown): void {
    const exchange = this.#exchange;
    this.#exchange = undefined;
    this.#socket.destroy();
    const answer = exchange?.reader.answer;
    if (answer) exchange!.resolve(answer);
    else exchange?.reject(error ?? systemError('ECONNRESET'));
  }

  #read(bytes: Buffer): void {
    const exchange = this.#exchange;
    // What nobody asked for, such as a 408 before the server hangs up, must not pass for the next request's answer.
    if (!exchange) return this.close();
    try {
      if (!exchange.reader.add(bytes)) return;
    } catch (error) {
      return this.close(error);
    }
    // A server may answer before it has read the whole request.
    if (!exchange.reader.reusable || this.#socket.writableLength > 0) return this.close();
    this.#exchange = undefined;
    this.isReused = true;
    this.#socket.unref();
    exchange.resolve(exchange.reader.answer!);
  }
}
