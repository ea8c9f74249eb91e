// Builds dist. With --check it builds elsewhere, and fails if the committed dist differs.
import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { licences } from './bundle/licences.js';
import { bundlePrograms } from './bundle/programs.js';
import { compileHotLoops } from './compile-hot-loop.js';

const checking = process.argv.includes('--check');
const dist = checking ? mkdtempSync(join(tmpdir(), 'runnertap-dist-')) : 'dist';

const staleLoop = await compileHotLoops({ checking });

rmSync(dist, { recursive: true, force: true });
const programs = await bundlePrograms(dist);
// Rolldown does not bundle style sheets.
const page = await build({
  entryPoints: ['app.tsx', 'app.css', 'index.html', 'icon.svg'].map((name) => `src/serve/web/${name}`),
  loader: { '.html': 'copy', '.svg': 'copy' },
  bundle: true,
  format: 'esm',
  target: 'es2023',
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
  outdir: `${dist}/web`,
});

cpSync('src/demo/recordings', `${dist}/recordings`, { recursive: true });
chmodSync(`${dist}/cli.js`, 0o755);
writeFileSync(`${dist}/sidecar-files.json`, `${JSON.stringify(programs.sidecar, null, 2)}\n`);
writeFileSync(`${dist}/licenses.txt`, licences([...programs.modules, ...Object.keys(page.metafile.inputs)]));

if (checking) {
  const { status } = spawnSync('git', ['diff', '--no-index', '--stat', 'dist', dist], { stdio: 'inherit' });
  rmSync(dist, { recursive: true });
  const stale = staleLoop ?? (status !== 0 && 'dist');
  console.log(stale ? `${stale} is stale. Run \`npm run bundle\` and commit the result.` : 'dist is fresh.');
  process.exitCode = stale ? 1 : 0;
}
