import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { scratch, startCli, startShip, until } from '../../support/cli.ts';
import { startReceiver } from '../../support/receiver.ts';
import { expectedLines, layOut, linesIn } from '../../support/recordings.ts';
import { binary } from '../../support/servers.ts';

const UNIT = 'sidecar/systemd/runnertap.service';

let promtool;
beforeAll(async () => {
  const path = await binary('promtool');
  promtool = (args, input = '') => spawnSync(path, args, { input, encoding: 'utf8' });
});

test('promtool passes the alert rules, and the manual lists each', () => {
  expect(promtool(['test', 'rules', 'test/integration/backends/alerts.yaml'])).toMatchObject({
    status: 0,
    stderr: '',
  });
  const alerts = (path) => [...new Set(readFileSync(path, 'utf8').match(/Runnertap[A-Z]\w+/g))];
  expect(alerts('test/integration/backends/alerts.yaml')).toEqual(alerts('sidecar/alerts.yaml'));
  expect(alerts('docs/deployments.md')).toEqual(alerts('sidecar/alerts.yaml'));
});

test("promtool finds no fault in a running shipper's metrics, which have all that the alerts use", async () => {
  const diag = scratch();
  layOut('build', diag);
  const ship = await startShip(['--diag', diag, '--output=stdout']);
  await until(() => ship.stdout.includes('github.job.finished'));
  const metrics = await (await fetch(`${ship.url}/metrics`)).text();

  expect(promtool(['check', 'metrics'], metrics)).toMatchObject({ status: 0, stdout: '', stderr: '' });
  for (const name of readFileSync('sidecar/alerts.yaml', 'utf8').match(/runnertap_\w+/g)) {
    expect(metrics).toMatch(new RegExp(`^${name}[{ ]`, 'm'));
  }
});

test.runIf(spawnSync('systemd-analyze', ['--version']).status === 0)('systemd verifies the unit', () => {
  const result = spawnSync('systemd-analyze', ['verify', UNIT], { encoding: 'utf8' });
  expect(result.status).toBe(0);
  expect(result.stderr).not.toContain('runnertap.service');
});

test("the unit's command and settings ship all the runners of a host", async () => {
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  const host = scratch();
  const unit = readFileSync(UNIT, 'utf8');
  const settings =
    `${/^Environment=(.*)/m.exec(unit)[1]}\n${readFileSync('sidecar/systemd/runnertap.env', 'utf8')}`
      .replace(/%S|\/home/g, host)
      .replace(':9464', ':0')
      .replace('http://localhost:4318', receiver.url);
  layOut('build', join(host, 'runner/first/_diag'));
  const ship = startCli(
    /^ExecStart=.* node \S+\/dist\/cli\.js (.*)/m.exec(unit)[1].split(' '),
    parseEnv(settings),
  );
  await until(() => receiver.records().length > 0);
  layOut('steps', join(host, 'runner/added-later/_diag'));

  expect(await ship.stop()).toBe(0);
  expect(linesIn(receiver.records())).toEqual([...expectedLines('build'), ...expectedLines('steps')].sort());
});
