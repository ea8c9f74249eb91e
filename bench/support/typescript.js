import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';

/** Imports one of the project's TypeScript files, which Node 20 cannot do by itself. */
export async function importTypeScript(pathFromRoot) {
  const url = new URL(`../../${pathFromRoot}`, import.meta.url);
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(url)],
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'node',
    define: { 'import.meta.url': JSON.stringify(url.href) },
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}
