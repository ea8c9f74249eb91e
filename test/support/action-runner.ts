// Runs the built action as a runner does, while a recording of a real runner's job plays in _diag.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { parse } from 'yaml';
import { Player } from '../../src/demo/recording.ts';
import { until } from './cli.ts';
import { pageLines, recording } from './recordings.ts';

export const MANIFEST = parse(fs.readFileSync('action.yml', 'utf8'));
const FILE_COMMANDS = ['STATE', 'ENV', 'OUTPUT', 'STEP_SUMMARY'];

function valuesIn(text) {
  const entries = [...text.matchAll(/^(.+)<<(.+)\n([^]*?)\n\2$/gm)];
  return Object.fromEntries(entries.map(([, name, , value]) => [name, value]));
}

/** Undefined for a process that has ended since it was listed. */
function processOf(pid) {
  try {
    const [cmdline, environ] = ['cmdline', 'environ'].map((file) =>
      fs.readFileSync(`/proc/${pid}/${file}`, 'utf8'),
    );
    return { pid: Number(pid), cmdline, environ, cwd: fs.readlinkSync(`/proc/${pid}/cwd`) };
  } catch {
    return undefined;
  }
}

/** The members of a job message's step that hold its condition, and the expressions of its inputs and variables. */
export function stepMembers({ condition = 'success()', inputs = undefined, env = undefined } = {}) {
  const tokens = (expressions) =>
    expressions && {
      type: 2,
      map: Object.entries(expressions).map(([lit, expr]) => ({
        key: { type: 0, lit },
        value: { type: 3, expr },
      })),
    };
  return { inputs: tokens(inputs), environment: tokens(env), condition };
}

/** Gives the recorded step in whose place ours runs another condition and other inputs. */
function withDefinition(operation, definition) {
  if (!operation.file.startsWith('Worker_') || operation.kind !== 'write') return operation;
  const members = JSON.stringify(stepMembers(definition), null, 2).slice(1, -2).replaceAll('\n', '\n    ');
  const text = operation.bytes
    .toString('latin1')
    .replace(/(?<=_harden",)\n {6}"condition": "success\(\)"/, () => members);
  return { ...operation, bytes: Buffer.from(text, 'latin1') };
}

/** `inContainer` leaves the stages no way to `_diag`. `definition` is as for `stepMembers`. */
export function createRunner(name, { inContainer = false, definition = undefined } = {}) {
  const { operations, truth } = recording(name);
  const [job] = truth.jobs;
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'runnertap runner-')));
  const [diag, temp, workspace, systemTemp] = ['_diag', 'a/b/_temp', 'a/b/shop', 'tmp'].map((path) =>
    join(root, path),
  );
  const node = join(root, inContainer ? 'container/__e' : 'externals', 'node24/bin/node');
  for (const folder of [diag, temp, workspace, systemTemp, dirname(node)])
    fs.mkdirSync(folder, { recursive: true });
  fs.symlinkSync(process.execPath, node);
  fs.writeFileSync(join(temp, 'event.json'), '{}');
  const env = {
    TMPDIR: systemTemp,
    RUNNER_TEMP: temp,
    RUNNER_NAME: truth.runner_name,
    RUNNER_TRACKING_ID: 'github_test',
    GITHUB_WORKSPACE: workspace,
    GITHUB_EVENT_PATH: join(temp, 'event.json'),
    GITHUB_SERVER_URL: 'https://github.com',
    GITHUB_REPOSITORY: job.repository,
    GITHUB_WORKFLOW: job.workflow,
    GITHUB_RUN_ID: job.run_id,
    GITHUB_RUN_ATTEMPT: job.run_attempt,
    GITHUB_JOB: job.job_key,
    GITHUB_REF: job.ref,
    GITHUB_ACTOR: job.actor,
    GITHUB_ACTION: '__example-org_harden',
    GITHUB_ACTION_REPOSITORY: 'example-org/harden',
  };
  const player = new Player(diag);
  const pending = operations.map((operation) => withDefinition(operation, definition));
  let stagesRun = 0;

  // The recorded jobs use another action with all three stages. Ours runs in its place.
  const stepOf = (stage) => {
    const prefix = { pre: 'Pre Run ', main: 'Run ', post: 'Post Run ' }[stage];
    return job.steps.find((step) => step.name.startsWith(prefix) && step.name.endsWith('/harden@v2'));
  };

  /** Plays up to the moment at which `stage` runs, or to the end. */
  function playTo(stage = undefined) {
    const isStage = ({ kind, file }) =>
      kind === 'write' && file.startsWith('pages') && file.includes(stepOf(stage).guid);
    for (const operation of pending.splice(0, stage ? pending.findIndex(isStage) : Infinity))
      if (operation.kind !== 'unlink' || fs.existsSync(join(diag, operation.file))) player.apply(operation);
  }

  /** One `uses:` step. Its inputs may be changed between stages, as expressions do. */
  function use(inputs = {}) {
    const state = {};
    const step = { inputs, state, outputs: {}, summary: '', log: '', codes: [], warnings: [], errors: [] };
    /** `parent` is a command that runs the stage in place of this process, and says when it has ended. */
    step.run = async (stage, parent = undefined) => {
      playTo(stage);
      const files = FILE_COMMANDS.map((kind) => [`GITHUB_${kind}`, join(temp, `${kind}-${++stagesRun}`)]);
      for (const [, path] of files) fs.writeFileSync(path, '');
      const jobId = name === 'older-runner' ? '' : job.job_id;
      const given = Object.entries(MANIFEST.inputs).map(([input, { default: fallback = '' }]) => [
        `INPUT_${input.toUpperCase()}`,
        String(step.inputs[input] ?? fallback.replace('${{ job.check_run_id }}', jobId)),
      ]);
      const options = {
        cwd: workspace,
        env: { ...env, ...state, ...Object.fromEntries([...given, ...files]) },
      };
      const command = [node, resolve(MANIFEST.runs[stage])];
      if (parent) return parent(command, options);
      const child = spawn(command[0], command.slice(1), options);
      let log = '';
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
      // `close` comes only once nothing holds the step's pipes.
      const [code] = await once(child, 'close');
      const [saved, exported, outputs, summary] = files.map(([, path]) => fs.readFileSync(path, 'utf8'));
      for (const [key, value] of Object.entries(valuesIn(saved))) state[`STATE_${key}`] = value;
      Object.assign(env, valuesIn(exported));
      Object.assign(step.outputs, valuesIn(outputs));
      step.codes.push(code);
      step.summary += summary;
      step.log += log;
      step.warnings.push(...(log.match(/(?<=^::warning::).*/gm) ?? []));
      step.errors.push(...(log.match(/(?<=^::error::).*/gm) ?? []));
      return step;
    };
    step.runAll = async (stages = ['pre', 'main', 'post']) => {
      for (const stage of stages) await step.run(stage);
      return step;
    };
    return step;
  }

  /** Only this runner's: they stand in its temporary directory. */
  const shippers = () =>
    fs
      .readdirSync('/proc')
      .filter((entry) => /^\d+$/.test(entry))
      .map(processOf)
      .filter((found) => found?.cwd === systemTemp);

  return {
    ...{ job, root, diag, workspace, env, use, playTo, shippers },
    leftovers: () => fs.readdirSync(systemTemp),
    linesBeforePost: () =>
      job.steps
        .filter(({ number }) => number < stepOf('post').number)
        .flatMap(({ guid }) => pageLines(name, job, guid)),
    /** Ends the job as the runner does, and waits until its shippers have gone by themselves. */
    async endJob() {
      fs.rmSync(temp, { recursive: true });
      for (const { pid, environ } of shippers())
        if (environ.includes(env.RUNNER_TRACKING_ID)) process.kill(pid, 'SIGKILL');
      playTo();
      await until(() => shippers().length === 0);
    },
    close() {
      for (const { pid } of shippers()) process.kill(pid, 'SIGKILL');
      player.close();
      fs.rmSync(root, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}
