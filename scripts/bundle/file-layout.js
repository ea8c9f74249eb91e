// Decides which file of dist each module goes into.
//
// A file starts at an entry point or at the target of an `import()`, and takes every module that it needs and that no
// earlier file has taken. So a file imports only earlier ones, and a change to the source changes only its own file.
// `ship` comes first, then what `ship` can load, then the rest. Among those the lighter comes first, so that a small
// feature never loads a heavy one for the sake of a module that they share.
import { basename, relative, sep } from 'node:path';

const SHIP = 'src/cli/ship/ship.ts';

/** Starting points that share a file, or whose own name says too little. Any other is named after its module. */
const FILE_NAMES = [
  [/^src\/cli\/main\.ts$/, 'common'],
  [/^src\/cli\/ship\/ship\.ts$|^src\/export\/transport\/http\/sender\.ts$/, 'ship'],
  [/^src\/export\/transport\/grpc\//, 'grpc'],
  [/^src\/export\/transport\/connect\.ts$/, 'tls-and-proxy'],
  [/^src\/export\/transport\/json\/(?!stdout)/, 'json'],
  [/^src\/rules\/file\//, 'rules'],
  [/^src\/rules\/|^src\/query\/regex\.ts$/, 'patterns'],
  [/^src\/analysis\/failures\//, 'failure-analysis'],
  [/^src\/github\//, 'github'],
  [/^src\/kubernetes\//, 'kubernetes'],
  [/^src\/ship\/monitor\//, 'monitor'],
  [/^src\/ship\/tail\/watch\.ts$/, 'file-events'],
  [/^src\/cli\/serve\.ts$|^src\/serve\/server\.ts$/, 'serve'],
  [/^src\/action\/shipper\.ts$/, 'action/control'],
  [/^src\/action\/(pre|main|post)\.ts$/, 'action/stages'],
];

// @actions/core needs these too, and must not load @actions/github for them: that throws on a spoiled event file.
const OWN_FILE = ['undici', 'tunnel'];

const pathOf = (id) => relative('.', id).replaceAll(sep, '/');

/** The family of packages that a module belongs to, or undefined for our own code. */
function libraryOf(id) {
  const [, name] = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id.replaceAll(sep, '/')) ?? [];
  // Only `import` needs these, so the sidecar's ConfigMaps go without.
  if (/^@octokit\/plugin-(retry|throttling)$/.test(name)) return 'octokit-limits';
  return name?.replace(/^@actions\//, 'actions-').replace(/^@|\/.*/g, '');
}

function nameOf(id) {
  const path = pathOf(id);
  const named = FILE_NAMES.find(([pattern]) => pattern.test(path))?.[1];
  return named ?? `${path.startsWith('src/action/') ? 'action/' : ''}${basename(path).replace(/\.\w+$/, '')}`;
}

/** Takes the bundler's modules by id, and returns each module's file, without its extension. */
export function layOutFiles(modules) {
  const reach = (ids, next) => {
    const found = new Set(ids);
    for (const id of found) for (const to of next(modules.get(id))) if (modules.has(to)) found.add(to);
    return found;
  };
  const needed = (ids) => reach(ids, ({ importedIds }) => importedIds);
  const ship = [...modules.keys()].filter((id) => pathOf(id) === SHIP);
  const shipCanLoad = reach(ship, (module) => [...module.importedIds, ...module.dynamicallyImportedIds]);

  const starts = new Map();
  for (const [id, { isEntry, dynamicImporters }] of modules) {
    if (!isEntry && dynamicImporters.length === 0) continue;
    const name = libraryOf(id) ? `vendor/${libraryOf(id)}` : nameOf(id);
    starts.set(name, [...(starts.get(name) ?? []), id].sort());
  }
  const ranked = [...starts].map(([name, ids]) => ({
    name,
    ids,
    rank: name === 'common' ? 0 : name === 'ship' ? 1 : ids.some((id) => shipCanLoad.has(id)) ? 2 : 3,
    bytes: [...needed(ids)].reduce((sum, id) => sum + modules.get(id).code.length, 0),
  }));
  ranked.sort((a, b) => a.rank - b.rank || a.bytes - b.bytes || (a.name < b.name ? -1 : 1));

  const files = new Map();
  const take = (id, importersFile, start) => {
    if (files.has(id) || !modules.has(id)) return;
    const library = libraryOf(id);
    // A library's own dependencies stay with it. Every command needs some of `common`, but not the rest of `ship`.
    let file = start;
    if (library && start !== 'common')
      file =
        importersFile.startsWith('vendor/') && !OWN_FILE.includes(library)
          ? importersFile
          : `vendor/${library}`;
    else if (start === 'ship' && pathOf(id).startsWith('src/common/')) file = 'common';
    files.set(id, file);
    for (const next of modules.get(id).importedIds) take(next, file, start);
  };
  for (const { name, ids } of ranked) for (const id of ids) take(id, name, name);
  // An entry point runs when it is loaded, so nothing else may share its file.
  for (const [id, { isEntry }] of modules) if (isEntry) files.delete(id);
  return files;
}
