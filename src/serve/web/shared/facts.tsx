import type { ComponentChildren, JSX } from 'preact';
import { FIELDS } from '../../../query/fields.ts';
import { termOf } from '../../../query/search/terms.ts';
import { Link } from './location.tsx';

type Field = keyof typeof FIELDS;

/** The facts under a job's or a run's title. Those that are not known are left out. */
export function Facts({ facts }: { facts: Record<string, ComponentChildren> }): JSX.Element {
  return (
    <dl class="facts">
      {Object.entries(facts).map(
        ([name, value]) =>
          value && (
            <div>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** A label's value, as a link to the jobs that share it, and the labels of `within` too. */
export function labelLink(
  attributes: Record<string, string>,
  field: Field,
  ...within: Field[]
): JSX.Element | undefined {
  const value = attributes[FIELDS[field]];
  if (!value) return undefined;
  const known = [...within, field].filter((name) => attributes[FIELDS[name]]);
  const q = known.map((name) => termOf(name, attributes[FIELDS[name]]!)).join(' ');
  return (
    <Link to={{ view: 'jobs', q }} title={`List the jobs of ${q}`}>
      {field === 'sha' ? value.slice(0, 7) : value}
    </Link>
  );
}
