import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scratch, until } from '../support/cli.ts';
import { FakeJob } from '../support/fake-runner.js';
import { startReceiver } from '../support/receiver.ts';
import { distinct, expectedLines, layOut, linesIn, play } from '../support/recordings.ts';
import { canRunContainers, layOutPod, openFolder } from '../support/kubelet.ts';
import { fixture, injected, podOf, runnerIn, sidecarIn } from '../support/manifests.ts';

const SECRET = {
  kind: 'Secret',
  metadata: { name: 'runnertap' },
  data: { OTEL_EXPORTER_OTLP_HEADERS: btoa('api-key=s3cret\n') },
};
const RUNNER_IMAGE = { '/home/runner/externals/node24/bin/node': process.execPath };

async function startPod(name, args, { files = RUNNER_IMAGE, secrets = [], decide } = {}) {
  const receiver = await startReceiver({ decide });
  onTestFinished(receiver.close);
  const objects = injected(fixture(name), '--endpoint', receiver.url, ...args);
  const pod = podOf(runnerIn(objects));
  pod.metadata.uid = 'the-uid';
  pod.spec.nodeName = 'node-1';
  const { start, volume } = layOutPod(pod, { objects: [...objects, ...secrets], files });
  return { receiver, volume, sidecar: start(sidecarIn(pod.spec)) };
}

/** This machine's own Node may be on the container's PATH, and would hide a wrong folder. */
const nodeOf = (container) => readFileSync(`/proc/${container.shipperPid()}/cmdline`, 'utf8').split('\0')[0];

describe.runIf(canRunContainers)('the injected container, laid out as in its pod', () => {
  test("ships a job with the Secret's key, the rules and the pod's labels, as a user with no privileges", async () => {
    const rules = join(scratch(), 'rules.yaml');
    writeFileSync(rules, 'attributes: { team: shop }\n');
    const args = ['--config', rules, '--env', 'OTEL_RESOURCE_ATTRIBUTES=cost=$(K8S_POD_NAME)$$${x}'];
    const { receiver, volume, sidecar } = await startPod('dind', args, { secrets: [SECRET] });
    await until(() => existsSync(join(volume('runnertap-state'), 'state')));
    await play('build', volume('runnertap-diag'));
    expect(RUNNER_IMAGE).toHaveProperty([nodeOf(sidecar)]);
    expect(readFileSync(`/proc/${sidecar.shipperPid()}/status`, 'utf8')).toMatch(
      /^Uid:\t1001\t.*^CapEff:\t0+$/ms,
    );

    expect(await sidecar.terminate()).toBe(0);
    expect(linesIn(receiver.records())).toEqual(expectedLines('build'));
    expect(receiver.requests[0].headers['api-key']).toBe('s3cret');
    expect(receiver.records()[0].resource).toMatchObject({
      'k8s.pod.name': 'dind-runner-x7k2p',
      'k8s.pod.uid': 'the-uid',
      'k8s.namespace.name': 'ci',
      'k8s.node.name': 'node-1',
      'k8s.pod.label.actions.github.com/scale-set-name': 'dind',
      team: 'shop',
      cost: '$(K8S_POD_NAME)$$${x}',
    });
    expect(sidecar.printed.stderr).toBe('');
  });

  test("reads _diag from the user's volume, and loses nothing when the shipper is killed", async () => {
    const { receiver, volume, sidecar } = await startPod('restricted', []);
    // Two recordings would begin in the same second, and so could give their Worker logs one name.
    const earlier = new FakeJob(join(volume('home'), '_diag'), { startAt: Date.now() - 600_000 });
    earlier.step('Build');
    earlier.print('built');
    earlier.finish();
    await until(() => receiver.records().length > 0);
    process.kill(sidecar.shipperPid(), 'SIGKILL');
    layOut('steps', join(volume('home'), '_diag'));
    await until(() => sidecar.printed.stderr.includes('status 137'));

    expect(await sidecar.terminate()).toBe(0);
    const linesOf = (isEarlier) =>
      linesIn(
        distinct(receiver.records()).filter(
          ({ resource }) => (resource['cicd.pipeline.run.id'] === '1001') === isEarlier,
        ),
      );
    expect(linesOf(true)).toHaveLength(earlier.lineCount);
    expect(linesOf(false)).toEqual(expectedLines('steps'));
  });

  test.each([
    ['runner-deployment', '/runnertmp/externalstmp/node20/bin/node'],
    ['runner-set', '/runnertmp/externals/node24/bin/node'],
  ])("finds Node for a %s, in the older controller's image with %s", async (name, path) => {
    const files = { [path]: process.execPath };
    const { receiver, volume, sidecar } = await startPod(name, [], { files });
    layOut('steps', volume('runnertap-diag'));
    await until(() => receiver.records().length > 0);
    expect(files).toHaveProperty([nodeOf(sidecar)]);
    expect(await sidecar.terminate()).toBe(0);
    expect(linesIn(receiver.records())).toEqual(expectedLines('steps'));
  });

  test.each([
    ['native', ['error']],
    ['ordinary', []],
  ])('one that is %s, and stopped beside a silent job gives it the results %j', async (kind, results) => {
    const { receiver, volume, sidecar } = await startPod('plain', [
      `--container=${kind}`,
      '--env=RUNNERTAP_GRACE=8s',
    ]);
    layOut('all-killed-verbose', volume('runnertap-diag'));
    await until(() => receiver.records().length > 0);
    expect(await sidecar.terminate()).toBe(0);
    const ends = receiver.records().filter(({ eventName }) => eventName === 'github.job.finished');
    expect(ends.map(({ attributes }) => attributes['cicd.pipeline.task.run.result'])).toEqual(results);
  });

  test('runs from an image with the files that the Dockerfile copies', async () => {
    const image = openFolder();
    const [, sources, target] = /^COPY (.*) (\S+)\/$/m.exec(readFileSync('sidecar/Dockerfile', 'utf8'));
    for (const source of sources.split(' ')) {
      cpSync(source, source.endsWith('/') ? image : join(image, basename(source)), { recursive: true });
    }
    const files = { [target]: image, '/opt/node/bin/node': process.execPath };
    const { receiver, volume, sidecar } = await startPod('plain', ['--image=runnertap:1'], { files });
    layOut('steps', volume('runnertap-diag'));
    await until(() => receiver.records().length > 0);
    expect(await sidecar.terminate()).toBe(0);
  });

  test.each([
    ['a bad setting', ['--env', 'RUNNERTAP_GRACE=soon'], undefined, 'not a duration'],
    ['a dead back end', ['--env', 'RUNNERTAP_GRACE=1s'], () => 503, '503'],
    ['a missing Secret', ['--env', 'RUNNERTAP_GRACE=1s', '--secret=gone'], () => 401, 'No Secret.*401'],
  ])('with %s it logs the cause, and ends with 0 only when told to', async (_, args, decide, cause) => {
    const { volume, sidecar } = await startPod('plain', args, { decide });
    layOut('steps', volume('runnertap-diag'));
    await until(() => new RegExp(cause, 's').test(sidecar.printed.stderr));
    expect(await sidecar.terminate()).toBe(0);
  });
});
