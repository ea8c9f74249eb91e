// Lost and doubled lines, on recordings of real runners. All shippers follow the same playing of each.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { startReceiver } from '../support/receiver.js';
import { number, row } from '../support/rows.js';
import { scratchFolder } from '../support/scratch.js';
import { collector, runnertap } from '../support/shippers.js';
import { importTypeScript } from '../support/typescript.js';

const { decodeLogs } = await importTypeScript('src/otlp/decode.ts');
const { expectedLines, linesIn, play, recording, uidOf } = await importTypeScript(
  'test/support/recordings.ts',
);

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

function compare(expected, records) {
  const balance = new Map();
  const add = (text, change) => balance.set(text, (balance.get(text) ?? 0) + change);
  for (const text of expected) add(text, -1);
  for (const text of linesIn(records)) add(stripVTControlCharacters(text), 1);
  const total = (sign) => [...balance.values()].reduce((sum, count) => sum + Math.max(0, sign * count), 0);
  return { lost: total(-1), doubled: total(1) };
}

/** One shipper, with a receiver and a state folder of its own. */
class Follower {
  async start(shipper, diag, outage) {
    this.receiver = await startReceiver();
    this.receiver.isDown = outage;
    // A pattern cannot tell a step's page from the job's, so the peers read both.
    const pages = join(diag, 'pages', '*.log');
    const options = { diag, pages, state: scratchFolder(), port: this.receiver.port, durable: true };
    this.restart = async () => (this.running = await shipper.start(options));
    await this.restart();
    return this;
  }

  async crash() {
    await this.#stop('SIGKILL');
    await sleep(RESTART_MS);
    await this.restart();
  }

  async finish(expected) {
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

  #stop(signal) {
    if (this.running.hasExited) throw this.running.failure('exited too early');
    return this.running.stop(signal);
  }
}

/** Resolves when the recording has been played, to a function that stops the shippers and counts. */
async function follow(name, shippers, { crash = false, outage = false }) {
  const diag = scratchFolder();
  const followers = await Promise.all(shippers.map((shipper) => new Follower().start(shipper, diag, outage)));
  const crashAll = () => Promise.all(followers.map((follower) => follower.crash()));
  const writes = recording(name).operations.filter(
    ({ kind, file }) => kind === 'write' && file.startsWith('pages/'),
  );
  let reachHalfway;
  const halfway = new Promise((resolve) => (reachHalfway = resolve));
  const before = (operation) => operation === writes[writes.length >> 1] && reachHalfway();
  await Promise.all([play(name, diag, { speed: 1, before }), crash && halfway.then(crashAll)]);
  // With the pages gone and the back end down, only what a shipper has put on its own disk is left.
  if (crash && outage) await sleep(1000).then(crashAll);
  return () => Promise.all(followers.map((follower) => follower.finish(expectedLines(name))));
}

export async function recordings({ nodes, fluentBit }) {
  const shippers = [runnertap(nodes[0]), fluentBit ?? [], await collector()].flat();
  const counting = [];
  for (const [label, fault] of Object.entries(FAULTS)) {
    console.error(`  fault: ${label}`);
    const finishers = await Promise.all(RECORDINGS.map((name) => follow(name, shippers, fault)));
    // A shipper may wait long to retry, so the next fault begins meanwhile.
    counting.push(Promise.all(finishers.map((finish) => finish())));
    // Its failure is thrown below.
    counting.at(-1).catch(() => {});
  }
  const byFault = await Promise.all(counting);
  const total = (trials, index, key) => trials.reduce((sum, trial) => sum + trial[index][key], 0);
  const cell = (trials, index) => {
    const [lost, doubled, despiteUid] = ['lost', 'doubled', 'doubledDespiteUid'].map((key) =>
      total(trials, index, key),
    );
    return `${lost} lost, ${doubled} doubled${doubled > despiteUid ? ` (${doubled - despiteUid} with the same uid)` : ''}`;
  };
  const ours = (key) => [total(byFault.flat(), 0, key)];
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
        ...shippers.map((_, index) => cell(byFault[at], index)),
      ]),
      [
        'Resident memory, with no fault',
        ...shippers.map(
          (_, index) => `${number(Math.max(...byFault[0].map((trial) => trial[index].peakMiB)))} MiB`,
        ),
      ],
    ],
  };
}
