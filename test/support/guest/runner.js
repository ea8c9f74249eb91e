// The runner of the guest's image. Its arguments are steps, done in turn:
//   play:NAME:UNTIL  plays a recording on, up to `half`, `upload` (when the job's page goes) or `end`
//   jobs:GATE        runs one made-up job after another, until the gate opens
//   gate:NAME  tell:NAME  sigterm  fill:PATH  eat
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { FakeJob } from './fake-runner.js';
import { loadRecording, Player } from './recording.js';

const DIAG = `${process.env.RUNNER_HOME ?? '/home/runner'}/_diag`;
const signalled = once(process, 'SIGTERM');
const player = new Player(DIAG);
const call = (path) => once(get(`http://10.0.0.1:4318/${path}`, { agent: false }), 'response');
let recording;
let played = 0;

const steps = {
  play(name, until) {
    const { operations, truth } = (recording ??= loadRecording(`/home/runner/${name}.json.br`, Date.now()));
    const isUpload = ({ kind, file }) =>
      kind === 'unlink' && /^pages/.test(file) && file.includes(truth.jobs[0].job_guid);
    const end = {
      half: operations.length >> 1,
      upload: operations.findIndex(isUpload),
      end: operations.length,
    }[until];
    while (played < end) player.apply(operations[played++]);
  },
  async jobs(gate) {
    let isOpen = false;
    void call(`gate/${gate}`).then(() => (isOpen = true));
    let [jobs, lines] = [0, 0];
    while (!isOpen) {
      const job = new FakeJob(DIAG, { runId: String(++jobs) });
      job.step('Build');
      job.print('building');
      await sleep(10_000);
      job.print('built');
      job.finish();
      job.deletePages();
      lines += job.lineCount;
      await sleep(1000);
    }
    await call(`tell/${gate}-ran-${jobs}-${lines}`);
  },
  gate: (name) => call(`gate/${name}`),
  tell: (name) => call(`tell/${name}`),
  sigterm: () => Promise.race([signalled, sleep(3_600_000)]),
  fill: (path) => writeFileSync(path, Buffer.alloc(8 << 20, 1)),
  eat() {
    for (const held = []; ;) held.push(Buffer.alloc(8 << 20, 1));
  },
};

for (const step of process.argv.slice(2)) {
  const [name, ...args] = step.split(':');
  await steps[name](...args);
}
process.exit(0);
