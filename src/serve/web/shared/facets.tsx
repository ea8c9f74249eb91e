import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Count, Counts } from '../../../query/api/results.ts';
import { compact } from './format.ts';
import { change } from './location.tsx';
import { Icon } from './icon.tsx';
import { termOf, withoutTerm, withTerm } from '../../../query/search/terms.ts';

const TITLES: Record<string, string> = {
  result: 'Result',
  kind: 'Kind of failure',
  level: 'Level',
  repo: 'Repository',
  branch: 'Branch',
  workflow: 'Workflow',
  job: 'Job',
  step: 'Step',
  runner: 'Runner',
};
const SHOWN_AT_FIRST = 5;
const VALUES = 30;

/** The parameters that ask for these facets. */
export function facetsBy(...fields: string[]): { by: string; limit: number } {
  return { by: fields.join(), limit: VALUES };
}

function Facet({ field, values, q }: { field: string; values: Count[]; q: string }): JSX.Element {
  const [showsAll, setShowsAll] = useState(false);
  return (
    <details open>
      <summary>
        <Icon name="chevron" />
        {TITLES[field]}
      </summary>
      {values.slice(0, showsAll ? undefined : SHOWN_AT_FIRST).map(({ value, count }) => {
        const term = termOf(field, value);
        const without = withoutTerm(q, term);
        return (
          <div class="facet" key={value} style={{ '--share': `${(count / values[0]!.count) * 100}%` }}>
            <button
              title={term}
              aria-pressed={without !== undefined}
              onClick={() => change({ q: without ?? withTerm(q, term) })}
            >
              <span class={field === 'level' ? `cut legend ${value}` : 'cut'}>{value}</span>
              <span class="faint">{compact(count)}</span>
            </button>
            <button
              class="exclude"
              title={`Exclude ${value}`}
              aria-label={`Exclude ${value}`}
              onClick={() => change({ q: withTerm(without ?? q, `-${term}`) })}
            >
              <Icon name="dash" />
            </button>
          </div>
        );
      })}
      {values.length > SHOWN_AT_FIRST && (
        <button class="link" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show fewer' : 'Show more'}
        </button>
      )}
    </details>
  );
}

export function Facets({
  counts,
  q = '',
}: {
  counts: Counts | undefined;
  q: string | undefined;
}): JSX.Element {
  const fields = (counts?.fields ?? []).map(({ field, values }) => ({
    field,
    values: values.filter(({ value }) => value),
  }));
  return (
    <aside id="facets" class="facets" aria-label="Facets">
      {fields.map((facet) => facet.values.length > 0 && <Facet key={facet.field} q={q} {...facet} />)}
    </aside>
  );
}
