import { createReadStream } from 'node:fs';
import { codeOf, messageOf, UsageError } from '../common/errors.ts';
import { printable } from '../common/text.ts';
import { wantsColour } from './colour.ts';
import { defineCommand } from './command.ts';
import { explainLog, type LogFailure } from './explain-input.ts';
import { failureAsJson, failureAsText } from './explain-output.ts';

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

export const command = defineCommand({
  usage: '[FILE] [flags]',
  about:
    "Says why a job failed. It reads a log downloaded from GitHub, the output of `gh run view --log-failed`, or any build's output, from FILE or from stdin.",
  examples: [
    'runnertap explain job.log',
    'gh run view --log-failed | runnertap explain',
    'make 2>&1 | runnertap explain --json',
  ],
  flags: { json: { help: 'Print one JSON object, with cause, kind and fingerprint.' } },
  takesWords: true,
  async run({ json }, words) {
    if (words.length > 1) throw new UsageError(`explain reads one log, and was given ${words.length}.`);
    const failure = await explainFile(words[0]);
    const hasColour = wantsColour(process.env, process.stdout.isTTY);
    console.log(json ? failureAsJson(failure) : failureAsText(failure, hasColour));
    return 0;
  },
});
