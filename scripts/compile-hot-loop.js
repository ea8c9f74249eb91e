// Compiles AssemblyScript to WebAssembly. Each result is committed as a module, so that tests and editors need no
// step before them.
import asc from 'assemblyscript/asc';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

/** Each has `assembly/loop.ts`, and gets `compiled.ts`. */
const FOLDERS = ['src/export/encode/hot-loop', 'src/export/transport/json/transcoder'];
const FLAGS =
  '-O3 --enable simd --runtime stub --importMemory --noExportMemory --noAssert --outFile loop.wasm';

async function compile(folder) {
  let binary;
  const { error } = await asc.main([`${folder}/assembly/loop.ts`, ...FLAGS.split(' ')], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (binary = Buffer.from(contents)),
  });
  if (error) throw error;
  const lines = binary.toString('base64').match(/.{1,100}/g);
  return `// Made from assembly/loop.ts by \`npm run bundle\`. Do not edit.\nexport const COMPILED = \`\n${lines.join('\n')}\n\`;\n`;
}

/** Writes each `compiled.ts`, unless it is only `checking`. Returns the first that is stale. */
export async function compileHotLoops({ checking }) {
  for (const folder of FOLDERS) {
    const [path, text] = [`${folder}/compiled.ts`, await compile(folder)];
    if (existsSync(path) && readFileSync(path, 'utf8') === text) continue;
    if (checking) return path;
    writeFileSync(path, text);
  }
  return undefined;
}
