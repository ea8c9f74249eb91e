import type { DiagnosticLog } from './diagnostics.ts';
import type { Job } from '../job/job.ts';
import type { Listener } from './listener.ts';
import type { JobSink, Sink } from '../../export/records/sink.ts';
import { LABEL_WAIT_MS } from '../job/step-logs.ts';
import type { WorkerFile } from './worker-files.ts';

const NEW_ENTRY_MS = 10_000;

/** Gives each entry of a folder's Worker and Runner logs the labels of its job, or else those of the runner. */
export class FolderDiagnostics {
  readonly #sink: Sink;
  readonly #listener: Listener;
  readonly #notBefore: number;
  readonly #runner: JobSink;
  #runnerName: string | undefined;

  constructor(folder: string, sink: Sink, listener: Listener, notBeforeMs: number) {
    this.#sink = sink;
    this.#listener = listener;
    this.#notBefore = notBeforeMs * 1000;
    this.#runner = sink.openJob({ folder, facts: {}, startedAt: 0 });
  }

  get ready(): boolean {
    return this.#runner.ready;
  }

  /** Ships a chunk of each log. Returns whether any got further. */
  pump(jobs: Job[], workerFiles: WorkerFile[], finishing: boolean): boolean {
    const runnerName = this.#listener.log.runnerNameAt(Infinity);
    if (runnerName !== this.#runnerName)
      this.#runner.relabel({ runnerName: (this.#runnerName = runnerName) });
    if (!this.ready || jobs.some(({ sink }) => sink?.ready === false)) return false;

    const runningAt = (time: number): JobSink | undefined =>
      jobs.findLast(({ timeline }) =>
        timeline.periods.some(
          ([from, to], index, { length }) =>
            from <= time && time <= (index < length - 1 ? to : (timeline.endedAt ?? Infinity)),
        ),
      )?.sink;
    const moved = this.#listener.diagnostics.map((diagnostics) =>
      this.#pumpLog(diagnostics, finishing, runningAt),
    );
    for (const { timeline, diagnostics, reader } of workerFiles) {
      const sink = jobs.find((job) => job.timeline === timeline)?.sink;
      const isLabelled = timeline
        ? sink
        : finishing || performance.now() - reader.file.changedAt > LABEL_WAIT_MS;
      if (diagnostics && isLabelled)
        moved.push(this.#pumpLog(diagnostics, finishing || Boolean(timeline?.completed), () => sink));
    }
    return moved.includes(true);
  }

  #pumpLog(
    diagnostics: DiagnosticLog,
    isComplete: boolean,
    sinkAt: (time: number) => JobSink | undefined,
  ): boolean {
    if (!this.#sink.hasRoom()) return true;
    return diagnostics.pump(isComplete, (entry) => {
      const sink = sinkAt(entry.time);
      // Once the clock has been set back, a new entry can be dated before our start.
      const isNew = entry.time >= Math.min(this.#notBefore, (Date.now() - NEW_ENTRY_MS) * 1000);
      if (sink || isNew) (sink ?? this.#runner).writeDiagnostic(entry);
    });
  }
}
