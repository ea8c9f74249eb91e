// Compiles the hot loop to WebAssembly, in a module of its own, so that tests and editors need no step before them.
import asc from 'assemblyscript/asc';

const SOURCE = 'src/export/encode/hot-loop/assembly/loop.ts';
export const COMPILED_HOT_LOOP = 'src/export/encode/hot-loop/compiled.ts';

/** Returns the module's text. */
export async function compileHotLoop() {
  let binary;
  const flags =
    '-O3 --enable simd --runtime stub --importMemory --noExportMemory --noAssert --outFile loop.wasm';
  const { error } = await asc.main([SOURCE, ...flags.split(' ')], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (binary = Buffer.from(contents)),
  });
  if (error) throw error;
  const lines = binary.toString('base64').match(/.{1,100}/g);
  return `// Made from assembly/loop.ts by \`npm run bundle\`. Do not edit.\nexport const COMPILED = \`\n${lines.join('\n')}\n\`;\n`;
}
