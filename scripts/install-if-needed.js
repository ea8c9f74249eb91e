// Lets `npm start` and `npm test` work on a fresh clone. With --best-effort a failed install is only reported.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  console.error('Installing dependencies. ClickHouse’s engine makes up most of the 700 MB.');
  const { status } = spawnSync('npm ci --include=dev --no-audit --no-fund', {
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) {
    console.error('`npm ci` failed; its output is above.');
    if (!process.argv.includes('--best-effort')) process.exit(1);
  }
}
