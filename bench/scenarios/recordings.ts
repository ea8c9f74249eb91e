// Lost and doubled lines, on recordings of real runners. All shippers follow the same playing of each.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { decodeLogs } from '../../src/otlp/decode.ts';
import type { LogRecord } from '../../src/common/record.ts';
import { expectedLines, linesIn, play, recording, uidOf } from '../../test/support/recordings.ts';
import type { MeasuredProcess } from '../support/measured-process.ts';
import { type Receiver, startReceiver } from '../support/receiver.ts';
import { number, row } from '../support/rows.ts';
import type { Bench, Result } from '../support/scenario.ts';
import { scratchFolder } from '../support/scratch.ts';
import { collector, runnertap, type Shipper } from '../support/shippers.ts';
import type { Figures } from '../support/statistics.ts';

type Count = Figures<'lost' | 'doubled' | 'doubledDespiteUid' | 'peakMiB'>;

const RECORDINGS = ['build', 'short-steps'];
const RESTART_MS = 200;
/** Time for the peers' timers, between the job's end and SIGTERM. */
const LINGER_MS = 3000;
const OUTAGE_AFTER_SIGTERM_MS = 2000;
const FAULTS = {
  None: {},
  Crash: { crash: true },
  Outage: { outage: true },
  'Crash and outage': { crash: true, outage: true },
};

function compare(expected: string[], records: LogRecord[]): Figures<'lost' | 'doubled'> {
  const balance = new Map<string, number>();
  const add = (text: string, change: number): unknown => balance.set(text, (balance.get(text) ?? 0) + change);
  for (const text of expected) add(text, -1);
  for (const text of linesIn(records)) add(stripVTControlCharacters(text), 1);
  const total = (sign: number): number =>
    [...balance.values()].reduce((sum, count) => sum + Math.max(0, sign * count), 0);
  return { lost: total(-1), doubled: total(1) };
}

/** One shipper, with a receiver and a state folder of its own. */
class Follower {
  private receiver!: Receiver;
  private running!: MeasuredProcess;
  private restart!: () => Promise<unknown>;

  async start(shipper: Shipper, diag: string, outage: boolean): Promise<this> {
    this.receiver = await startReceiver();
    this.receiver.isDown = outage;
    // A pattern cannot tell a step's page from the job's, so the peers read both.
    const pages = join(diag, 'pages', '*.log');
    const options = { diag, pages, state: scratchFolder(), port: this.receiver.port, durable: true };
    this.restart = async () => (this.running = await shipper.start(options));
    await this.restart();
    return this;
  }

  async crash(): Promise<void> {
    await this.#stop('SIGKILL');
    await sleep(RESTART_MS);
    await this.restart();
  }

  async finish(expected: string[]): Promise<Count> {
    await sleep(LINGER_MS);
    setTimeout(() => (this.receiver.isDown = false), OUTAGE_AFTER_SIGTERM_MS);
    await this.#stop('SIGTERM');
    this.receiver.close();
    const records = [...this.receiver.requests()]
      .flatMap(({ bytes }) => decodeLogs(bytes))
      .flatMap((group) => group.records);
    const byUid = new Map(records.map((record) => [uidOf(record) ?? record, record]));
    const doubledDespiteUid = compare(expected, [...byUid.values()]).doubled;
    return { ...compare(expected, records), doubledDespiteUid, peakMiB: this.running.peakMiB };
  }

  #stop(signal: NodeJS.Signals): Promise<void> {
    if (this.running.hasExited) throw this.running.failure('exited too early');
    return this.running.stop(signal);
  }
}

/** Resolves when the recording has been played, to a function that stops the shippers and counts. */
async function follow(
  name: string,
  shippers: Shipper[],
  { crash = false, outage = false },
): Promise<() => Promise<Count[]>> {
  const diag = scratchFolder();
  const followers = await Promise.all(shippers.map((shipper) => new Follower().start(shipper, diag, outage)));
  const crashAll = (): Promise<unknown> => Promise.all(followers.map((follower) => follower.crash()));
  const writes = recording(name).operations.filter(
    ({ kind, file }: { kind: string; file: string }) => kind === 'write' && file.startsWith('pages/'),
  );
  let reachHalfway: () => void;
  const halfway = new Promise<void>((resolve) => (reachHalfway = resolve));
  const before = (operation: unknown): unknown => operation === writes[writes.length >> 1] && reachHalfway();
  await Promise.all([play(name, diag, { speed: 1, before }), crash && halfway.then(crashAll)]);
  // With the pages gone and the back end down, only what a shipper has put on its own disk is left.
  if (crash && outage) await sleep(1000).then(crashAll);
  return () => Promise.all(followers.map((follower) => follower.finish(expectedLines(name))));
}

export async function recordings({ nodes, fluentBit }: Bench): Promise<Result> {
  const shippers = [runnertap(nodes[0]), fluentBit?.() ?? [], await collector()].flat();
  const counting: Promise<Count[][]>[] = [];
  for (const [label, fault] of Object.entries(FAULTS)) {
    console.error(`  fault: ${label}`);
    const finishers = await Promise.all(RECORDINGS.map((name) => follow(name, shippers, fault)));
    // A shipper may wait long to retry, so the next fault begins meanwhile.
    counting.push(Promise.all(finishers.map((finish) => finish())));
    // Its failure is thrown below.
    counting.at(-1)!.catch(() => {});
  }
  const byFault = await Promise.all(counting);
  const total = (trials: Count[][], index: number, key: keyof Count): number =>
    trials.reduce((sum, trial) => sum + trial[index]![key], 0);
  const cell = (trials: Count[][], index: number): string => {
    const [lost, doubled] = [total(trials, index, 'lost'), total(trials, index, 'doubled')];
    const despiteUid = total(trials, index, 'doubledDespiteUid');
    return `${lost} lost, ${doubled} doubled${doubled > despiteUid ? ` (${doubled - despiteUid} with the same uid)` : ''}`;
  };
  const ours = (key: keyof Count): number[] => [total(byFault.flat(), 0, key)];
  const lines = RECORDINGS.flatMap((name) => expectedLines(name)).length;
  return {
    rows: [
      row('Recordings, all faults: lines lost', ['at most', 0], ours('lost')),
      row(
        'Recordings, all faults: lines doubled under another uid',
        ['at most', 0],
        ours('doubledDespiteUid'),
      ),
    ],
    table: [
      [`Fault, on ${lines} lines of live jobs`, ...shippers.map(({ name }) => name)],
      ...Object.keys(FAULTS).map((label, at) => [
        label,
        ...shippers.map((_, index) => cell(byFault[at]!, index)),
      ]),
      [
        'Resident memory, with no fault',
        ...shippers.map(
          (_, index) => `${number(Math.max(...byFault[0]!.map((trial) => trial[index]!.peakMiB)))} MiB`,
        ),
      ],
    ],
  };
}
