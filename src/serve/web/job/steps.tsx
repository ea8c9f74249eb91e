import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { NO_STEP } from '../../../query/api/client.ts';
import type { JobDetail, Step } from '../../../query/api/results.ts';
import { compact, duration, secondsOf } from '../shared/format.ts';
import { isShortcut, moveFocus, STEPS, useKeys } from '../shared/keys.ts';
import { go, Link, type Place, selectionOf } from '../shared/location.tsx';
import { Result, resultOf, toneOf } from '../shared/result.tsx';
import type { Matches } from './use-matches.ts';

export const nameOf = ({ id, name }: Step): string => name || (id ? 'Unnamed step' : 'Lines of no step');

interface Props {
  detail: JobDetail;
  shown: Step | undefined;
  place: Place;
  found: Matches;
}

export function Steps({ detail: { job, steps }, shown, place, found }: Props): JSX.Element {
  const list = useRef<HTMLElement>(null);
  const start = Date.parse(job.start);
  const length = Math.max(1, Date.parse(job.end) - start);
  const percent = (milliseconds: number): string =>
    `${Math.max(0, Math.min(100, (milliseconds / length) * 100))}%`;
  const placeOf = ({ id }: Step): Place => ({ ...selectionOf(place), job: job.key, step: id || NO_STEP });
  useLayoutEffect(() => {
    const box = list.current!;
    const top = box.querySelector<HTMLElement>('[aria-current]')?.offsetTop ?? 0;
    if (top < box.scrollTop || top > box.scrollTop + box.clientHeight - 32)
      box.scrollTop = top - box.clientHeight / 2;
  }, [shown?.id]);
  useKeys(
    () => null,
    ({ key }) => {
      const next = shown && steps[steps.indexOf(shown) + ({ ']': 1, '[': -1 }[key] ?? NaN)];
      if (next) go(placeOf(next));
      return next;
    },
  );
  // Once a step is open, j and k are its lines'. The arrows stay with the list that has the focus.
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!event.key.startsWith('Arrow') || !STEPS[event.key] || !isShortcut(event)) return;
    event.preventDefault();
    moveFocus(list.current!, STEPS[event.key]!);
  };
  return (
    <nav class="steps" aria-label="Steps" ref={list} onKeyDown={onKeyDown}>
      {steps.map((step) => {
        const result = step.result ?? (step.id && !job.result ? resultOf(job) : undefined);
        const took = secondsOf(step) * 1000;
        // A step's last record is the event of its end, while its first line may come long after its start.
        const offset = Date.parse(step.end) - took - start;
        const matches = found.records.filter((record) => (record.step ?? '') === step.id).length;
        return (
          <Link
            key={step.id}
            data-row={step.id || NO_STEP}
            to={placeOf(step)}
            current={step === shown}
            title={nameOf(step)}
          >
            <Result result={result} />
            <span class="titled">
              <span class="cut">{nameOf(step)}</span>
              {matches > 0 && <mark title="Matches of the query">{compact(matches)}</mark>}
            </span>
            <span class="track" aria-hidden="true">
              {step.id && result !== 'skip' && (
                <i class={toneOf(result)} style={{ left: percent(offset), width: percent(took) }} />
              )}
            </span>
            <span class="faint number">{step.id && result !== 'skip' && duration(took / 1000)}</span>
          </Link>
        );
      })}
    </nav>
  );
}
