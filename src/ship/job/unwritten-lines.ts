// A killed worker leaves its step's page and the job's page cut inside a line, either one further on.
// Where the runner's verbose trace is on, the Worker log also holds what reached neither.
import { KIB } from '../../common/units.ts';
import type { WorkerTimeline, TracedLine } from '../../runner/worker-timeline.ts';
import { lineText, MAX_MESSAGE_BYTES, withoutColours } from '../../runner/page.ts';
import { SECOND, stampTime } from '../../runner/stamp.ts';
import type { JobPageReader } from './job-page-reader.ts';
import { scanLines } from './scan-lines.ts';
import type { PageSet } from './page-set.ts';
import type { UnwrittenLine, StepLabels } from '../../export/records/sink.ts';
import { labelsOf } from './step-log.ts';
import type { StepLogs } from './step-logs.ts';

export interface LabelledLine extends UnwrittenLine {
  step: StepLabels | undefined;
}

const LOOK_BACK_BYTES = 12 * KIB;

function cutLine(pages: PageSet, position: number, fallbackTime: number): UnwrittenLine | undefined {
  const bytes = pages.at(position)?.read(position, MAX_MESSAGE_BYTES);
  const text = bytes && lineText(bytes);
  return text ? { text, time: stampTime(bytes, 0, 0) || fallbackTime } : undefined;
}

/** The whole lines just before `position`, less the empty ones, which the trace leaves out. */
function linesBefore(pages: PageSet, position: number): UnwrittenLine[] {
  const page = pages.at(position);
  if (!page) return [];
  const from = Math.max(page.start, position - LOOK_BACK_BYTES);
  return scanLines(page, from, position, { time: 0, origin: page.firstTime ?? 0 })
    .slice(from > page.start ? 1 : 0)
    .map((line) => ({ text: lineText(page.read(line.from, line.to - line.from)), time: line.time }))
    .filter(({ text }) => text);
}

/** The traced lines that come after `written`. Where lines repeat, the latest place that fits best is taken. */
function tracedAfter(traced: TracedLine[], written: UnwrittenLine[], cut: string): TracedLine[] {
  const lines = traced
    .map((line) => ({ ...line, text: withoutColours(line.text) }))
    .filter(({ text }) => text);
  let best = { agreed: 0, end: 0 };
  for (let end = 1; end <= lines.length; end++) {
    let agreed = 0;
    while (agreed < end && lines[end - 1 - agreed]!.text === written.at(-1 - agreed)?.text) agreed++;
    if (agreed > 0 && agreed >= best.agreed && (lines[end]?.text ?? cut).startsWith(cut))
      best = { agreed, end };
  }
  if (best.agreed > 0 || written.length === 0) return lines.slice(best.end);
  // The trace skips lines during a burst, and its times are whole seconds.
  const unseen = lines.filter(({ text }) => !written.some((line) => line.text === text));
  return unseen.filter(({ time }) => time + SECOND > written.at(-1)!.time);
}

/** What is left to ship of a job whose worker is gone, once every whole line has been. */
export function unwrittenLines(
  timeline: WorkerTimeline,
  steps: StepLogs,
  jobPage: JobPageReader,
): LabelledLine[] {
  const inJobPage = linesBefore(jobPage.pages, jobPage.position);
  const words = new Map<StepLabels | undefined, UnwrittenLine>();
  const running = timeline.steps.filter(({ endedAt }) => endedAt === undefined);
  const [step] = running.length === 1 ? running : [];
  const stepLog = step && steps.logOf(step);
  const labels = stepLog?.labels(timeline) ?? (step && labelsOf(timeline, step));

  for (const other of steps.active.filter(({ drained }) => drained)) {
    const cut = cutLine(other.pages, other.position, other.cursor.time);
    const overtaken =
      jobPage.latestHadNoStep &&
      inJobPage.some(({ text, time }) => cut && time >= cut.time && text.startsWith(cut.text));
    if (cut && !overtaken)
      words.set(other === stepLog ? labels : other.labels(timeline), { ...cut, line: other.cursor.line });
  }

  const line = jobPage.latestHadNoStep ? undefined : (stepLog?.cursor.line ?? 1);
  const jobPageIsBehind = steps.active.some(({ shipped }) => !shipped.isEmpty);
  const jobCut = jobPageIsBehind ? undefined : cutLine(jobPage.pages, jobPage.position, timeline.lastEntryAt);
  if (jobCut && ![...words.values()].some(({ text }) => text.startsWith(jobCut.text))) {
    for (const [owner, { text }] of words) if (jobCut.text.startsWith(text)) words.delete(owner);
    words.set(labels, { ...jobCut, line: labels && line });
  }

  let traced: UnwrittenLine[] = [];
  if (step && !timeline.hasBackgroundSteps) {
    const ownPageLeads = stepLog?.drained && !jobPage.latestHadNoStep;
    const written = ownPageLeads
      ? linesBefore(stepLog.pages, stepLog.position)
      : inJobPage.filter(({ time }) => time >= timeline.earliest(step));
    const cut = words.get(labels);
    const notBefore = cut?.time ?? written.at(-1)?.time ?? 0;
    traced = tracedAfter(timeline.traced, written, cut?.text ?? '').map(({ text, time }, index) => ({
      text,
      time: Math.max(time, notBefore) + index,
      line: line && line + index,
    }));
    if (cut && traced[0]?.text.startsWith(cut.text)) words.delete(labels);
  }
  return [
    ...[...words].map(([owner, word]) => ({ ...word, step: owner })),
    ...traced.map((word) => ({ ...word, step: labels })),
  ];
}
