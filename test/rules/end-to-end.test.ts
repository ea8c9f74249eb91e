// The rules as an operator meets them: through the built command, into receivers.
import { renameSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { runCli, scratch, startShip, until } from '../support/cli.ts';
import { FakeJob } from '../support/fake-runner.js';
import { startReceiver } from '../support/receiver.ts';
import {
  distinct,
  expectedLines,
  isLine,
  layOut,
  linesIn,
  play,
  recording,
  uidOf,
} from '../support/recordings.ts';
import { GITHUB_TOKEN, KEY, KEY_BODY, rulesFile } from '../support/rules.ts';

async function receiver(options = {}) {
  const started = await startReceiver(options);
  onTestFinished(started.close);
  return started;
}

const sendTo = ({ url }) => ({ OTEL_EXPORTER_OTLP_ENDPOINT: url });
const allBytes = ({ requests }) => Buffer.concat(requests.map(({ body }) => body)).toString();
const bodiesOf = (records, step) =>
  records
    .filter((record) => isLine(record) && record.attributes['github.step.name'] === step)
    .map(({ body }) => body);
const linesOf = (jobs) => jobs.flatMap((job) => expectedLines('persistent', job)).sort();
const repositoriesOf = (items) =>
  [...new Set(items.map(({ resource }) => resource['github.repository']))].sort();

/** Enough to push what was printed before it out of the runner's buffer. */
const PADDING = ['.'.repeat(4200), '.'.repeat(4200)];

async function shipOnce(diag, yaml, flags = []) {
  const output = await receiver();
  const run = await runCli(
    ['ship', '--diag', diag, '--once', '--config', rulesFile(yaml), ...flags],
    sendTo(output),
  );
  expect(run.code, run.stderr).toBe(0);
  return output;
}

function finishedJob(lines, step = 'Build') {
  const diag = scratch();
  const job = new FakeJob(diag);
  job.step(step);
  job.printAll(lines);
  job.finish();
  return diag;
}

test('each output gets its own jobs, spans and headers', async () => {
  const [rest, billing, audit] = [await receiver(), await receiver(), await receiver()];
  const config = rulesFile(`
attributes: { deployment.environment.name: ci }
drop-attributes: [github.actor]
outputs:
  billing: { endpoint: '${billing.url}', headers: { authorization: '\${env:BILLING_KEY}' } }
  audit: { endpoint: '${audit.url}', protocol: http/json }
routes:
  - { match: 'repo:other-team/billing', to: [billing, audit] }
  - { match: 'owner:other-team', to: [audit] }`);
  const diag = scratch();
  layOut('persistent', diag);
  const env = { ...sendTo(rest), OTEL_EXPORTER_OTLP_HEADERS: 'x-key=of-default', BILLING_KEY: 'of-billing' };
  expect((await runCli(['ship', '--diag', diag, '--once', '--traces', '--config', config], env)).code).toBe(
    0,
  );

  for (const [output, repositories, headers] of [
    [rest, ['example-org/shop'], ['of-default', undefined]],
    [billing, ['other-team/billing'], [undefined, 'of-billing']],
    [audit, ['other-team/billing', 'other-team/web'], [undefined, undefined]],
  ]) {
    const jobs = recording('persistent').truth.jobs.filter(({ repository }) =>
      repositories.includes(repository),
    );
    expect(linesIn(output.records())).toEqual(linesOf(jobs));
    expect(repositoriesOf(output.records())).toEqual(repositories);
    expect(repositoriesOf(output.spans())).toEqual(repositories);
    for (const request of output.requests)
      expect([request.headers['x-key'], request.headers.authorization]).toEqual(headers);
    expect(allBytes(output)).not.toContain('github.actor');
    expect(output.records()[0].resource['deployment.environment.name']).toBe('ci');
  }
});

test('a dead output delays no other, and gets its lines after a restart', async () => {
  let isDead = true;
  const [rest, team] = [await receiver(), await receiver({ decide: () => (isDead ? 'hang' : 'accept') })];
  const config = rulesFile(
    `{ outputs: { team: { endpoint: '${team.url}' } }, routes: [{ match: 'owner:other-team', to: team }] }`,
  );
  const diag = scratch();
  const args = ['--diag', diag, '--state-dir', scratch(), '--config', config, '--grace', '2s'];
  const { jobs } = recording('persistent').truth;
  const [ofRest, ofTeam] = [linesOf([jobs[0], jobs[3]]), linesOf([jobs[1], jobs[2]])];

  const first = await startShip(args, sendTo(rest));
  await play('persistent', diag, { speed: 10 });
  await until(() => linesIn(rest.records()).length >= ofRest.length);
  await first.stop();
  expect(team.records()).toEqual([]);

  isDead = false;
  await startShip(args, sendTo(rest));
  await until(() => linesIn(distinct(team.records())).length >= ofTeam.length);
  expect(linesIn(team.records())).toEqual(ofTeam);
  expect(linesIn(rest.records())).toEqual(ofRest);
});

test('no secret leaves in a body, a name, a field, a diagnostic, a span or the parts of a long line', async () => {
  const diag = scratch();
  const job = new FakeJob(diag, { name: `job ${GITHUB_TOKEN}` });
  job.step(`Run deploy INT-12345678`);
  job.log('ScriptHandler', `Fetching with ${GITHUB_TOKEN}`);
  const start = 'x '.repeat(32_760);
  job.print(...KEY.map((line) => `\x1b[36;1m${line}\x1b[0m`), 'script ended', ...KEY);
  job.print(
    `\x1b[1m${GITHUB_TOKEN.slice(0, 9)}\x1b[0m${GITHUB_TOKEN.slice(9)}`,
    `{"token":"${GITHUB_TOKEN}"}`,
  );
  job.print(`${start}${GITHUB_TOKEN} ${start}`);
  job.printToJobPageAlone(`##[debug]${GITHUB_TOKEN}`);
  job.finish();

  const yaml = "{ redact: { builtin: true, patterns: ['INT-\\d{8}'] }, parse-json: true }";
  const output = await shipOnce(diag, yaml, ['--traces', '--diagnostics']);
  const pieces = [GITHUB_TOKEN.slice(0, 12), GITHUB_TOKEN.slice(-12), 'INT-12345678', ...KEY_BODY];
  expect(pieces.filter((piece) => allBytes(output).includes(piece))).toEqual([]);

  const bodies = bodiesOf(output.records(), 'Run deploy ***');
  expect(bodies.slice(0, 5)).toEqual(['***', 'script ended', '***', '***', '{"token":"***"}']);
  expect(bodies[5] + bodies[6]).toBe(`${start}*** ${start}`);
  expect(output.records().map(({ body }) => body)).toEqual(
    expect.arrayContaining(['Fetching with ***', '##[debug]***']),
  );
  expect(output.records().map(({ attributes }) => attributes['json.token'])).toContain('***');
  expect(output.spans().map(({ name }) => name)).toEqual(
    expect.arrayContaining(['Run deploy ***', 'job ***']),
  );
});

test('a key does not leak when the shipper is restarted, or the worker killed, in its middle', async () => {
  const [output, diag] = [await receiver(), scratch()];
  const args = [
    '--diag',
    diag,
    '--state-dir',
    scratch(),
    '--config',
    rulesFile('redact: { builtin: true }'),
    '--grace',
    '1s',
  ];
  const job = new FakeJob(diag);
  const page = job.step('Build');
  const first = await startShip(args, sendTo(output));
  job.print('before the key', ...KEY.slice(0, 3));
  page.flush(true);
  await until(() => bodiesOf(output.records(), 'Build').length > 0);
  await first.stop();

  // The runner's buffer ends inside the second key.
  job.print(...KEY.slice(3), '.'.repeat(3200), ...KEY);
  job.kill();
  expect((await runCli(['ship', ...args, '--once', '--grace', '30s'], sendTo(output))).code).toBe(0);
  expect(KEY_BODY.filter((line) => allBytes(output).includes(line.slice(0, 8)))).toEqual([]);
  expect(bodiesOf(output.records(), 'Build').map((body) => body.slice(0, 6))).toEqual([
    'before',
    '***',
    '***',
    '......',
    '***',
    '***',
  ]);
});

test('sampling keeps the same lines in every run, and all warnings, errors and events', async () => {
  const lines = Array.from({ length: 2000 }, (_, index) => `line ${index}`);
  const diag = finishedJob([...lines, 'npm warn old', 'error: no']);
  const yaml = "sample: [{ match: 'repo:acme/*', keep: 0.2 }]";
  const [first, second] = [(await shipOnce(diag, yaml)).records(), (await shipOnce(diag, yaml)).records()];
  expect(second.map(uidOf).sort()).toEqual(first.map(uidOf).sort());
  const kept = bodiesOf(first, 'Build');
  expect(kept.slice(-2)).toEqual(['npm warn old', 'error: no']);
  expect(Math.abs(kept.length - 400)).toBeLessThan(120);
  expect(first.filter(({ eventName }) => eventName)).toHaveLength(5);
});

test('dropped lines are counted by rule', async () => {
  const diag = finishedJob(['##[debug]a', '##[debug]b', 'noise', 'kept']);
  const config = rulesFile("{ drop: ['level:debug'], sample: [{ match: noise, keep: 0 }] }");
  const output = await receiver();
  const shipper = await startShip(['--diag', diag, '--config', config], sendTo(output));
  await until(() => output.records().some(({ eventName }) => eventName === 'github.job.finished'));
  expect(bodiesOf(output.records(), 'Build')).toEqual(['kept']);
  const metrics = await (await fetch(`${shipper.url}/metrics`)).text();
  expect(metrics).toContain('runnertap_lines_dropped_total{reason="rule",rule="level:debug"} 2\n');
  expect(metrics).toContain('runnertap_lines_dropped_total{reason="sample",rule="noise"} 1\n');
});

test("a real job's stack traces are joined unless that is turned off, and its JSON relabels nothing", async () => {
  const diag = scratch();
  layOut('text', diag);
  const [joined, apart] = [
    await shipOnce(diag, 'parse-json: true'),
    await shipOnce(diag, 'join-stack-traces: false'),
  ];
  const tracesIn = (output) =>
    output
      .records()
      .filter(
        ({ body, attributes }) => attributes['github.step.name'] === 'Stack traces' && body.includes('\n'),
      )
      .map(({ body, severity }) => [severity, body.split('\n')[0]]);
  expect(tracesIn(joined)).toEqual([
    [17, 'Traceback (most recent call last):'],
    [17, 'Exception in thread "main" java.lang.IllegalStateException: bad count'],
    [17, 'TypeError: no config'],
  ]);
  expect(tracesIn(apart)).toEqual([]);
  for (const output of [joined, apart]) expect(linesIn(output.records())).toEqual(expectedLines('text'));

  const forged = joined
    .records()
    .find(({ attributes }) => attributes['json.vcs.repository.name'] === 'forged');
  expect(forged.resource['vcs.repository.name']).toBe('polyglot');
  expect(forged.attributes).not.toHaveProperty(['vcs.repository.name']);
});

test('a changed file is taken up in mid-job, and a broken one is not', async () => {
  const [rest, team, diag] = [await receiver(), await receiver(), scratch()];
  const config = rulesFile('{}');
  const shipper = await startShip(['--diag', diag, '--config', config], sendTo(rest));
  const job = new FakeJob(diag);
  job.step('Build');
  async function change(yaml, notice) {
    writeFileSync(`${config}.new`, yaml);
    renameSync(`${config}.new`, config);
    await until(() => shipper.stderr.includes(notice));
  }
  const wordsAt = (output) => bodiesOf(output.records(), 'Build').filter((body) => !PADDING.includes(body));

  job.print('first secret', ...PADDING);
  await until(() => wordsAt(rest).length > 0);
  const outputWith = (settings) =>
    `outputs: { team: { endpoint: ${settings} } }\nroutes: [{ match: '*', to: team }]`;
  await change(`${outputWith(`'${team.url}'`)}\nredact: { patterns: [secret] }`, 'Took up the changed rules');
  job.print('second secret', ...PADDING);
  await until(() => wordsAt(team).length > 0);
  await change("redact: { patterns: ['('] }", 'line 1: This pattern is not valid');
  await change(
    `${outputWith("'https://127.0.0.1:1', tls: { ca-file: gone.pem }")}\nredact: { patterns: [] }`,
    'gone.pem',
  );
  job.print('third secret');
  job.finish();
  expect(await shipper.stop()).toBe(0);
  expect(wordsAt(rest)).toEqual(['first secret']);
  expect(wordsAt(team)).toEqual(['second ***', 'third ***']);
});

test('a broken file at start stops the shipper before anything leaves', async () => {
  const output = await receiver();
  const config = rulesFile('redact:\n  biultin: true');
  const run = await runCli(
    ['ship', '--diag', finishedJob([GITHUB_TOKEN]), '--config', config],
    sendTo(output),
  );
  expect(run.code).toBe(2);
  expect(run.stderr).toBe(
    `runnertap: error: ${config}, line 2: There is no key "biultin" in redact. Did you mean builtin?\n`,
  );
  expect(output.requests).toEqual([]);
});
