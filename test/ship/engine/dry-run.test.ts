import { expect, onTestFinished, test } from 'vitest';
import { startShipper } from '../../../src/ship/engine/shipper.ts';
import { scratch } from '../../support/cli.ts';
import { FakeJob } from '../../support/fake-runner.js';
import { startReceiver } from '../../support/receiver.ts';
import { rulesFile } from '../../support/rules.ts';

test('a dry run sends nothing, and its flush says why the running job fails, after the rules', async () => {
  const diag = scratch();
  const job = new FakeJob(diag, { steps: 2 });
  job.step('Build');
  job.print('##[error]order INT-12345678 is broken');
  job.endStep('Failed');
  job.step('Post Build');
  const receiver = await startReceiver();
  const config = rulesFile(`
    redact: { patterns: ['INT-\\d{8}'] }
    outputs: { other: { endpoint: '${receiver.url}' } }
    routes: [{ match: 'repo:acme/shop', to: [other, default] }]`);
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url };
  const shipper = await startShipper({ diag: [diag], env, config, dryRun: true, thisJob: {} });
  onTestFinished(async () => {
    shipper.abort();
    await shipper.finished;
    receiver.close();
  });
  const { failedStep } = await shipper.flush(45_000);
  expect(failedStep).toMatchObject({
    step: { name: 'Build', number: 2 },
    failure: { cause: [{ line: 1, text: expect.stringContaining('order *** is broken') }] },
  });
  expect(receiver.requests).toEqual([]);
});
