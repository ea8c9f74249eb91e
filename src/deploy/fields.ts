import { UsageError } from '../common/errors.ts';
import type { Path } from './manifests.ts';

/** A place in a manifest, which may hold anything or nothing. Reading it as the wrong type is a clear error. */
export class Field {
  readonly value: unknown;
  readonly path: Path;

  constructor(value: unknown, path: Path = []) {
    this.value = value ?? undefined;
    this.path = path;
  }

  get isMapping(): boolean {
    return typeof this.value === 'object' && !Array.isArray(this.value);
  }

  at(...keys: string[]): Field {
    return keys.reduce<Field>((field, key) => {
      if (field.value !== undefined && !field.isMapping) throw field.#mistake('a mapping');
      return new Field((field.value as Record<string, unknown> | undefined)?.[key], [...field.path, key]);
    }, this);
  }

  text(...keys: string[]): string | undefined {
    const field = this.at(...keys);
    if (field.value !== undefined && typeof field.value !== 'string') throw field.#mistake('a single value');
    return field.value || undefined;
  }

  list(...keys: string[]): Field[] {
    const field = this.at(...keys);
    if (field.value === undefined) return [];
    if (!Array.isArray(field.value)) throw field.#mistake('a list');
    return field.value.map((entry, index) => new Field(entry, [...field.path, index]));
  }

  named(listKey: string, name: string): Field | undefined {
    return this.list(listKey).find((entry) => entry.text('name') === name);
  }

  #mistake(expected: string): UsageError {
    const path = this.path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
    return new UsageError(`${path.slice(1)} must be ${expected}.`);
  }
}
