// `demo acme/shop`: an import into the demo's own store.
import { log } from '../../common/log.ts';
import { userGitHubSettings } from '../../import/api/user-credentials.ts';
import { parseSince } from '../../import/choice/filters.ts';
import { checkHosts, parseTarget, titleOf } from '../../import/choice/targets.ts';
import { type ImportSummary, startImport } from '../../import/importer.ts';
import { watchImport } from '../import/import-progress.ts';

export type PreparedImport = (endpoint: string, signal: AbortSignal) => Promise<ImportSummary>;

/** A store that shares two cores with the import can be slow to answer. */
const GRACE_MS = 120_000;

/** Throws a UsageError for a wrong word or a missing token, before any store is started. */
export function prepareImport(words: string[], since: string, given: NodeJS.ProcessEnv): PreparedImport {
  const targets = words.map(parseTarget);
  const sinceMs = parseSince(since);
  const github = userGitHubSettings({}, given);
  checkHosts(targets, github.apiUrl);
  // The OTEL_* variables describe some other back end.
  const others = Object.fromEntries(Object.entries(given).filter(([name]) => !name.startsWith('OTEL_')));
  return async (endpoint, signal) => {
    const env = { ...others, OTEL_EXPORTER_OTLP_ENDPOINT: endpoint };
    log.info(`Importing ${targets.map(titleOf).join(', ')}, newest runs first. The page fills as they come.`);
    const importer = await startImport({ targets, sinceMs, github, env, graceMs: GRACE_MS });
    if (signal.aborted) importer.stop();
    signal.addEventListener('abort', () => importer.stop());
    return watchImport(importer, {});
  };
}
