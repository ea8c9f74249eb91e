import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { plural } from '../../../common/units.ts';
import { foldCase } from '../../../query/ast.ts';
import type { Job, Step } from '../../../query/api/results.ts';
import { gitHubUrl, jobTitle } from '../shared/format.ts';
import { GitHubLink, Icon } from '../shared/icon.tsx';
import { STEPS, useKeys } from '../shared/keys.ts';
import { change, go, type Place } from '../shared/location.tsx';
import { Notice, Problem } from '../shared/notice.tsx';
import { setWrapsLines, wrapsLines } from '../shared/preferences.ts';
import { resultOf } from '../shared/result.tsx';
import { LogActions } from './log-actions.tsx';
import { PreviewLine, StepLine } from './step-line.tsx';
import { nameOf } from './steps.tsx';
import { useFolding } from './use-folding.ts';
import type { Matches } from './use-matches.ts';
import { MAX_ROWS, useStepRows } from './use-step-rows.ts';
import { VirtualList } from './virtual-list.tsx';

interface Props {
  job: Job;
  step: Step;
  place: Place;
  /** What the query that led here matches in this job. */
  found: Matches;
  /** The current line is brought into sight again when this changes. */
  visit: number;
}

export function StepLog({ job, step, place, found, visit }: Props): JSX.Element {
  const isRunning = !job.result && !step.result;
  const { log, size, complete, preview, error } = useStepRows(
    job.key,
    step,
    isRunning && resultOf(job) === 'running',
  );
  const { rows, errors } = log;
  const title = nameOf(step);
  const scroller = useRef<HTMLDivElement>(null);
  const [wraps, setWraps] = useState(wrapsLines);
  const needle = foldCase(place.find ?? '');
  const needles = needle ? [needle] : found.needles;
  const matches = useMemo(
    () => (needle ? log.holding(needle) : log.ofRecords(found.refs, found.needles)),
    [log, size, needle, found],
  );

  // Where a key or a button has moved to within the linked record, which may have several rows.
  const [moved, setMoved] = useState(-1);
  const opening = useMemo(() => {
    if (place.line) {
      const firstRow = rows.findIndex(({ ref }) => ref === place.line);
      return matches.find((index) => rows[index]!.ref === place.line) ?? firstRow;
    }
    const causeLine = job.failure?.step?.id === step.id ? job.failure.line : undefined;
    const cause = causeLine === undefined ? -1 : rows.findIndex(({ number }) => number === causeLine);
    if (matches.length > 0 && (needle || !found.refs.has(rows[cause]?.ref ?? ''))) return matches[0]!;
    return cause >= 0 || isRunning ? cause : (errors[0] ?? -1);
  }, [log, size, place.line, matches, job.failure?.line, isRunning]);
  const current = place.line && rows[moved]?.ref === place.line ? moved : opening;
  const { visible, allOpen, isOpen, toggle, toggleAll } = useFolding(step.id, log, size, current);

  const moveTo = (index: number | undefined, changes?: Place): void => {
    const row = rows[index ?? -1];
    if (row?.group && row.group.start !== index && !isOpen(row.group)) toggle(row.group);
    if (row) setMoved(index!);
    go({ ...place, ...(row && { line: row.ref, ref: place.ref && row.ref }), ...changes }, 'replace');
  };
  const moveAmong = (indexes: number[], backwards = false): void =>
    moveTo(
      backwards
        ? (indexes.findLast((index) => index < current) ?? indexes.at(-1))
        : (indexes.find((index) => index > current) ?? indexes[0]),
    );
  const find = (text: string): void => {
    const holding = text ? log.holding(foldCase(text)) : [];
    moveTo(holding.find((index) => index >= current) ?? holding[0], { find: text });
  };
  const toggleWraps = (): void => {
    setWrapsLines(!wraps);
    setWraps(!wraps);
  };
  useKeys(
    () => scroller.current,
    ({ key }) => {
      const row = rows[current];
      const position = visible.indexOf(current);
      if (STEPS[key]) moveTo(visible[position < 0 ? 0 : position + STEPS[key]]);
      else if (key === 'n' || key === 'N') moveAmong(matches, key === 'N');
      else if (key === 'e' || key === 'E') moveAmong(errors, key === 'E');
      else if (key === 'w') toggleWraps();
      else if (key === 'Enter' && row?.group?.start === current) toggle(row.group);
      else if (row && (key === 'Enter' || key === 's'))
        change({ step: place.step, line: row.ref, ref: row.ref, tab: key === 's' ? 'seen' : undefined });
      else return false;
      // Enter then goes to the line, and not to the link or button that was clicked last.
      scroller.current?.focus({ preventScroll: true });
      return true;
    },
  );
  const onFindKey = (event: KeyboardEvent): void => {
    if (event.key === 'Enter') moveAmong(matches, event.shiftKey);
    if (event.key !== 'Escape') return;
    event.preventDefault();
    scroller.current?.focus();
  };

  const lineAt = (position: number): JSX.Element => {
    const index = visible[position];
    if (index === undefined)
      return <PreviewLine text={preview[position - visible.length]!} leads={position === visible.length} />;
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
        needles={needles}
        current={index === current}
        fold={fold}
      />
    );
  };

  return (
    <section class="step-log">
      <header class="row">
        <h2 class="cut">{title}</h2>
        <span class="faint count">
          {complete ? plural(size, 'record') : `Loading ${plural(step.lines, 'record')}…`}
        </span>
        <span class="find end">
          <span class="faint" role="status">
            {(needle || matches.length > 0) && `${matches.indexOf(current) + 1} of ${matches.length}`}
          </span>
          <input
            type="search"
            aria-label="Find in this step"
            placeholder="Find in this step"
            value={place.find ?? ''}
            onInput={(event) => find(event.currentTarget.value)}
            onKeyDown={onFindKey}
          />
        </span>
        {matches.length > 1 && (
          <button class="button" title="Next match (n)" onClick={() => moveAmong(matches)}>
            Next match
          </button>
        )}
        {errors.length > 1 && (
          <button class="button" title="Next error (e)" onClick={() => moveAmong(errors)}>
            Next error
          </button>
        )}
        <button
          class="button square"
          aria-label="Unfold all"
          title="Unfold all"
          aria-pressed={allOpen}
          onClick={toggleAll}
        >
          <Icon name="unfold" />
        </button>
        <button
          class="button square"
          aria-label="Wrap long lines"
          title="Wrap long lines (w)"
          aria-pressed={wraps}
          onClick={toggleWraps}
        >
          <Icon name="wrap" />
        </button>
        <LogActions job={job.key} step={place.step} name={`${jobTitle(job.attributes)} ${title}`} />
        <GitHubLink url={gitHubUrl(job.attributes, step.number, rows[current]?.number)} />
      </header>
      {rows.length >= MAX_ROWS && (
        <p class="banner">
          These are the first {plural(rows.length, 'line')}. Download the step for the rest.
        </p>
      )}
      {error && <Problem error={error} />}
      {complete && rows.length + preview.length === 0 ? (
        <Notice title={step.result === 'skip' ? 'This step was skipped' : 'This step has no lines'} />
      ) : (
        <VirtualList
          scroller={scroller}
          label={`Lines of ${title}`}
          count={visible.length + preview.length}
          row={lineAt}
          wraps={wraps}
          reveal={{ position: visible.indexOf(current), occasion: `${current} ${visit} ${needle}` }}
          follows={isRunning && current < 0}
        />
      )}
    </section>
  );
}
