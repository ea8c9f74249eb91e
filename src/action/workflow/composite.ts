// A step inside a composite action is not in the job message, so it is read from that action's own file.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readTextFile } from '../../common/files.ts';
import { MASK } from '../../common/job-facts.ts';
import type { Binding, StepDefinition } from '../../runner/step-definitions.ts';

interface Manifest {
  inputs?: Record<string, { default?: unknown } | null>;
  runs?: { steps?: { uses?: string; if?: unknown; with?: unknown; env?: unknown }[] };
}

export interface Composite {
  /** The expressions in its inputs' defaults. */
  defaults: Binding[];
  /** Those that use `repository`'s action. */
  steps: StepDefinition[];
}

const EXPRESSION = /\$\{\{((?:'[^']*'|[^'])*?)\}\}/g;

/** As the runner does, this makes one `format` of a text with expressions in it. */
function bindingOf(name: string, text: string): Binding[] {
  const parts = [...text.matchAll(EXPRESSION)].map(([, expression]) => expression!.trim());
  if (parts.length === 0) return [];
  const isWhole = parts.length === 1 && text.replace(EXPRESSION, '').trim() === '';
  return [{ name, expression: isWhole ? parts[0]! : `format('', ${parts.join(', ')})` }];
}

function bindingsOf(mapping: unknown): Binding[] {
  if (typeof mapping === 'string') return bindingOf(MASK, mapping);
  return Object.entries(mapping ?? {}).flatMap(([name, value]) => bindingOf(name, String(value)));
}

export async function readComposite(folder: string, repository: string): Promise<Composite | undefined> {
  const path = ['action.yml', 'action.yaml'].map((name) => join(folder, name)).find(existsSync);
  if (!path) return undefined;
  const { inputs, runs } = (await import('yaml')).parse(readTextFile(path, 'the action')) as Manifest;
  const ours = (runs?.steps ?? []).filter(({ uses }) =>
    uses?.toLowerCase().startsWith(`${repository.toLowerCase()}@`),
  );
  return {
    defaults: Object.entries(inputs ?? {}).flatMap(([name, input]) =>
      bindingOf(name, String(input?.default)),
    ),
    steps: ours.map((step) => ({
      names: [],
      condition: String(step.if ?? 'success()').replace(EXPRESSION, '$1'),
      inputs: bindingsOf(step.with),
      env: bindingsOf(step.env),
    })),
  };
}
