import { UsageError } from '../common/errors.ts';
import {
  type ConfigMap,
  injectedConfigMaps,
  isInjectedConfigMap,
  packProgram,
  packRules,
  type Program,
} from './config-maps.ts';
import { Field } from './fields.ts';
import { joinManifests, type Manifest, readManifests, toYaml } from './manifests.ts';
import { patchRunner, type PatchSettings } from './patch.ts';
import { isRunner } from './runner-pod.ts';

const isList = (root: Field): boolean =>
  root.isMapping && /List$/.test(String(root.at('kind').value)) && Array.isArray(root.at('items').value);

/** The document's object, or the items of a list such as `kubectl get` prints. */
function objectsIn(manifest: Manifest): Field[] {
  const root = new Field(manifest.data);
  return (isList(root) ? root.list('items') : [root]).filter((object) => object.isMapping);
}

function noRunnerIn(objects: Field[]): UsageError {
  const kinds = new Set(
    objects.map((object) => object.at('kind').value).filter((k) => typeof k === 'string'),
  );
  if (kinds.size === 0) {
    return new UsageError(
      'The input has no Kubernetes manifest. Pipe in what `helm template` prints, not a values file.',
    );
  }
  return new UsageError(
    "The input has none of ARC's AutoscalingRunnerSet, RunnerDeployment or RunnerSet, " +
      `only ${[...kinds].join(', ').slice(0, 300)}. Render the runners' chart, not the controller's.`,
  );
}

/** Returns `input` with the sidecar in every runner's pod, and the ConfigMaps that it needs just before. */
export function inject(
  input: string,
  settings: PatchSettings,
  loadProgram: () => Program,
): { output: string; warnings: string[] } {
  const manifests = readManifests(input);
  const objects = manifests.flatMap(objectsIn);
  if (!objects.some(isRunner)) throw noRunnerIn(objects);

  const { sidecar } = settings;
  const contents = [
    ...(sidecar && !sidecar.image ? packProgram(loadProgram()) : []),
    ...(sidecar?.rules === undefined ? [] : [packRules(sidecar.rules)]),
  ];
  // The runner sets of one namespace share a copy, or a release with a few of them would outgrow Helm's record.
  const byNamespace = new Map<string | undefined, ConfigMap[]>();
  const texts: string[] = [];
  const warnings: string[] = [];

  function patch(manifest: Manifest, runner: Field): void {
    const namespace = runner.text('metadata', 'namespace');
    if (!byNamespace.has(namespace)) {
      byNamespace.set(namespace, injectedConfigMaps(contents, runner));
      texts.push(...byNamespace.get(namespace)!.map((configMap) => `---\n${toYaml(configMap)}`));
    }
    const configMaps = byNamespace.get(namespace)!.map(({ metadata }) => metadata.name);
    const title = `${runner.text('kind')} ${runner.text('metadata', 'name') ?? 'without a name'}`;
    try {
      patchRunner(manifest, runner, { ...settings, configMaps }, (text) =>
        warnings.push(`${title}: ${text}`),
      );
    } catch (error) {
      throw error instanceof UsageError ? new UsageError(`${title}: ${error.message}`) : error;
    }
  }

  for (const manifest of manifests) {
    if (isInjectedConfigMap(manifest.data)) continue;
    for (const runner of objectsIn(manifest).filter(isRunner)) patch(manifest, runner);
    if (isList(new Field(manifest.data))) manifest.replaceEntries(['items'], isInjectedConfigMap, []);
    texts.push(manifest.toString());
  }
  return { output: joinManifests(texts), warnings };
}
