import { log } from '../../common/log.ts';
import { Outbox, type OutboxStats } from '../queue/outbox.ts';
import type { Spool } from '../spool/spool.ts';
import type { Transport } from '../transport/transport.ts';
import { Batch } from '../encode/batch.ts';

interface Output {
  outbox: Outbox;
  batch: Batch;
  /** Each is a whole request. Protobuf lets them be joined end to end. */
  spans: Buffer[];
}

/** Whoever saves a source's progress, which must not run ahead of the requests. */
export interface Checkpointer {
  /** Registers a request. The returned function says that it is acknowledged or spooled. */
  expectRequest(): () => void;
}

const MAX_SPAN_BYTES = 512_000;

/** The named outputs, each with the batch that is being filled for it. */
export class Outputs {
  readonly spool: Spool;
  readonly #checkpointer: Checkpointer;
  readonly #onChange: () => void;
  readonly #byName = new Map<string, Output>();
  #all: Output[] = [];
  /** A long record has not fitted. That ends a turn as a full batch does. */
  #hasOverflowed = false;

  constructor(spool: Spool, checkpointer: Checkpointer, onChange: () => void) {
    this.spool = spool;
    this.#checkpointer = checkpointer;
    this.#onChange = onChange;
  }

  get outboxes(): Outbox[] {
    return this.#all.map(({ outbox }) => outbox);
  }

  get hasUnsealed(): boolean {
    return this.#all.some(({ batch, spans }) => batch.records > 0 || spans.length > 0);
  }

  get idle(): boolean {
    return !this.hasUnsealed && this.#all.every(({ outbox }) => outbox.idle);
  }

  /** All that is unsealed would only go to the spool. */
  get isSpooling(): boolean {
    return this.#all.every(({ outbox, batch }) => outbox.isSpooling || batch.records === 0);
  }

  /** An output that is no longer named stays, so that what it has spooled is still delivered. */
  connect(transports: Map<string, Transport>): void {
    for (const [name, transport] of transports) {
      const known = this.#byName.get(name);
      known?.outbox.setTransport(transport);
      if (known) continue;
      const outbox = new Outbox({
        name,
        transport,
        spool: this.spool,
        alone: true,
        onChange: this.#onChange,
      });
      this.#byName.set(name, { outbox, batch: new Batch(), spans: [] });
    }
    this.#all = [...this.#byName.values()];
    for (const { outbox } of this.#all) outbox.alone = this.#all.length === 1;
    for (const name of this.spool.waitingOutputs().filter((name) => !this.#byName.has(name))) {
      log.warnOnce(
        `output ${name}`,
        `The spool holds lines for the output "${name}", which the rules no longer name. They wait until it is back.`,
      );
    }
  }

  /** The output's batch, ready for a record of `resource` of this size. */
  batchFor(name: string, resource: Buffer, recordBytes = 0): Batch {
    const output = this.#byName.get(name)!;
    if (!output.batch.fits(resource, recordBytes)) {
      this.#sealLogs(output);
      this.#hasOverflowed = true;
    }
    output.batch.enter(resource);
    return output.batch;
  }

  addSpan(name: string, request: Buffer): void {
    const output = this.#byName.get(name)!;
    output.spans.push(request);
    if (output.spans.reduce((sum, { length }) => sum + length, 0) > MAX_SPAN_BYTES) this.#sealSpans(output);
  }

  batchHasRoom(): boolean {
    for (const { batch } of this.#all) if (batch.isFull) return false;
    return !this.#hasOverflowed;
  }

  /** Whether one more request can go out. This is the back ends' backpressure. */
  hasRoom(): boolean {
    return this.#all.every(({ outbox }) => outbox.hasRoom());
  }

  /** Posts every batch. */
  seal(): void {
    this.#hasOverflowed = false;
    for (const output of this.#all) {
      this.#sealLogs(output);
      this.#sealSpans(output);
    }
  }

  stats(): Map<string, OutboxStats> {
    return new Map([...this.#byName].map(([name, { outbox }]) => [name, outbox.stats()]));
  }

  close(): void {
    for (const { outbox } of this.#all) outbox.close();
  }

  #sealLogs({ outbox, batch }: Output): void {
    if (batch.records > 0)
      outbox.post({ signal: 'logs', ...batch.take(), onSafe: this.#checkpointer.expectRequest() });
  }

  #sealSpans({ outbox, spans }: Output): void {
    if (spans.length === 0) return;
    const request = {
      records: spans.length,
      bytes: Buffer.concat(spans.splice(0)),
      streams: {},
      hasEvents: true,
      writeAhead: false,
    };
    outbox.post({
      signal: 'traces',
      ...request,
      onSafe: this.#checkpointer.expectRequest(),
      onRelease: () => undefined,
    });
  }
}
