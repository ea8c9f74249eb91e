// What `inject` would change, as JSON patches. Kustomize knows no schema for ARC's kinds, so a strategic merge would
// replace their lists.
import { UsageError } from '../common/errors.ts';
import type { Program } from './config-maps.ts';
import { Field } from './fields.ts';
import { patchAll } from './inject.ts';
import { joinManifests, type ListEditor, type Path, toYaml } from './manifests.ts';
import type { PatchSettings } from './patch.ts';
import { readRunnerPod } from './runner-pod.ts';
import { SIDECAR } from './sidecar.ts';

const CONFIG_MAPS_FILE = 'config-maps.yaml';
export const COMPONENT_FILE = 'kustomization.yaml';
export const COMPONENT_HEADER = '# Written by `runnertap inject --kustomize`.';

/** Records edits of one runner object. Each comes with a test that fails the build if the object has changed shape. */
class JsonPatch implements ListEditor {
  readonly operations: object[] = [];
  readonly #runner: Field;
  readonly #copy: unknown;

  constructor(runner: Field) {
    this.#runner = runner;
    this.#copy = structuredClone(runner.value);
  }

  replaceEntries(path: Path, isStale: (entry: unknown) => boolean, entries: object[], first = false): void {
    const steps = path.slice(this.#runner.path.length);
    const parent = steps
      .slice(0, -1)
      .reduce((at, step) => at[step] as Record<string, unknown>, this.#copy as Record<string, unknown>);
    const key = steps.at(-1)!;
    if ((parent[key] as unknown[] | undefined)?.some(isStale)) {
      throw new UsageError(
        'It has been through inject already. Give --kustomize the manifests without that.',
      );
    }
    if (entries.length === 0) return;
    const pointer = this.#pointerTo(path);
    if (typeof steps.at(-2) === 'number') {
      this.operations.push({ op: 'test', path: pointer.replace(/\w+$/, 'name'), value: parent.name });
    }
    if (!parent[key]) {
      this.operations.push(
        { op: 'test', path: pointer, value: null },
        { op: 'add', path: pointer, value: [] },
      );
    }
    const list = (parent[key] ??= []) as object[];
    for (const value of entries) {
      this.operations.push({ op: 'add', path: `${pointer}/${first ? 0 : '-'}`, value });
      list.splice(first ? 0 : list.length, 0, structuredClone(value));
      if (key !== 'volumes') this.#followImage(new Field(value), pointer);
    }
  }

  #pointerTo(path: Path): string {
    return `/${path.slice(this.#runner.path.length).join('/')}`;
  }

  /** The sidecar keeps to the runner's image when that is changed. Kustomize takes -1 for the last entry. */
  #followImage(added: Field, list: string): void {
    const { imageField } = readRunnerPod(this.#runner);
    if (added.text('name') !== SIDECAR || !imageField || added.text('image') !== imageField.text()) return;
    this.operations.push({ op: 'copy', from: this.#pointerTo(imageField.path), path: `${list}/-1/image` });
  }
}

/** Kustomize reads a target's name as a regular expression. */
const target = (kind: string, name: string): object => ({ kind, name: name.replaceAll('.', '\\.') });

/** The files of a Kustomize component, by name. With `helmRelease`, it has Flux patch what that release renders. */
export function kustomizeComponent(
  input: string,
  settings: PatchSettings & { helmRelease?: string },
  loadProgram: () => Program,
): { files: Record<string, string>; warnings: string[] } {
  const edits = new Map<Field, JsonPatch>();
  const { documents, warnings } = patchAll(input, settings, loadProgram, (_, runner) =>
    edits.set(runner, new JsonPatch(runner)).get(runner)!,
  );
  const configMaps = documents.flatMap((document) => document.configMaps);
  const namesakes = (runner: Field): Field[] =>
    [...edits.keys()].filter((other) => other.text('metadata', 'name') === runner.text('metadata', 'name'));
  const patches = [...edits]
    .filter(([, { operations }]) => operations.length > 0)
    .map(([runner, { operations }]) => ({
      target: {
        ...target(runner.text('kind')!, runner.text('metadata', 'name') ?? ''),
        namespace: namesakes(runner).length > 1 ? runner.text('metadata', 'namespace') : undefined,
      },
      patch: toYaml(operations),
    }));
  const throughFlux = (name: string): object => ({
    target: target('HelmRelease', name),
    patch: toYaml([{ op: 'add', path: '/spec/postRenderers/-', value: { kustomize: { patches } } }]),
  });
  const component = {
    apiVersion: 'kustomize.config.k8s.io/v1alpha1',
    kind: 'Component',
    resources: configMaps.length > 0 ? [CONFIG_MAPS_FILE] : undefined,
    patches: settings.helmRelease ? [throughFlux(settings.helmRelease)] : patches,
  };
  const files = {
    [COMPONENT_FILE]: `${COMPONENT_HEADER} Run that again to change it.\n${toYaml(component)}`,
    ...(configMaps.length > 0 && { [CONFIG_MAPS_FILE]: joinManifests(configMaps.map(toYaml)) }),
  };
  return { files, warnings };
}
