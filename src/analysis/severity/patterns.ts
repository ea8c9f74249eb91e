// How tools say that something went wrong. The patterns read a line's message: what is left after indentation and
// prefixes such as a time or a container's name.
//
// Patterns are filed under literals: texts of 4 to 16 ASCII characters, in any letter case. They are tried only on a line
// that holds one of their literals, so a line with none need never become a string. Choose literals whose first four
// characters are rare.

export interface PatternGroup {
  literals: string[];
  error?: RegExp[];
  warn?: RegExp[];
}

/** `file:1:2: `, `file(1,2): `, `file:1:2 - `, `MSBUILD : `, `clang: `, or a few such. */
const PLACE = String.raw`(?:(?:\S+ ?: +){1,3}|[^:]*(?::[^:]+)?(?::\d+(?::\d+)?|\(\d+(?:,\d+)*\)) ?[:-] +)`;
/** `[E0382]`, `(compile)`, ` TS2322`, ` at foo`. */
const CODE = String.raw`(?:\[[\w:/-]+\]|\([\w/-]+\)| [A-Za-z]+-?\d+ ?| )?`;
/** A test runner's summary, up to one of its counts: `Tests: 3 passed, `. */
const SUMMARY = String.raw`^(?:=+ |!+ stopping after |(?:Tests?(?: Files| Suites| cases)?|Suites|Snapshots|Specs|Errors|Results?):? +|(?:Lint )?[Ff]ound |Executed |Ran |Summary \[.*\] \d+ tests? run: |\u276f \S+ \()?(?:\d+ [a-z]+(?: [a-z]+)?(?:[,;]| \|| and| \(|, with) ?)*`;
const AFTER_COUNT = String.raw`(?:$|[.,;:)]| [|(!=]| in (?:\d|the same)| (?:and \d|generated|found|occurred|emitted))`;
/** What is said to have failed in "Build failed". A test's name can have any other word there. */
const WORK =
  'build|compilation|compile|command|tests?|suite|run|install|installation|deploy|deployment|job|step|task|script|hook|process|verification|validation|authentication|login|execution|assertion|merge|checks?|upgrade|upload|download|push|pull|connection|request|migration|lint|linting|plan|apply|generation|initialization|configuration|analysis|gate';

const KIND =
  '(?:fatal|internal|internal compiler|syntax|parse|type|runtime|usage|unhandled|uncaught|unexpected|command line)';

const pattern = (source: string, flags = ''): RegExp => new RegExp(source, flags);

export const PATTERN_GROUPS: PatternGroup[] = [
  {
    literals: ['error'],
    error: [
      // Compilers, linters and most command lines
      pattern(String.raw`^${PLACE}?(?:${KIND} )?error${CODE}(?::(?!:)|!)`, 'i'),
      /^(?:\d+:\d+ +(?:✖ +)?|\S+:\d+(?::\d+)?:? \[?)error\b|\bSC\d{4} \(error\):|: line \d+, col \d+, Error - /,
      /^(?:(?:npm|yarn|pnpm|gyp|lerna) error\b|error (?:[A-Z"/@]|\S+[@:]|(?:during|in|at|while|(?!handling|reporting|tracking|logging)[a-z]+ing) ))/,
      /^(?:\S+: )?Error (?:is not recoverable|from server|response from daemon|in |on line|at |while |when |during |occurred|Trace:|Message:|[A-Z]*\d+\b|(?!handling|reporting|tracking|logging|checking|monitoring)[a-z]+ing )/,
      /^(?:PHP (?:Fatal|Parse) error|CMake Error|Write-Error:|Compilation error|::error[: ]|exec \S+: exec format error|Module not found: Error|-- Configuring incomplete|\S+: (?:all|some) warnings being treated as errors|Failure\/Error:|Bus error|\*\*\* Error|An? (?:\w+ )?error (?:has |was )?(?:occurred|encountered))/,
      /^\S+: (?:-c: |eval: )?(?:line \d+: |\d+: )?(?:[Ss]yntax error|[Ee]rror (?:while|in|[a-z]+ing) )/,
      /^(?:Syntax error (?:\(\w+\) )?(?:compiling|macroexpanding|reading) |! (?:LaTeX|Package \S+) Error: |Found errors in Test_|error • |- ERROR +\| |Error:$|── Error \(|Error -> \S+ @ \d|Dependabot encountered )|^\S+\(\d+,\d+\): error [A-Z]+: |^\S+\.go:\d+:\d+: Error /,
      // Thrown errors
      /^(?:Uncaught (?:\(in promise\) )?|Caused by: |\[cause\]: |\S+:\d+: )?(?:[\w$]+(?:\.|::))*(?:[A-Z][\w$]*)?Error(?: \[\w+\])?(?::(?!:)| at \S+:\d+$)/,
      /^(?:\S+:\d+: |(?:\w+\.)+(?=[A-Z]))[A-Z]\w*Error$|^(?:Assertion|Memory|NotImplemented)Error$|^(?:[a-z]\w*\.)+(?:error|errors?\.[A-Z]\w+): /,
      // Counts and verdicts
      pattern(String.raw`${SUMMARY}[1-9]\d* (?:errors?|Error\(s\))${AFTER_COUNT}`),
      /\b(?:[Cc]ompiled|[Ff]inished|[Cc]ompleted|[Ff]ailed) with (?:[1-9]\d* )?errors?\b|^Tests run: .*Errors: [1-9]|^Errors: +[1-9]/,
      /^=+ ERRORS =|^_+ ERROR |(?:\.\.\.|::\S+|<<<) ERROR\b|^==\d+== ?ERROR(?::| SUMMARY: [1-9])|^(?:\S+ ){1,3}ERROR: /,
    ],
  },
  {
    literals: ['warn'],
    warn: [
      pattern(String.raw`^${PLACE}?(?:deprecation )?warn(?:ing)?${CODE}(?::(?!:)|!)`, 'i'),
      /^(?:\d+:\d+ +(?:⚠ +)?|\S+:\d+(?::\d+)?:? \[?)warning\b|\bSC\d{4} \(warning\):|: line \d+, col \d+, Warning - /,
      /^(?:(?:npm|yarn|pnpm|gyp|lerna) (?:warn|WARN)\b|warn(?:ing)? +(?:[A-Z"/@.-]|\S+[@:]|\S+ > ))/,
      /^(?:.*:\d+: )?(?!UnhandledPromise)(?:\w+\.)*[A-Z]\w*Warning: |^::warning[: ]|^(?:PHP Warning|CMake (?:Deprecation )?Warning|DEPRECATION WARNING|Deprecation Warning|▲ \[WARNING\])|\bVM warning: /,
      // A Kubernetes event
      /^(?:\d\w* +)?Warning {2,}[A-Z]\w+ /,
      /^(?:Found |0 errors(?:,| and) )?[1-9]\d* (?:warnings?|Warning\(s\))(?:$|\.$| generated| found| emitted)|\b[Cc]ompiled with (?:[1-9]\d* )?warnings?/,
    ],
  },
  {
    literals: ['fail'],
    error: [
      // Test runners' verdicts
      /^(?:\[ *|\*+ |=+ |-+ )?FAIL(?:ED|URES?)?(?:$|[\s:!\]])/,
      /[\s.]FAIL(?:ED|URE)!?(?:$|\.$|: | +[[(]| in \d| - | \*\*)|\[FAIL(?:ED)?\]|\.\.\. FAIL$|^\S+:\d+: Failure$|^test result: FAILED|\*\*\*Failed\b|\.{5}Failed$|\(Failed\)$/,
      /^(?:Failed!|Failed \S+(?:\(.*\))? \[[\d<]|Failures:$|failures:$|Failed (?:examples|tests):|⎯+ Failed |failed: \[|Result: FAIL|TEST FAILED)/,
      /^(?:(?:\d+\) )?Failure:$|Failed asserting |# +Failed test\b|\(fail\) |── Failure \(|Failure (?:->|→) \S+ @ \d|Assertion with \S+ failed|match \(=\) failed|Failing (?:tests|Scenarios):|Test [Cc]ase '.*' failed |There (?:was|were) \d+ failures?:)|\*failed\*$/,
      // Counts
      pattern(
        String.raw`${SUMMARY}[1-9]\d* (?:(?:test|spec|example|check)s? )?(?:failed|failing|failures?)${AFTER_COUNT}`,
      ),
      /^(?:(?:Tests(?: run)?|Passed|Total): +\d+[,.] +(?:\w+: +\d+, +)*)?(?:Failures|Failed|Failing): +[1-9]|^[#ℹ] fail +[1-9]|\bunreachable=\d+ +failed=[1-9]|^\d+% tests passed, [1-9]/,
      // Sentences
      /^(?:\S+: )?[Ff]ailed to [a-z]|^(?:The following tests FAILED|Failed building wheel|ninja: build stopped|tar: Exiting with failure)/,
      pattern(
        String.raw`^(?:> |\S+: )?(?!(?:when|if|should|handles?|retr\w+|no|returns?|last) )(?:\S+ ){0,2}(?:${WORK}) failed(?:$|[.:;!,]| (?:with|for|in|because|due|after|on|at|to) | \()(?! *0\b)`,
        'i',
      ),
      /^(?:\S+: ){0,4}(?:.*: )?[Aa]ssertion [`'].* failed|\bfailed with (?:exit |status )(?:code|status):? [1-9]/,
    ],
  },
  {
    literals: ['exception'],
    error: [
      /^(?:Exception in thread |(?:Unhandled|Uncaught) [Ee]xception(?:$|[.:]| in | at )|Floating point exception|(?:\w+\.)+exceptions\.[A-Z]\w*: )/,
      /^(?:Uncaught |Caused by: |---> )?(?:[\w$]+(?:\.|::|\\))*(?:[A-Z][\w$]*)?Exception(?:Group| \(\w+\))? ?(?::(?!:)| at \S+:\d+$)/,
      /^(?:Caused by: )?(?:[\w$]+\.)+[A-Z][\w$]*Exception$|\*\*\*Exception: |^Liquid Exception: /,
    ],
  },
  {
    literals: ['fatal'],
    error: [
      /^(?:\S+: ){0,2}(?:.*: )?FATAL: |^(?:\S+: )?fatal(?::|!| error\b)|^Fatal(?::| (?:Python )?error\b)|\bFATAL EXCEPTION: /,
    ],
  },
  { literals: ['err!', 'err_pnpm'], error: [/^(?:(?:[\w-]+ )?ERR!|ERR_PNPM_\w+)/] },
  { literals: ['elifecycle'], error: [/^ELIFECYCLE\b/] },
  { literals: ['panic'], error: [/^(?:http: )?panic(?::| serving) |^thread '.*' (?:\(\d+\) )?panicked at /] },
  { literals: ['traceback'], error: [/^(?:\+ Exception Group )?Traceback \(most recent call last\)/] },
  { literals: [':in '], error: [/^\S+:\d+:in [`'].*: .* \([A-Z][\w:]*\)$/] },
  {
    literals: ['make:', 'make[', 'make.exe', ': *** '],
    error: [/^(?:[\w-]*make(?:\.exe)?(?:\[\d+\])?|\S*[Mm]akefile\S*:\d+): \*\*\* /],
  },
  // Signals and the system's own errors
  {
    literals: ['segmentation', 'dumped)', 'segv', 'abrt', 'trap: 6', 'illegal instr'],
    error: [
      /(?:^|: |\d )Segmentation fault\b|\(core dumped\)|^SIG(?:SEGV|ABRT): |\(signal: \d+, SIG(?:SEGV|ABRT)|^(?:Abort trap: 6|Illegal instruction(?:: 4)?)$/,
    ],
  },
  {
    literals: ['killed'],
    error: [
      /^(?:\S+: line \d+: +\d+ )?Killed(?:$|: 9| {2}| process \d)|^(?:Reason: +)?OOMKilled$|^signal: killed/,
    ],
  },
  { literals: ['sanitizer: '], error: [/^(?:SUMMARY: )?[A-Z]\w+Sanitizer: /] },
  { literals: ['errno::'], error: [/^Errno::E[A-Z]+: /] },
  { literals: ['of memory'], error: [/^(?:\S+: ){0,3}[Oo]ut of memory(?:$|[:.!])/] },
  {
    literals: ['not found'],
    error: [/^\S+: (?:.*: )?(?:command not found|\S+: not found$)|^Command not found: /],
  },
  {
    literals: ['such file', 'denied', 'space left', 'refused', 'timed out', 'unbound var'],
    error: [
      /^(?:(?:open|read|write|stat|mkdir|exec) )?[^\s:]+: (?:.*: )?(?:\[Errno \d+\] )?(?:[Nn]o such file or directory|[Pp]ermission denied|[Nn]o space left on device|Connection (?:refused|timed out)|unbound variable)/,
      /^(?:Permission denied(?:$| \()|denied: |No such file or directory$|No space left on device|The connection to the server \S+ was refused)/,
    ],
  },
  { literals: ['ld: '], error: [/^\S*\bld: (?:cannot find |.* not found)/] },
  { literals: ['not resolve'], error: [/^(?:> |\S+: )?Could not resolve (?:host|all |dependenc)/] },
  { literals: ['toomanyrequests'], error: [/^toomanyrequests: /] },
  { literals: ['not recognized'], error: [/\bis not recognized as (?:an internal|(?:a|the) name of)/] },
  { literals: ['unable to conn'], error: [/^Unable to connect to the server: /] },
  { literals: ['cannot connect'], error: [/^(?:docker: )?Cannot connect to the Docker daemon/] },
  { literals: ['unauthorized: '], error: [/^unauthorized: /] },
  { literals: ['throwing'], error: [/^terminate called after throwing/] },
  { literals: ['aborted!'], error: [/^rake aborted!/] },
  { literals: ['** ('], error: [/^\*\* \((?:[A-Z][\w.]*|exit)\) /] },
  { literals: ['err:'], error: [/^Err:\d+ /] },
  { literals: ['j(w)'], warn: [/^SLF4J\(W\): /] },
  { literals: ['curl: ('], error: [/^curl: \(\d+\) /] },
  {
    literals: ['exit status', 'exit code', 'exited with', 'non-zero code'],
    error: [
      /^exit status [1-9]\d*$|^(?:\S+ ){0,3}(?:exited with (?:exit )?(?:code |status )?|finished with exit code )[1-9]\d*\.?$|^The command .* returned a non-zero code/,
    ],
  },
  {
    literals: ['undefined ref', 'undefined symb'],
    error: [/(?:^|: )undefined reference to |^Undefined symbols for architecture/],
  },
  { literals: ['conflict ('], error: [/^CONFLICT \(/] },
  {
    literals: ['rejected]', 'rejection'],
    error: [/^! \[(?:remote )?rejected\]|^\[?UnhandledPromiseRejection(?:Warning)?\b/],
  },
  { literals: ['not ok'], error: [/^not ok\b(?!.*# (?:TODO|SKIP))/i] },
  { literals: ['rspec ./'], error: [/^rspec \.\/\S+:\d+ # /] },
  // Package managers
  {
    literals: [
      'd not find',
      "n't locate",
      'no package',
      'lockfile would',
      'pyproject.toml c',
      'root composer',
    ],
    error: [
      /^(?:Could not find (?:gem '|compatible versions)|CocoaPods could not find |Can't locate \S+ in @INC|No package '.*' found|The lockfile would have been modified|pyproject\.toml changed significantly|- Root composer\.json requires )/,
    ],
  },
  { literals: ['(http 4', '(http 5', 'gh_token env'], error: [/^gh: /] },
  // Formatters and linters that give no word for the level
  {
    literals: ['would reformat', 'diff in ', 'violations', '.md:'],
    error: [
      /^(?:[Ww]ould reformat:? \S+$|Diff in \S+(?: at line |:)\d+:$|> (?:Formatting violations found|The following files had format violations)|\S+\.md:\d+(?::\d+)? MD\d{3}\/)/,
    ],
  },
  {
    literals: ['oops! ', 'jest: ', 'run was aborted'],
    error: [
      /^(?:Oops! Something went wrong|Jest: .*coverage threshold .* not met|The active test run was aborted)/,
    ],
  },
  // Go's compiler and Python's linters give no word for the level.
  {
    literals: [': un', ': ca', 't us', 'go.sum entry', 'module provides'],
    error: [/^(?:vet: )?\S+\.go:\d+:\d+: /],
  },
  {
    literals: ['.py:', '.rb:'],
    error: [/^\S+\.(?:py|rb):\d+:\d+: [EF]\d*:? /],
    warn: [/^\S+\.(?:py|rb):\d+:\d+: W\d*:? /],
  },
  {
    literals: ['deprecat'],
    warn: [
      /^(?:DEPRECATION|DEPRECATED|(?:PHP )?Deprecated): |^Deprecated Gradle features were used|^Note: .* a deprecated API/,
    ],
  },
  // These let an opening mark be seen behind a prefix.
  { literals: [' e: ', ' w: '] },
];

/** Marks that open a message and hold no word: those of apt, pytest, Kotlin, Go and many test runners. */
export const OPENING_PATTERNS: PatternGroup = {
  literals: [],
  error: [
    /^(?:E(?:: | {3})|e: |[✗✘✕✖×❌⨯](?![\s\ufe0f]*$| 0 |\d)|● (?:.* › |Test suite failed|Validation Error)|\.\/\S+\.go:\d+:\d+: )/,
  ],
  warn: [/^(?:[Ww]: |⚠|✖ \d+ problems? \(0 errors)/],
};

/** Failures that Maven, sbt, Go and others print at a lower level, or in brackets as if they were a tag. */
export const OUTWEIGHS_LEVEL =
  /^(?:\[INFO\] (?:BUILD FAILURE|.*\. FAILURE \[)|\[info\] .*\*\*\* FAILED \*\*\*|\[ERR_PNPM_\w+\]|WARNING: DATA RACE|\[ *FAIL(?:ED)? *\])/;
