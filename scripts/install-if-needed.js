// Lets `npm start` and `npm test` work on a fresh clone. The demo runs from dist, so with --engine only ClickHouse's
// engine is installed, and the demo goes on without it if that fails.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function npm(command, cwd) {
  const { status } = spawnSync(`npm ${command} --no-audit --no-fund`, {
    cwd,
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) console.error(`\`npm ${command}\` failed; its output is above.`);
  return status === 0;
}

/** npm cannot install one of a project's packages alone, so it gets a project of that one, with our lock file. */
function installEngine() {
  const folder = 'node_modules/.engine';
  const { chdb } = JSON.parse(readFileSync('package.json', 'utf8')).devDependencies;
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/package.json`, JSON.stringify({ dependencies: { chdb } }));
  cpSync('package-lock.json', `${folder}/package-lock.json`);
  if (npm('install --prefix . --ignore-scripts', folder)) {
    // `chdb` goes last, since it is what shows that the install is whole.
    const others = readdirSync(`${folder}/node_modules`).filter(
      (name) => name !== 'chdb' && !name.startsWith('.'),
    );
    for (const name of [...others, 'chdb']) {
      rmSync(`node_modules/${name}`, { recursive: true, force: true });
      renameSync(`${folder}/node_modules/${name}`, `node_modules/${name}`);
    }
  }
  rmSync(folder, { recursive: true, force: true });
}

if (process.argv.includes('--engine')) {
  if (!existsSync('node_modules/chdb')) {
    console.error('Installing ClickHouse’s engine, once. It takes about 550 MB.');
    installEngine();
  }
} else if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  console.error('Installing dependencies. ClickHouse’s engine is the larger part.');
  if (!npm('ci --include=dev')) process.exitCode = 1;
}
