import { log } from '../../common/log.ts';
import type { Importer, ImportSummary } from '../../import/importer.ts';
import { reportOf } from '../../import/report.ts';
import { showProgress } from '../shared/progress.ts';

const LOG_EVERY_MS = 5000;
const LOG_WAIT_EVERY_MS = 60_000;

/** Where no terminal keeps a line of status, a message now and then does the same. */
function logProgress(importer: Importer): () => void {
  let last = { counts: '', at: 0 };
  const timer = setInterval(() => {
    const text = importer.describe();
    const counts = text.replace(/(?<=lines?), .*/, '');
    if (importer.isIdle || (counts === last.counts && performance.now() - last.at < LOG_WAIT_EVERY_MS))
      return;
    last = { counts, at: performance.now() };
    log.info(`${text}.`);
  }, LOG_EVERY_MS);
  return () => clearInterval(timer);
}

/** Shows an import's progress until it ends, and then what came of it. */
export async function watchImport(
  importer: Importer,
  { stateDir, mayRedraw = true }: { stateDir?: string; mayRedraw?: boolean },
): Promise<ImportSummary> {
  const stop =
    mayRedraw && process.stderr.isTTY ? showProgress(() => importer.describe()) : logProgress(importer);
  const summary = await importer.finished.finally(stop);
  const { notes, problems } = reportOf(summary, stateDir);
  notes.forEach(log.info);
  problems.forEach(log.error);
  return summary;
}
