// JavaScript's compilers, bundlers, linters and package managers.
import {
  warning,
  ANY_LINE,
  cause,
  fault,
  hint,
  noise,
  status,
  success,
  wrapper,
  type Tools,
} from '../pattern.ts';

export const JAVASCRIPT: Tools = {
  tsc: [
    cause(
      'compile',
      /\berror (?:TS|NG)\d+: |^TS\d{4,5}: |^\[tsl\] ERROR in /,
      "src/cart.ts(12,7): error TS2322: Type 'string' is not assignable to type 'number'.",
    ),
    status(
      'compile',
      /^Found [1-9]\d* errors?(?: in |\.$)/,
      'Found 2 errors in the same file, starting at: src/cart.ts:12',
    ),
  ],
  eslint: [
    cause(
      'lint',
      /^\d+:\d+ +(?:error|✖|Error:) +\S|^Line \d+:\d+: +\S/,
      "/app/src/cart.js\n  3:7  error  'tax' is assigned a value but never used  no-unused-vars",
      { before: /^\S+\.\w+$/ },
    ),
    hint(
      'lint',
      /^\d+:\d+ +(?:warning|⚠|Warning:) +\S/,
      '  3:7  warning  Unexpected console statement  no-console',
    ),
    cause(
      'lint',
      /: line \d+, col \d+, (?!Warning)|^ERROR: \S+(?:\[\d+, \d+\]:|:\d+:\d+ -) /,
      'src/cart.js: line 3, col 7, Error - Missing semicolon. (semi)',
    ),
    wrapper('lint', /^ESLint found too many warnings/, 'ESLint found too many warnings (maximum: 0).', {
      blamesWarnings: true,
    }),
    status(
      'lint',
      /^✖ \d+ problems? \([1-9]|potentially fixable with the/,
      '✖ 1 problem (1 error, 0 warnings)',
    ),
    noise(/^✖ \d+ problems? \(0 errors/, '✖ 1 problem (0 errors, 1 warning)'),
    cause(
      'configuration',
      /^Oops! Something went wrong/,
      "Oops! Something went wrong! :(\nESLint couldn't find an eslint.config.js file.",
      { below: true },
    ),
    noise(/^ESLint: \d/, 'ESLint: 9.1.0'),
  ],
  'prettier, biome and oxlint': [
    cause('lint', /^\[warn\] \S+\.\w+$/, 'Checking formatting...\n[warn] src/cart.js', {
      within: /^Checking formatting/,
    }),
    wrapper(
      'lint',
      /Code style issues (?:were )?found in /,
      '[warn] Code style issues found in the above file. Run Prettier with --write to fix.',
    ),
    cause(
      'lint',
      /^\S+ (?:lint\/\S+|format|parse|organizeImports|assist\/\S+) +(?:FIXABLE +)?━|^[×x] [\w-]+\([\w/-]+\): /,
      'src/cart.ts:3:7 lint/style/useConst  FIXABLE  ━━━━━━━━━━',
    ),
  ],
  bundlers: [
    warning(
      /^Module not found: /,
      "WARNING in ./ws.js\nModule not found: Error: Can't resolve 'bufferutil'",
      {
        within: /^WARNING in \S/,
        until: /^ERROR in |^Failed to compile/,
      },
    ),
    cause(
      'compile',
      /^Module not found: |^Type error: |^Module (?:build|parse) failed|Rollup failed to resolve import|^[✘X] \[ERROR\] |is not exported by |^\[!\] (?:\(plugin \S+\) )?\w*Error|^\S+:\d+:\d+: ERROR: /,
      "Module not found: Error: Can't resolve './cart' in '/app/src'",
    ),
    cause('compile', /^ERROR in \S/, 'ERROR in ./src/cart.scss\nSassError: Undefined variable.', {
      after: ANY_LINE,
    }),
    cause('compile', /^error during build:$/, 'error during build:\nCould not load /app/src/cart.vue', {
      below: true,
    }),
    cause(
      'compile',
      /^Error occurred prerendering page /,
      'Error occurred prerendering page "/cart".\nTypeError: price is undefined',
      { after: /Error\b/ },
    ),
    status(
      'compile',
      /^Failed to compile\.?$|compiled with \d+ errors?|Build failed (?:in \d|because of webpack|with \d+ error)|^> Build error occurred|build worker exited with code/,
      'Failed to compile.',
    ),
    success(/compiled successfully|^✓ built in /i, 'webpack 5.90.0 compiled successfully in 812 ms'),
  ],
  npm: [
    wrapper('dependency', /^npm (?:ERR!|error) code (?:E(?!LIFECYCLE)\w+)$/, 'npm error code ERESOLVE'),
    cause(
      'dependency',
      /^npm (?:ERR!|error) ERESOLVE /,
      'npm error ERESOLVE could not resolve\nnpm error peer react@"^17" from cart-ui@2.0.0',
      { after: /^peer\w* \S+@/ },
    ),
    cause(
      'dependency',
      /^npm (?:ERR!|error) (?:notarget No matching|404 +(?:Not Found|')|`npm ci` can only|The `npm ci` command can only|engine Unsupported|notsup Unsupported|Invalid: lock file|Missing: \S+ from lock)/,
      'npm error notarget No matching version found for left-pad@9.9.9.',
    ),
    cause(
      'configuration',
      /^npm (?:ERR!|error) (?:[Mm]issing script: |enoent (?:ENOENT|Could not read)|JSON\.parse (?:Invalid|Unexpected)|could not determine executable)/,
      'npm error Missing script: "build"',
    ),
    cause(
      'network',
      /^npm (?:ERR!|error) (?:network (?:request to|\w+ E[A-Z]+|Socket|aborted)|(?:40[139]|5\d\d) (?:\d+ )?[A-Z][a-z]+.* - [A-Z]+ http|need auth This|request to )/,
      'npm error network request to https://registry.example.com/a failed, reason: socket hang up',
    ),
    status(
      'other',
      /^npm (?:ERR!|error) (?:code |errno |Exit status|Lifecycle script|command failed|Failed at the|Test failed|Error: command failed|\S+@\S+ [\w:-]+: `)/,
      'npm error Lifecycle script `build` failed with error:',
    ),
    noise(
      /^npm (?:ERR!|error) +(?:A complete log|path |command |workspace |(?:in|at) (?:workspace|location)|location |syscall |signal |This is (?:probably|most likely)|Make sure you|If you do|not with npm|Tell the author|You can get|Or if that|There is likely|Please include|argv |node +v|npm +(?:v|bugs|owner|run)|Linux |Darwin |\S+\.log$|\S+-eresolve-report|Fix the upstream|this command with|to accept an|For a full report|40\d |network |notarget |enoent |To see a list)/,
      'npm error A complete log of this run can be found in: /home/runner/.npm/_logs/debug-0.log',
    ),
    wrapper(
      'dependency',
      /^gyp ERR! (?:build error|configure error|not ok|stack Error: `\S+` failed)/,
      'gyp ERR! build error',
    ),
    noise(/^gyp (?:ERR! (?:System|command|cwd|node|stack +at)|info )/, 'gyp ERR! node -v v20.11.0'),
    success(/^added \d+ packages/, 'added 212 packages, and audited 213 packages in 4s'),
  ],
  audits: [
    fault(
      'dependency',
      /^│ (?:low|moderate|high|critical) +│ /i,
      '│ high     │ Prototype pollution in cart-utils │',
    ),
    fault(
      'dependency',
      /^Severity: (?:low|moderate|high|critical)$/,
      '# npm audit report\ncart-utils  <2.1.0\nSeverity: high',
      { before: ANY_LINE, within: /^# npm audit report/ },
    ),
    status('dependency', /^[1-9]\d* vulnerabilities found/, '1 vulnerabilities found'),
  ],
  'pnpm, yarn and bun': [
    status(
      'other',
      /^\[?ELIFECYCLE\b|ERR_PNPM_RECURSIVE_(?:RUN|EXEC)_FIRST_FAIL(?!.*not found)|^error Command failed with (?:exit code|signal)|^error: script ".*" exited with|^Exit status \d|YN0000: .*Failed with errors/,
      ' ELIFECYCLE  Command failed with exit code 1.',
    ),
    cause(
      'dependency',
      /^\[?ERR_PNPM_\w+/,
      ' ERR_PNPM_OUTDATED_LOCKFILE  Cannot install with "frozen-lockfile" because pnpm-lock.yaml is not up to date',
    ),
    cause(
      'dependency',
      /^➤ YN00(?:01|09|16|18|28|35|41|82): (?!(?:│ )?[-+@ ])|^error (?:Your lockfile needs|Couldn't find (?:any versions|package)|An unexpected error occurred: |\S+: The engine )|^error: lockfile had changes/,
      '➤ YN0028: The lockfile would have been modified by this install, which is explicitly forbidden.',
    ),
    noise(
      /^info (?:Visit|If you think|This module is OPTIONAL)|^yarn (?:run|install) v\d/,
      'info Visit https://yarnpkg.com/en/docs/cli/run for documentation about this command.',
    ),
    success(/^Done in \d/, 'Done in 4.21s.'),
  ],
  'task runners': [
    wrapper('other', /^Failed tasks:$/, 'Failed tasks:\n- web:build', { below: true }),
    wrapper(
      'other',
      /command (?:finished with error|\(.*\) .* exited \(\d+\))|^Failed: +\S+#|Running targets? .* failed$|^ERROR: "[^"]+" exited with|^lerna ERR! .* (?:exited|failed)|^'[^']+' errored after|^Warning: Task "[^"]+" failed|^husky - /,
      'ERROR: command finished with error: command (/app/web) pnpm run build exited (1)',
    ),
    status(
      'other',
      /run failed: command +exited|^Aborted due to warnings|^\S.* exited with code [1-9]\d*$/,
      ' ERROR  run failed: command  exited (1)',
    ),
    noise(/^(?:Tasks|Cached): +\d+ /, 'Tasks:    3 successful, 5 total'),
  ],
  'semantic-release': [
    cause(
      'configuration',
      /^✘ +E[A-Z]{5,} \S/,
      '[semantic-release] › ✘  ENONPMTOKEN No npm token specified.',
    ),
  ],
  node: [
    fault(
      'dependency',
      /^Error(?: \[\w+\])?: Cannot find (?:module|package) '[^./]/,
      "Error: Cannot find module 'express'",
    ),
    wrapper(
      'other',
      /^(?:\w*Error: )?Command failed(?::| with (?:exit code|ENOENT))/,
      'Error: Command failed: git describe --tags',
    ),
    noise(
      /^(?:code|errno|syscall|status|signal|pid|stdout|stderr|output|killed|cmd|requireStack|failed|timedOut|exitCode): .*[,[]$|^\(Use `node --trace|^node:\S+:\d+$/,
      "  code: 'MODULE_NOT_FOUND',",
    ),
  ],
};
