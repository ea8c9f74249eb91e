import { createHash } from 'node:crypto';
import { brotliCompressSync, constants } from 'node:zlib';
import { UsageError } from '../common/errors.ts';
import { KIB } from '../common/units.ts';
import { Field } from './fields.ts';
import { RULES_FILE, type SidecarSettings } from './sidecar.ts';

export interface Program {
  /** The text of each file that `ship` can load, by name. */
  files: Record<string, string>;
  startScript: string;
}

export interface Content {
  data?: Record<string, string>;
  binaryData?: Record<string, string>;
}

interface Metadata {
  name: string;
  namespace?: string;
  labels: Record<string, string>;
  annotations: Record<string, string>;
}

export interface ConfigMap extends Content {
  apiVersion: 'v1';
  kind: 'ConfigMap';
  metadata: Metadata;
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

/** What a sidecar needs in ConfigMaps: the program, unless an image has it, and its rules. */
export function contentsFor(sidecar: SidecarSettings | undefined, loadProgram: () => Program): Content[] {
  const program = sidecar && !sidecar.image ? packProgram(loadProgram()) : [];
  if (sidecar?.rules === undefined) return program;
  return [...program, checked({ data: { [RULES_FILE]: sidecar.rules } }, 'The --config file')];
}

/** For an object that is wholly ours. Flux would take each `${…}` in start.sh or the rules for a variable of its own. */
export function ownMetadata(name: string, namespace: string | undefined, component: string): Metadata {
  return {
    name,
    namespace,
    labels: { 'app.kubernetes.io/name': 'runnertap', 'app.kubernetes.io/component': component },
    annotations: { 'kustomize.toolkit.fluxcd.io/substitute': 'disabled' },
  };
}

function configMaps(
  contents: Content[],
  prefix: string,
  namespace: string | undefined,
  component: string,
): ConfigMap[] {
  return contents.map((content, index) => ({
    apiVersion: 'v1',
    kind: 'ConfigMap',
    metadata: ownMetadata(`${prefix}-${index}`, namespace, component),
    ...(component !== 'bundle' && { immutable: true }),
    ...content,
  }));
}

/** Names change with the content, so a running pod never sees a mix of two versions. */
const hashOf = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 10);

/** ConfigMaps that belong with one runner set, as two Helm releases cannot share an object. */
export function injectedConfigMaps(contents: Content[], owner: Field): ConfigMap[] {
  const ownerName = (owner.text('metadata', 'name') ?? 'runners').slice(0, 200).replace(/\.$/, '');
  const prefix = `${ownerName}-runnertap-${hashOf([owner.text('kind'), contents])}`;
  return configMaps(contents, prefix, owner.text('metadata', 'namespace'), INJECTED);
}

export function policyConfigMaps(contents: Content[], namespace: string): ConfigMap[] {
  return configMaps(contents, `runnertap-${hashOf(contents)}`, namespace, 'policy-files');
}

/** The program under the fixed names that the values files and the node agent's chart refer to. */
export function sharedConfigMaps(program: Program, namespace: string | undefined): ConfigMap[] {
  return configMaps(packProgram(program), 'runnertap-bundle', namespace, 'bundle');
}

export function isInjectedConfigMap(value: unknown): boolean {
  const object = new Field(value);
  if (!object.isMapping || object.at('kind').value !== 'ConfigMap') return false;
  const label = (name: string): unknown => object.at('metadata', 'labels', `app.kubernetes.io/${name}`).value;
  return label('name') === 'runnertap' && label('component') === INJECTED;
}
