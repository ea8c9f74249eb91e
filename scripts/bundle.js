// Builds dist. With --check it builds elsewhere, and fails if the committed dist differs.
import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join, relative, sep } from 'node:path';
import { COMPILED_HOT_LOOP, compileHotLoop } from './compile-hot-loop.js';

const checking = process.argv.includes('--check');
const dist = checking ? mkdtempSync(join(tmpdir(), 'runnertap-dist-')) : 'dist';

// Importing a built-in module evaluates all its lazy exports, which for node:http costs 13 MiB on Node 24. So each
// importer gets a stand-in of its own, with just the names that it takes. A shared one would become a chunk.
// This also gives the CommonJS libraries in an ESM bundle their `require`.
const lazyBuiltins = {
  name: 'lazy-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^[a-z]/ }, ({ path, importer, kind }) => {
      if (!isBuiltin(path)) return undefined;
      const isOurs = kind === 'import-statement' && !importer.includes('node_modules');
      const imports =
        isOurs && new RegExp(`import \\{([^}]*)\\} from '${path}'`).exec(readFileSync(importer, 'utf8'));
      const names = imports?.[1]?.match(/(?<=(?:^|,)\s*)(?!type )\w+/g);
      const pluginData = { name: path.replace(/^node:/, ''), names };
      return {
        path: `${relative('.', importer).replaceAll(sep, '/')}/${pluginData.name}`,
        namespace: 'builtin',
        pluginData,
      };
    });
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, ({ pluginData: { name, names } }) => ({
      contents: `${names ? `export const { ${names} }` : 'module.exports'} = process.getBuiltinModule('node:${name}');`,
    }));
  },
};

// Node takes a millisecond or more for each file that it loads. Code is split by who imports it, so importing these
// small, much shared modules everywhere keeps them in one file.
const KEPT_TOGETHER = [
  ...[
    'errors',
    'files',
    'log',
    'output-config',
    'proxy',
    'record',
    'suggest',
    'text',
    'units',
    'version',
    'job-facts',
  ].map((name) => `common/${name}`),
  ...['encode', 'decode', 'wire'].map((name) => `otlp/${name}`),
  ...['address', 'outcome', 'pairs'].map((name) => `export/transport/${name}`),
];
const keepTogether = {
  name: 'keep-together',
  setup(bundler) {
    bundler.onResolve({ filter: /^kept-together$/ }, ({ path }) => ({ path, namespace: path }));
    bundler.onLoad({ filter: /./, namespace: 'kept-together' }, () => ({
      contents: KEPT_TOGETHER.map((name) => `import './${name}.ts';`).join('\n'),
      resolveDir: 'src',
    }));
  },
};

// Names are kept, so that a stack trace from the field can be read.
const common = {
  bundle: true,
  format: 'esm',
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 400,
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
};
const forNode = {
  ...common,
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  splitting: true,
  external: ['chdb'],
  inject: ['kept-together'],
  plugins: [keepTogether, lazyBuiltins],
};

/** The files that `runnertap ship` can load, which `inject` puts into ConfigMaps. */
function sidecarFiles({ outputs }) {
  const paths = Object.keys(outputs);
  const files = new Set();
  const visit = (path, followDynamic) => {
    if (files.has(path)) return;
    files.add(path);
    for (const { path: next, kind, external } of outputs[path].imports) {
      if (!external && (followDynamic || kind !== 'dynamic-import')) visit(next, true);
    }
  };
  const outputOf = (source) => paths.find((path) => outputs[path].entryPoint === source);
  visit(outputOf('src/cli/main.ts'), false);
  visit(outputOf('src/cli/ship.ts'), true);
  return [...files].map((path) => basename(path)).sort();
}

function licences(metafiles) {
  const inputs = metafiles
    .flatMap(({ inputs }) => Object.keys(inputs))
    .filter((path) => !path.startsWith('builtin:'));
  const folders = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file ? readFileSync(`${folder}/${file}`, 'utf8').replaceAll('\r', '').trim() : '';
    return `${name} ${version} (${license})\n\n${text}\n`;
  });
  return [...new Set(notices)].sort().join(`\n${'-'.repeat(80)}\n\n`);
}

const hotLoop = await compileHotLoop();
if (!checking) writeFileSync(COMPILED_HOT_LOOP, hotLoop);
const hotLoopIsFresh = readFileSync(COMPILED_HOT_LOOP, 'utf8') === hotLoop;

rmSync(dist, { recursive: true, force: true });
// One build, so that the action and the command share the shipper's chunks.
const action = ['pre', 'main', 'post', 'shipper'].map((name) => [`action/${name}`, `src/action/${name}.ts`]);
const entryPoints = { cli: 'src/cli/main.ts', ...Object.fromEntries(action) };
const cli = await build({ ...forNode, entryPoints, outdir: dist });
const results = [cli];

results.push(
  await build({
    ...common,
    entryPoints: ['app.tsx', 'app.css', 'index.html', 'icon.svg'].map((name) => `src/serve/web/${name}`),
    loader: { '.html': 'copy', '.svg': 'copy' },
    target: 'es2023',
    outdir: `${dist}/web`,
  }),
);

cpSync('src/demo/recordings', `${dist}/recordings`, { recursive: true });
chmodSync(`${dist}/cli.js`, 0o755);
writeFileSync(`${dist}/sidecar-files.json`, `${JSON.stringify(sidecarFiles(cli.metafile), null, 2)}\n`);
writeFileSync(`${dist}/licenses.txt`, licences(results.map(({ metafile }) => metafile)));

if (checking) {
  const { status } = spawnSync('git', ['diff', '--no-index', '--stat', 'dist', dist], { stdio: 'inherit' });
  rmSync(dist, { recursive: true });
  const stale = hotLoopIsFresh ? status !== 0 && 'dist' : COMPILED_HOT_LOOP;
  console.log(stale ? `${stale} is stale. Run \`npm run bundle\` and commit the result.` : 'dist is fresh.');
  process.exitCode = stale ? 1 : 0;
}
