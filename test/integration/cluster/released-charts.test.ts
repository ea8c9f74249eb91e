import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { scratch } from '../../support/cli.ts';
import { binary } from '../../support/servers.ts';

const IMAGE = `images.example.com/runnertap:1.0.0@sha256:${'0'.repeat(64)}`;

test.each([
  ['sidecar/chart', ['--set', 'endpoint=http://collector:4318']],
  ['sidecar/serve/chart', []],
])('as released, %s runs the released image and needs no ConfigMap but its own', async (chart, values) => {
  const [helm, folder] = [await binary('helm4'), scratch()];
  execFileSync('scripts/package-chart.sh', [chart, IMAGE, folder], { env: { ...process.env, HELM: helm } });
  const text = execFileSync(helm, ['template', 'logs', join(folder, readdirSync(folder)[0]), ...values], {
    encoding: 'utf8',
  });
  const objects = parseAllDocuments(text).map((document) => document.toJS());
  const pods = objects.flatMap((object) => object?.spec?.template?.spec ?? []);
  expect(new Set(pods.flatMap(({ containers }) => containers.map(({ image }) => image)))).toEqual(
    new Set([IMAGE]),
  );
  expect(text).not.toContain('runnertap-bundle');
});
