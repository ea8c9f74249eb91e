import { useMemo, useState } from 'preact/hooks';
import { useKept } from '../shared/history.ts';
import type { Group, StepRows } from './step-rows.ts';

export interface Folding {
  /** The rows that are not folded away, by index. */
  visible: number[];
  allOpen: boolean;
  isOpen(group: Group): boolean;
  toggle(group: Group): void;
  toggleAll(): void;
}

/** Unless the reader says otherwise, a group is open if it has an error or the current row, or has not ended. */
export function useFolding(name: string, log: StepRows, size: number, current: number): Folding {
  type State = { allOpen: boolean; toggled: Map<number, boolean> };
  const kept = useKept(`folds of ${name}`, (): State => state);
  const [state, setState] = useState<State>(kept ?? { allOpen: false, toggled: new Map() });
  const { allOpen, toggled } = state;
  const around = log.rows[current]?.group;
  const holdsCurrent = around?.start === current ? undefined : around;
  const isOpen = (group: Group): boolean =>
    toggled.get(group.start) ??
    (allOpen || group.hasError || group.end === undefined || group === holdsCurrent);
  return {
    visible: useMemo(() => log.visible(isOpen), [log, size, state, holdsCurrent]),
    allOpen,
    isOpen,
    toggle: (group) => setState({ allOpen, toggled: new Map(toggled).set(group.start, !isOpen(group)) }),
    toggleAll: () => setState({ allOpen: !allOpen, toggled: new Map() }),
  };
}
