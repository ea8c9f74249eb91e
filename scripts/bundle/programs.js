// Bundles the command and the action. Nothing is minified, so that those who must trust dist can read it.
import { rolldown } from 'rolldown';
import { layOutFiles } from './file-layout.js';

const ACTION_ENTRIES = ['pre', 'main', 'post', 'shipper'];

// Importing a built-in module evaluates all its lazy exports, which for node:http costs 13 MiB on Node 24.
const lazyBuiltins = {
  name: 'lazy-builtins',
  renderChunk: (code) =>
    code.replace(/^import (?:(.*) from )?"(node:[\w/]+|[a-z][\w/]*)";\n/gm, (_, bound, name) => {
      if (!bound) return '';
      // A library may import `process` itself.
      const builtin = `globalThis.process.getBuiltinModule("${name}")`;
      const parts = bound.match(/\{.*\}|[^\s,]+(?=,|$)/g).map((part) => part.replaceAll(' as ', ': '));
      return `const ${parts.map((part) => `${part} = ${builtin}`).join(', ')};\n`;
    }),
};

/** A circle would run one file before another that it needs. */
function refuseCircles(chunks) {
  const visit = (name, path) => {
    if (path.includes(name))
      throw new Error(`Files of dist import each other: ${[...path, name].join(', ')}.`);
    for (const next of chunks.get(name)?.imports ?? []) visit(next, [...path, name]);
  };
  for (const name of chunks.keys()) visit(name, []);
}

/** The files that `runnertap ship` can load, which `inject` puts into ConfigMaps. */
function sidecarFiles(chunks) {
  const starts = [...chunks.values()].filter(({ facadeModuleId }) => /cli.ship\.ts$/.test(facadeModuleId));
  const files = new Set(['ship.js', ...starts.map(({ fileName }) => fileName)]);
  for (const name of files) {
    const { imports, dynamicImports } = chunks.get(name);
    // `common` can load every command.
    for (const next of [...imports, ...(name === 'common.js' ? [] : dynamicImports)])
      if (chunks.has(next)) files.add(next);
  }
  return ['cli.js', ...files].sort();
}

/** Writes the files, and returns the paths of the modules in them, and the names of those that the sidecar needs. */
export async function bundlePrograms(dist) {
  let layout;
  const planner = {
    name: 'file-layout',
    buildEnd() {
      const modules = [...this.getModuleIds()].map((id) => [id, this.getModuleInfo(id)]);
      layout = layOutFiles(new Map(modules.filter(([id, module]) => module?.code && !id.startsWith('\0'))));
    },
  };
  // One build, so that the action and the command share the shipper.
  const bundle = await rolldown({
    input: {
      cli: 'src/cli/main.ts',
      ...Object.fromEntries(ACTION_ENTRIES.map((name) => [`action/${name}`, `src/action/${name}.ts`])),
    },
    platform: 'node',
    external: ['chdb'],
    resolve: { mainFields: ['module', 'main'] },
    transform: { target: 'node20.19' },
    preserveEntrySignatures: false,
    checks: { pluginTimings: false },
    plugins: [planner, lazyBuiltins],
  });
  const { output } = await bundle.write({
    dir: dist,
    format: 'esm',
    chunkFileNames: '[name].js',
    // One character beyond Latin-1 would make V8 hold the whole file in two bytes a character.
    charset: 'ascii',
    comments: false,
    minifyInternalExports: false,
    codeSplitting: {
      includeDependenciesRecursively: false,
      groups: [{ name: (id) => layout.get(id) ?? null }],
    },
  });
  const chunks = new Map(output.map((chunk) => [chunk.fileName, chunk]));
  refuseCircles(chunks);
  return { modules: output.flatMap(({ moduleIds }) => moduleIds), sidecar: sidecarFiles(chunks) };
}
