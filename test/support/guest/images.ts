// Container images for the guest, as the archive that `docker save` writes.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** A tar file, or files by their paths in the image: a path here, or `{ text }` for a script, or `{ link }`. */
type Layer = string | Record<string, string | { text: string } | { link: string }>;

export interface Image {
  tag: string;
  layers: Layer[];
  config: object;
}

function writeLayer(layer: Layer, path: string): void {
  if (typeof layer === 'string') return cpSync(layer, path);
  const root = `${path}.files`;
  for (const [name, source] of Object.entries(layer)) {
    const target = join(root, name);
    mkdirSync(dirname(target), { recursive: true });
    if (typeof source === 'string') cpSync(source, target, { recursive: true, dereference: true });
    else if ('link' in source) execFileSync('ln', ['-s', source.link, target]);
    else writeFileSync(target, source.text, { mode: 0o755 });
  }
  execFileSync('tar', ['--create', '--mtime=@0', '--sort=name', '--file', path, '--directory', root, '.']);
}

export function saveImages(images: Image[], archive: string): void {
  const folder = mkdtempSync(join(tmpdir(), 'runnertap-images-'));
  const layers = new Map<Layer, { file: string; digest: string }>();
  for (const layer of new Set(images.flatMap((image) => image.layers))) {
    const file = `layer-${layers.size}.tar`;
    writeLayer(layer, join(folder, file));
    const digest = createHash('sha256').update(readFileSync(join(folder, file)));
    layers.set(layer, { file, digest: `sha256:${digest.digest('hex')}` });
  }
  const manifest = images.map(({ tag, layers: own, config }, index) => {
    const rootfs = { type: 'layers', diff_ids: own.map((layer) => layers.get(layer).digest) };
    const Config = `config-${index}.json`;
    writeFileSync(
      join(folder, Config),
      JSON.stringify({ architecture: 'amd64', os: 'linux', config, rootfs }),
    );
    return { Config, RepoTags: [tag], Layers: own.map((layer) => layers.get(layer).file) };
  });
  writeFileSync(join(folder, 'manifest.json'), JSON.stringify(manifest));
  execFileSync('tar', ['--create', '--exclude=*.files', '--file', archive, '--directory', folder, '.']);
  rmSync(folder, { recursive: true });
}
