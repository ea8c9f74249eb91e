import { UsageError } from '../common/errors.ts';
import {
  type ConfigMap,
  contentsFor,
  injectedConfigMaps,
  isInjectedConfigMap,
  type Program,
} from './config-maps.ts';
import { Field } from './fields.ts';
import { joinManifests, type ListEditor, type Manifest, readManifests, toYaml } from './manifests.ts';
import { optsOut, patchRunner, type PatchSettings } from './patch.ts';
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

/** Patches every runner in `input` through its editor. Returns each document, with the ConfigMaps that it brings. */
export function patchAll(
  input: string,
  settings: PatchSettings,
  loadProgram: () => Program,
  editorOf: (manifest: Manifest, runner: Field) => ListEditor,
): { documents: { manifest: Manifest; configMaps: ConfigMap[] }[]; warnings: string[] } {
  const manifests = readManifests(input);
  const objects = manifests.flatMap(objectsIn);
  if (!objects.some(isRunner)) throw noRunnerIn(objects);

  const contents = contentsFor(settings.sidecar, loadProgram);
  // The runner sets of one namespace share a copy, or a release with a few of them would outgrow Helm's record.
  const byNamespace = new Map<string | undefined, string[]>();
  const warnings: string[] = [];

  function patch(manifest: Manifest, runner: Field): ConfigMap[] {
    const namespace = runner.text('metadata', 'namespace');
    const title = `${runner.text('kind')} ${runner.text('metadata', 'name') ?? 'without a name'}`;
    try {
      const added = byNamespace.has(namespace) || optsOut(runner) ? [] : injectedConfigMaps(contents, runner);
      const configMaps = byNamespace.get(namespace) ?? added.map(({ metadata }) => metadata.name);
      if (added.length > 0) byNamespace.set(namespace, configMaps);
      patchRunner(editorOf(manifest, runner), runner, { ...settings, configMaps }, (text) =>
        warnings.push(`${title}: ${text}`),
      );
      return added;
    } catch (error) {
      throw error instanceof UsageError ? new UsageError(`${title}: ${error.message}`) : error;
    }
  }

  const documents = manifests
    .filter(({ data }) => !isInjectedConfigMap(data))
    .map((manifest) => ({
      manifest,
      configMaps: objectsIn(manifest)
        .filter(isRunner)
        .flatMap((runner) => patch(manifest, runner)),
    }));
  return { documents, warnings };
}

/** Returns `input` with the sidecar in every runner's pod, and the ConfigMaps that it needs just before. */
export function inject(
  input: string,
  settings: PatchSettings,
  loadProgram: () => Program,
): { output: string; warnings: string[] } {
  const { documents, warnings } = patchAll(input, settings, loadProgram, (manifest) => manifest);
  const texts = documents.flatMap(({ manifest, configMaps }) => {
    if (isList(new Field(manifest.data))) manifest.replaceEntries(['items'], isInjectedConfigMap, []);
    return [...configMaps.map((configMap) => `---\n${toYaml(configMap)}`), manifest.toString()];
  });
  return { output: joinManifests(texts), warnings };
}
