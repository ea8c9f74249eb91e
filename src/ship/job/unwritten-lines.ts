// A killed worker leaves its step's page and the job's page cut inside a line, either one further on.
// Where the runner's verbose trace is on, the Worker log also holds what reached neither.
import { KIB } from '../../common/units.ts';
import type { TracedLine } from '../../runner/traced-output.ts';
import type { Step, WorkerTimeline } from '../../runner/worker-timeline.ts';
import { lineText, MAX_MESSAGE_BYTES, withoutColours } from '../../runner/page.ts';
import { SECOND, stampTime } from '../../runner/stamp.ts';
import type { JobPageReader } from './job-page-reader.ts';
import { scanLines } from './scan-lines.ts';
import type { PageSet } from './page-set.ts';
import type { UnwrittenLine, StepLabels } from '../../export/records/sink.ts';
import { passes } from './line-order.ts';
import { StepLog } from './step-log.ts';
import type { StepLogs } from './step-logs.ts';

export interface LabelledLine extends UnwrittenLine {
  step: StepLabels | undefined;
  stepIndex: number | undefined;
}

const LOOK_BACK_BYTES = 12 * KIB;
/** A line is traced within this time of being stamped. */
const TRACE_DELAY = SECOND / 10;

function cutLine(pages: PageSet, position: number, fallbackTime: number): UnwrittenLine | undefined {
  const bytes = pages.at(position)?.read(position, MAX_MESSAGE_BYTES);
  const text = bytes && lineText(bytes);
  return text ? { text, time: stampTime(bytes, 0, 0) || fallbackTime } : undefined;
}

/** The whole lines just before `position`, less the empty ones, which the trace leaves out. */
export function linesBefore(pages: PageSet, position: number): UnwrittenLine[] {
  return pages.rangesBetween(0, position, LOOK_BACK_BYTES).flatMap(([from, to]) => {
    const page = pages.at(from)!;
    return scanLines(page, from, to, 0)
      .slice(from > page.start ? 1 : 0)
      .map((line) => ({ text: lineText(page.read(line.from, line.to - line.from)), time: line.time }))
      .filter(({ text }) => text);
  });
}

/**
 * The traced lines that come after `written`. Where lines repeat, the place that fits best is taken, and of those the
 * latest that the times allow. Where the trace has skipped the written lines, `isLater` decides by a line's time.
 */
export function tracedAfter(
  traced: TracedLine[],
  written: UnwrittenLine[],
  cut: string,
  isLater: (time: number) => boolean,
): TracedLine[] {
  const lines = traced
    .map((line) => ({ ...line, text: withoutColours(line.text) }))
    .filter(({ text }) => text);
  const lastTime = written.at(-1)?.time ?? 0;
  let best = { agreed: 0, end: 0 };
  for (let end = 1; end <= lines.length; end++) {
    let agreed = 0;
    while (agreed < end && lines[end - 1 - agreed]!.text === written.at(-1 - agreed)?.text) agreed++;
    const isTooLate = best.agreed > 0 && lines[end - 1]!.time > lastTime + TRACE_DELAY;
    if (agreed > 0 && agreed >= best.agreed && !isTooLate && (lines[end]?.text ?? cut).startsWith(cut))
      best = { agreed, end };
  }
  if (best.agreed > 0 || written.length === 0) return lines.slice(best.end);
  return lines.filter(({ text, time }) => isLater(time) && !written.some((line) => line.text === text));
}

/** What is left to ship of a job whose worker is gone, once every whole line has been. */
export function unwrittenLines(
  timeline: WorkerTimeline,
  steps: StepLogs,
  jobPage: JobPageReader,
): LabelledLine[] {
  const inJobPage = linesBefore(jobPage.pages, jobPage.position);
  /** Each step's cut line, and the job page's if it has no step. */
  const cutLines = new Map<Step | StepLog | undefined, UnwrittenLine>();
  const running = timeline.steps.filter(({ endedAt }) => endedAt === undefined);
  const [step] = running.length === 1 ? running : [];
  const stepLog = step && steps.logOf(step);

  for (const other of steps.active.filter(({ state }) => state === 'drained')) {
    const cut = cutLine(other.pages, other.position, other.cursor.time);
    const overtaken =
      jobPage.latestHadNoStep &&
      inJobPage.some(({ text, time }) => cut && time >= cut.time && text.startsWith(cut.text));
    if (cut && !overtaken) cutLines.set(other.step ?? other, { ...cut, line: other.cursor.line });
  }

  const line = jobPage.latestHadNoStep ? undefined : (stepLog?.cursor.line ?? 1);
  const jobPageIsBehind = steps.active.some(({ shipped }) => !shipped.isEmpty);
  const jobCut = jobPageIsBehind ? undefined : cutLine(jobPage.pages, jobPage.position, timeline.lastEntryAt);
  if (jobCut && ![...cutLines.values()].some(({ text }) => text.startsWith(jobCut.text))) {
    for (const [owner, { text }] of cutLines) if (jobCut.text.startsWith(text)) cutLines.delete(owner);
    cutLines.set(step, { ...jobCut, line: step && line });
  }

  let traced: UnwrittenLine[] = [];
  if (step && !timeline.hasBackgroundSteps) {
    const ownPageLeads = stepLog?.state === 'drained' && !jobPage.latestHadNoStep;
    const isOfStep = ({ time }: UnwrittenLine): boolean =>
      passes(timeline.earliest(step), inJobPage.at(-1)!.time, time);
    const written = ownPageLeads
      ? linesBefore(stepLog.pages, stepLog.position)
      : inJobPage.filter((line) =>
          timeline.clockWentBack && stepLog ? isOfStep(line) : line.time >= timeline.earliest(step),
        );
    const cut = cutLines.get(step);
    const notBefore = cut?.time ?? written.at(-1)?.time ?? 0;
    // The trace's times are whole seconds.
    const isLater = (time: number): boolean => time + SECOND > written.at(-1)!.time;
    traced = tracedAfter(timeline.traced.lines, written, cut?.text ?? '', isLater).map(
      ({ text, time }, index) => ({
        text,
        time: Math.max(time, notBefore) + index,
        line: line && line + index,
      }),
    );
    if (cut && traced[0]?.text.startsWith(cut.text)) cutLines.delete(step);
  }
  const labelled = (owner: Step | StepLog | undefined, unwritten: UnwrittenLine): LabelledLine =>
    owner instanceof StepLog
      ? { ...unwritten, step: owner.labels(timeline), stepIndex: undefined }
      : { ...unwritten, step: owner && steps.labelsOf(owner), stepIndex: owner?.index };
  return [
    ...[...cutLines].map(([owner, cut]) => labelled(owner, cut)),
    ...traced.map((one) => labelled(step, one)),
  ];
}
