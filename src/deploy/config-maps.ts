import { createHash } from 'node:crypto';
import { brotliCompressSync, constants } from 'node:zlib';
import { UsageError } from '../common/errors.ts';
import { KIB } from '../common/units.ts';
import { Field } from './fields.ts';
import { RULES_FILE } from './sidecar.ts';

export interface Program {
  /** The text of each file that `ship` can load, by name. */
  files: Record<string, string>;
  startScript: string;
}

export interface Content {
  data?: Record<string, string>;
  binaryData?: Record<string, string>;
}

export interface ConfigMap extends Content {
  apiVersion: 'v1';
  kind: 'ConfigMap';
  metadata: { name: string; namespace?: string; labels: Record<string, string> };
  immutable?: true;
}

// Fixed, because the values files and the node agent's chart name each part.
const PARTS = 3;
// `kubectl apply` keeps a JSON copy of the object in an annotation, and annotations may hold 256 KiB.
const MAX_CONTENT_BYTES = 250 * KIB;
const INJECTED = 'injected-files';

function checked(content: Content, what: string): Content {
  // Go writes these three as six characters each.
  const json = JSON.stringify(content).replace(/[<>&]/g, '\\u0000');
  if (Buffer.byteLength(json) <= MAX_CONTENT_BYTES) return content;
  throw new UsageError(`${what} does not fit in the ${MAX_CONTENT_BYTES / KIB} KiB of a ConfigMap.`);
}

/** The program as start.sh unpacks it. Compressed, it leaves most of Helm's 1 MiB release record free. */
export function packProgram({ files, startScript }: Program): Content[] {
  const archive = brotliCompressSync(JSON.stringify({ ...files, 'package.json': '{"type":"module"}' }), {
    params: { [constants.BROTLI_PARAM_QUALITY]: 9 },
  });
  const partSize = Math.ceil(archive.length / PARTS);
  return Array.from({ length: PARTS }, (_, index) => {
    const part = archive.subarray(index * partSize, (index + 1) * partSize);
    const binaryData = { [`bundle-${index}`]: part.toString('base64') };
    const content = index === 0 ? { data: { 'start.sh': startScript }, binaryData } : { binaryData };
    return checked(content, 'The program (use --image instead)');
  });
}

export function packRules(rules: string): Content {
  return checked({ data: { [RULES_FILE]: rules } }, 'The --config file');
}

function configMap(name: string, namespace: string | undefined, component: string): ConfigMap {
  const labels = { 'app.kubernetes.io/name': 'runnertap', 'app.kubernetes.io/component': component };
  return { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name, namespace, labels } };
}

/**
 * ConfigMaps that belong with one runner set, as two Helm releases cannot share an object.
 * Their names change with their content, so a running pod never sees a mix of two versions.
 */
export function injectedConfigMaps(contents: Content[], owner: Field): ConfigMap[] {
  const hash = createHash('sha256').update(JSON.stringify([owner.text('kind'), contents]));
  const ownerName = owner.text('metadata', 'name') ?? 'runners';
  const prefix = `${ownerName.slice(0, 200).replace(/\.$/, '')}-runnertap-${hash.digest('hex').slice(0, 10)}`;
  return contents.map((content, index) => ({
    ...configMap(`${prefix}-${index}`, owner.text('metadata', 'namespace'), INJECTED),
    immutable: true,
    ...content,
  }));
}

/** The program under the fixed names that the values files and the node agent's chart refer to. */
export function sharedConfigMaps(program: Program): ConfigMap[] {
  return packProgram(program).map((content, index) => ({
    ...configMap(`runnertap-bundle-${index}`, undefined, 'bundle'),
    ...content,
  }));
}

export function isInjectedConfigMap(value: unknown): boolean {
  const object = new Field(value);
  if (!object.isMapping || object.at('kind').value !== 'ConfigMap') return false;
  const label = (name: string): unknown => object.at('metadata', 'labels', `app.kubernetes.io/${name}`).value;
  return label('name') === 'runnertap' && label('component') === INJECTED;
}
