import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { plural } from '../../../common/units.ts';
import { foldCase } from '../../../query/ast.ts';
import type { Job, Step } from '../../../query/results.ts';
import { gitHubUrl } from '../shared/format.ts';
import { change, go, type Place } from '../shared/location.tsx';
import { Failure, GitHubLink, Notice } from '../shared/parts.tsx';
import { StepLine } from './step-line.tsx';
import type { Group } from './step-rows.ts';
import { MAX_ROWS, useStepRows } from './use-step-rows.ts';
import { ROW_HEIGHT, VirtualList } from './virtual-list.tsx';

interface Props {
  job: Job;
  step: Step;
  title: string;
  place: Place;
}

export function StepLog({ job, step, title, place }: Props): JSX.Element {
  const { log, size, complete, error } = useStepRows(job.key, step);
  const { rows, errors } = log;
  const scroller = useRef<HTMLDivElement>(null);
  const [toggled, setToggled] = useState(new Map<number, boolean>());
  const [allOpen, setAllOpen] = useState(false);
  // Where a key or a button has moved to within the linked record, which may have several rows.
  const [moved, setMoved] = useState(-1);
  const linked = useMemo(
    () => (place.line ? rows.findIndex(({ ref }) => ref === place.line) : -1),
    [log, size, place.line],
  );
  const current = place.line ? (rows[moved]?.ref === place.line ? moved : linked) : (errors[0] ?? -1);
  const holdsCurrent = rows[current]?.group?.start === current ? undefined : rows[current]?.group;
  const isOpen = (group: Group): boolean =>
    toggled.get(group.start) ??
    (allOpen || group.hasError || group.end === undefined || group === holdsCurrent);
  const visible = useMemo(() => log.visible(isOpen), [log, size, toggled, allOpen, holdsCurrent]);
  const needle = foldCase(place.find ?? '');
  const matches = useMemo(
    () => (needle ? rows.flatMap(({ text }, index) => (foldCase(text).includes(needle) ? [index] : [])) : []),
    [log, size, needle],
  );

  useLayoutEffect(() => {
    const box = scroller.current;
    const top = visible.indexOf(current) * ROW_HEIGHT;
    if (!box || top < 0) return;
    if (top < box.scrollTop || top + ROW_HEIGHT > box.scrollTop + box.clientHeight)
      box.scrollTop = top - box.clientHeight / 3;
  }, [current]);
  // A running step is followed for as long as the reader stays at its end.
  const wasAtEnd =
    !scroller.current ||
    scroller.current.scrollTop + scroller.current.clientHeight >
      scroller.current.scrollHeight - 2 * ROW_HEIGHT;
  useLayoutEffect(() => {
    if (wasAtEnd && !job.result && !step.result && !place.line)
      scroller.current?.scrollTo({ top: visible.length * ROW_HEIGHT });
  }, [size]);

  const toggle = (group: Group): void => setToggled(new Map(toggled).set(group.start, !isOpen(group)));
  const moveTo = (index: number | undefined): void => {
    const row = rows[index ?? -1];
    if (!row) return;
    if (row.group && row.group.start !== index && !isOpen(row.group)) toggle(row.group);
    setMoved(index!);
    go({ ...place, line: row.ref, ref: place.ref && row.ref }, 'replace');
  };
  const moveAmong = (indexes: number[], backwards = false): void =>
    moveTo(
      backwards
        ? (indexes.findLast((index) => index < current) ?? indexes.at(-1))
        : (indexes.find((index) => index > current) ?? indexes[0]),
    );
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const row = rows[current];
    const step = { ArrowDown: 1, j: 1, ArrowUp: -1, k: -1 }[event.key];
    if (step) moveTo(visible[visible.indexOf(current) + step]);
    else if (event.key === 'Enter' && row?.group?.start === current) toggle(row.group);
    else if (row && (event.key === 'Enter' || event.key === 's'))
      go({ ...place, line: row.ref, ref: row.ref, tab: event.key === 's' ? 'seen' : undefined });
    else return;
    event.preventDefault();
  };
  const lineAt = (position: number): JSX.Element => {
    const index = visible[position]!;
    const { group } = rows[index]!;
    const fold =
      group?.start === index
        ? { open: isOpen(group), size: (group.end ?? rows.length) - index - 1, toggle: () => toggle(group) }
        : undefined;
    return (
      <StepLine
        key={index}
        row={rows[index]!}
        place={place}
        needles={needle ? [needle] : []}
        current={index === current}
        fold={fold}
      />
    );
  };
  const toggleAll = (): void => {
    setAllOpen(!allOpen);
    setToggled(new Map());
  };

  return (
    <section class="step-log">
      <header class="row">
        <h2 class="cut">{title}</h2>
        <span class="faint">
          {complete ? plural(size, 'record') : `Loading ${plural(step.lines, 'record')}…`}
        </span>
        <span class="faint end" role="status">
          {needle && `${matches.indexOf(current) + 1} of ${matches.length}`}
        </span>
        <input
          type="search"
          aria-label="Find in this step"
          placeholder="Find in this step"
          value={place.find ?? ''}
          onInput={(event) => change({ step: place.step, find: event.currentTarget.value }, 'replace')}
          onKeyDown={(event) => event.key === 'Enter' && moveAmong(matches, event.shiftKey)}
        />
        {errors.length > 1 && (
          <button class="button" onClick={() => moveAmong(errors)}>
            Next error
          </button>
        )}
        <button class="button" aria-pressed={allOpen} onClick={toggleAll}>
          Unfold all
        </button>
        <GitHubLink url={gitHubUrl(job.attributes, step.number, rows[current]?.number)} />
      </header>
      {rows.length >= MAX_ROWS && (
        <p class="banner">These are the first {plural(rows.length, 'line')}. Search this job for the rest.</p>
      )}
      {error && <Failure error={error} />}
      {complete && rows.length === 0 ? (
        <Notice title={step.result === 'skip' ? 'This step was skipped' : 'This step has no lines'} />
      ) : (
        <VirtualList
          scroller={scroller}
          label={`Lines of ${title}`}
          count={visible.length}
          row={lineAt}
          onKeyDown={onKeyDown}
        />
      )}
    </section>
  );
}
