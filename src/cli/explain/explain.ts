import { createReadStream, existsSync } from 'node:fs';
import { codeOf, messageOf, UsageError } from '../../common/errors.ts';
import { printable } from '../../common/text.ts';
import { painter } from '../shared/colour.ts';
import { defineCommand } from '../command.ts';
import { explainLog, type LogFailure } from './explain-input.ts';
import { failureAsJson, failureAsText } from './explain-output.ts';
import { explainStored } from './explain-stored.ts';
import { connectionOf, exitWhenPipeCloses, SERVER_FLAGS, withTokenAdvice } from '../shared/server-flags.ts';

const READ_ERRORS: Record<string, string> = {
  ENOENT: 'does not exist',
  EISDIR: 'is a folder. Name the log of one job',
  EACCES: 'may not be read by this user',
};

async function explainFile(path: string | undefined): Promise<LogFailure | undefined> {
  if (path === undefined && process.stdin.isTTY)
    throw new UsageError('Name a log file, or pipe a log in. See --help.');
  const isStdin = path === undefined || path === '-';
  const what = isStdin ? 'The input' : printable(path);
  try {
    return await explainLog(isStdin ? process.stdin : createReadStream(path), what);
  } catch (error) {
    const code = codeOf(error);
    if (!code) throw error;
    throw new UsageError(`${what} ${READ_ERRORS[code] ?? `cannot be read: ${printable(messageOf(error))}`}.`);
  }
}

/** A URL, an id, a commit or a job's key. A file of that name comes first. */
const namesStoredJob = (word: string): boolean =>
  /^(?:https?:\/\/|[\w.-]+\/[\w./-]+\/actions\/runs\/|\d+$|[\da-f]{7,40}$)/i.test(word) && !existsSync(word);

export const command = defineCommand({
  usage: '[FILE | URL | ID] [flags]',
  about:
    "Says why a job failed. It reads a log downloaded from GitHub, the output of `gh run view --log-failed`, or any build's output, from FILE or from stdin.\n" +
    "Given a job's or a run's URL or id, or a commit, it asks a runnertap serve, which also says whose fault it is.",
  examples: [
    'runnertap explain job.log',
    'gh run view --log-failed | runnertap explain',
    'make 2>&1 | runnertap explain --json',
    'runnertap explain https://github.com/acme/shop/actions/runs/14460881260',
    'runnertap explain --branch fix-cart --repo acme/shop',
  ],
  flags: {
    json: { help: 'Print one JSON object, with cause, kind and fingerprint.' },
    branch: { value: 'NAME', help: "Explain this branch's latest failed run, from the server." },
    repo: { value: 'OWNER/NAME', help: 'The repository of --branch.' },
    ...SERVER_FLAGS,
  },
  takesWords: true,
  async run(flags, words) {
    if (words.length > 1) throw new UsageError(`explain reads one log, and was given ${words.length}.`);
    const [{ json, branch, repo }, target] = [flags, words[0]];
    const paint = json ? undefined : painter();
    exitWhenPipeCloses();
    if (target === undefined ? branch !== undefined : namesStoredJob(target)) {
      const connection = connectionOf(flags);
      await explainStored(connection, target ? { target } : { branch, repo }, paint).catch(
        (error: unknown) => {
          throw withTokenAdvice(error, connection);
        },
      );
    } else {
      const failure = await explainFile(target);
      console.log(paint ? failureAsText(failure, paint) : failureAsJson(failure));
    }
    return 0;
  },
});
