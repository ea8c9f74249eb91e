import { accessSync, constants, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf } from '../common/files.ts';
import { isWhole, type JobFacts } from '../common/job-facts.ts';
import { plural } from '../common/units.ts';
import { WorkerFiles } from '../ship/folder/worker-files.ts';
import { traceLogKind } from '../runner/file-names.ts';
import { FolderPattern } from '../ship/tail/folder-pattern.ts';
import { fail, type Finding, note, ok } from './finding.ts';

const KNOWN_VERSIONS = { first: 273, last: 336 };
const MAX_FOLDERS = 5;
const WANTED_FACTS = {
  repository: 'repository',
  workflow: 'workflow',
  runId: 'run id',
  jobName: 'job name',
  jobId: 'job id',
};

function checkAccess(folder: string): Finding | string[] {
  let path = folder;
  try {
    const logs = readdirSync(folder).filter(traceLogKind).sort();
    const pages = join(folder, 'pages');
    const somePages = existsSync(pages)
      ? readdirSync((path = pages))
          .slice(0, 10)
          .map((name) => join(pages, name))
      : [];
    for (path of [...logs.slice(-1).map((name) => join(folder, name)), ...somePages]) {
      if (existsSync(path)) accessSync(path, constants.R_OK);
    }
    if (logs.length === 0 && existsSync(join(folder, '_diag'))) {
      return fail('folder', `${folder} is the runner's own folder. Give --diag ${join(folder, '_diag')}.`);
    }
    return logs;
  } catch (error) {
    return fail(
      'folder',
      `Cannot read ${path}: ${causeOf(error)}. Run runnertap as the runner's user, or as one that may read its files.`,
    );
  }
}

function checkVersion(version: string | undefined): Finding {
  const { first, last } = KNOWN_VERSIONS;
  const minor = Number(/^2\.(\d+)\./.exec(version ?? '')?.[1]);
  if (minor >= first && minor <= last) return ok('runner', `Version ${version}.`);
  const named =
    version === undefined
      ? 'The Worker log names no version'
      : `Version ${version} is outside 2.${first} to 2.${last}, whose logs are known`;
  return note('runner', `${named}. Its lines are shipped, but some labels may be missing.`);
}

function checkLabels(facts: JobFacts): Finding {
  const { repository, workflow, runId, jobName } = facts;
  if (!repository && !runId) {
    return fail(
      'labels',
      "The last job's message cannot be read, so its lines would go without labels. Update runnertap, or report the runner's version.",
    );
  }
  const job = `The last job is "${jobName}" of ${repository}, in run ${runId} of "${workflow}".`;
  const lacking = Object.entries(WANTED_FACTS).filter(
    ([fact]) => !isWhole(facts[fact as keyof typeof WANTED_FACTS]),
  );
  if (lacking.length === 0) return ok('labels', job);
  return note(
    'labels',
    `${job} Missing or masked: ${lacking.map(([, name]) => name).join(', ')}. With a GitHub token, the API may supply them.`,
  );
}

function checkFolder(folder: string): Finding[] {
  const logs = checkAccess(folder);
  if (!Array.isArray(logs)) return [logs];
  if (logs.length === 0)
    return [
      note('folder', `${folder} holds no runner's log yet. Check that the runner writes its _diag here.`),
    ];
  const readable = ok('folder', `${folder} can be read.`);
  const workers = new WorkerFiles(
    folder,
    new Map(),
    { notBefore: 0, newestOnly: true, diagnostics: false },
    () => undefined,
  );
  workers.update(logs.filter((name) => traceLogKind(name) === 'Worker'));
  workers.read(true);
  const file = workers.open.find(({ name }) => name === workers.ownLog);
  for (const open of workers.open) workers.close(open, false, new Map());
  if (!file)
    return [readable, note('runner', 'No job has run yet, so its version and labels cannot be checked.')];
  return [readable, checkVersion(file.parser.version), checkLabels(file.timeline?.message.facts ?? {})];
}

/** The folders and their permissions, the runner's version, and the last job's labels. */
export function checkRunners(patterns: string[]): Finding[] {
  return patterns.flatMap((pattern) => {
    const folders = new FolderPattern(pattern).find();
    if (folders.length === 0) {
      return fail(
        'folder',
        `No folder is at ${pattern}. Give the _diag folder beside the runner's bin, and check that its volume is mounted and may be read.`,
      );
    }
    const rest = folders.length - MAX_FOLDERS;
    const unchecked =
      rest > 0 ? [note('folder', `${plural(rest, 'more folder')} at ${pattern} went unchecked.`)] : [];
    return [...folders.slice(0, MAX_FOLDERS).flatMap(checkFolder), ...unchecked];
  });
}
