// What the runner, its actions and other CI systems say.
import type { StepEnd } from '../failure.ts';
import { cause, error, hint, noise, status, success, wrapper, type Pattern, type Tools } from '../pattern.ts';

const CANCELLED = status(
  'cancelled',
  /^The operation was canceled\.$|^The run was canceled by /,
  '##[error]The operation was canceled.',
);
const TIMED_OUT = cause(
  'timeout',
  /^The action (?:'.*' )?has timed out|^The job (?:running on .* )?has exceeded the maximum execution time|^The job exceeded the maximum time limit|^No output has been received in the last|^Build timed out \(after/,
  "##[error]The action 'Test' has timed out after 5 minutes.",
);
const SHUT_DOWN = cause(
  'runner',
  /^The runner has received a shutdown signal|^Operating system is shutting down|^The (?:self-hosted|hosted) runner.* lost communication with the server/,
  '##[error]The runner has received a shutdown signal. This can happen when the runner service is stopped.',
);

/** Lines that say how a step was ended from outside. */
export const ENDING_PATTERNS = new Map<Pattern, StepEnd>([
  [CANCELLED, 'cancelled'],
  [TIMED_OUT, 'timed-out'],
  [SHUT_DOWN, 'runner-died'],
]);

export const RUNNER: Tools = {
  runner: [
    CANCELLED,
    TIMED_OUT,
    SHUT_DOWN,
    error(
      'resource',
      /^Process completed with exit code 137\b/,
      '##[error]Process completed with exit code 137.',
    ),
    hint(
      'timeout',
      /^Process completed with exit code 124\b/,
      '##[error]Process completed with exit code 124.',
    ),
    wrapper(
      'crash',
      /^Process completed with exit code (?:13[2469]|-1073\d+)\b/,
      '##[error]Process completed with exit code 139.',
    ),
    status(
      'other',
      /^(?:Error: )?Process completed with exit code|^Docker \w+ failed with exit code/,
      '##[error]Process completed with exit code 1.',
    ),
    status(
      'other',
      /^(?:\w[\w ]{0,40}: ){0,3}The process '[^']*' failed with exit code|^Action failed with "The process|^Final attempt failed|^Child_process exited with error/,
      "##[error]The process '/usr/bin/git' failed with exit code 128",
    ),
    cause(
      'configuration',
      /^(?:Error: )?Input required and not supplied: |^Unable to resolve action |^Can't find 'action\.yml'|^The template is not valid|^Unable to process file command|^This request has been automatically failed because|^An error occurred trying to start process/,
      '##[error]Input required and not supplied: token',
    ),
    cause(
      'runner',
      /^Failed to initialize container |^Executing the custom container implementation failed|^Failed to download (?:action|archive) /,
      '##[error]Failed to initialize container postgres:16',
    ),
    noise(
      /^##\[(?:group|command|section|notice)\]|^\[command\]|^::(?:group|endgroup|debug|notice|set-output)\b|^Node(?:\.js)? \d+ (?:actions are|is being) deprecated|^The `[\w-]+` command is deprecated/,
      '[command]/usr/bin/git version',
    ),
  ],
  "GitHub's actions": [
    cause(
      'dependency',
      /^The version '.*' with architecture .* was not found|^Unable to find \w+ version |^Could not find satisfied version for /,
      "##[error]Unable to find Node version '99' for platform linux and architecture x64.",
    ),
    cause(
      'configuration',
      /^Dependencies lock file is not found|^Some specified paths were not resolved|^No file in \S+ matched to |^The specified \w+ version file at|^Unable to locate executable file: |^Unable to download artifact/,
      '##[error]Dependencies lock file is not found in /app. Supported file patterns: package-lock.json',
    ),
  ],
  dependabot: [
    cause(
      'dependency',
      /^\| (?:Type|Dependency) +\| (?:Details|Error Type) /,
      "Dependabot encountered '1' error(s) during execution\n| Type | Details |\n+------+---------+\n| dependency_file_not_found | {",
      { below: true, within: /^Dependabot encountered/ },
    ),
  ],
  'other CI systems': [
    status(
      'other',
      /^The command ".* (?:exited with [1-9]|failed[. ])|^Build step '.*' marked build as failure|^(?:Bash|PowerShell) exited with code|^ERROR: script returned exit code/,
      'The command "make test" exited with 2.',
    ),
    success(/^The command ".* exited with 0\.$/, 'The command "make lint" exited with 0.'),
    cause(
      'resource',
      /^The job exceeded the maximum log length|^The log length has exceeded the limit/,
      'The job exceeded the maximum log length, and has been terminated.',
    ),
    noise(
      /^Check the details on how to adjust your build|^The build has been terminated/,
      'The build has been terminated',
    ),
  ],
};
