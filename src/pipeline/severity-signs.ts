// How tools say that something went wrong. Each pattern is filed under a cue: four characters that its lines hold.
// A pattern is tried only on a line with its cue, so a line with no cue need never become a string.
// Cues are compared with bit 0x20 set, so they can hold letters, digits, spaces and !"#$%&'()*+,-./:;<=>? only.

export interface Signs {
  error?: RegExp[];
  warn?: RegExp[];
}

/** Tried on a line's message: what is left after prefixes such as a time, or a container's name. */
export const SIGNS_BY_CUE: Record<string, Signs> = {
  erro: {
    error: [
      /^(?:(?:fatal|internal|syntax|parse|runtime|unhandled|uncaught|unexpected|internal compiler) )?error(?:\[[\w:-]+\]|\([\w/-]+\))?(?::(?! *(?:true|false|null|nil|<nil>|none|undefined|0|""|''|[{[][}\]]?),?$)|!)/i,
      /^(?:error|ERROR) (?![=:|{(]|handling|codes?\b|messages?\b|rate\b)\S/,
      /^Error (?:from server|response from daemon|in |on line|at |while |when |during |occurred|[a-z]+ing (?<!handling |reporting |tracking |logging |checking |monitoring )|\d|[A-Z]+\d)/,
      /(?::|\)|\d -) (?:(?:fatal|syntax|parse|runtime|internal compiler|internal) )?error(?: [A-Z]+\d+ ?|\[[\w-]+\]| )?: /i,
      /^\d+:\d+ +(?:✖ +)?error /,
      /^(?:npm|yarn|pnpm|gyp|nuget) error\b/,
      /^(?:Uncaught |Unhandled |Caused by: |\[cause\]: |Reason: )?(?:[\w$]+(?:\.|::))*[A-Z][\w$]*Error(?: \[\w+\])?(?::(?!:)(?! *(?:true|false|null|0|[{[]),?$)|$)/,
      /^(?:[a-z]\w*\.)+error: /,
      /^PHP (?:Fatal|Parse) error/,
      /^CMake Error\b/,
      /^\S+: (?:line \d+: |\d+: )?(?:-c: line \d+: )?(?:[Ss]yntax error|[Ee]rror (?:while|in|[a-z]+ing) )/,
      /^An? (?:unexpected |unhandled |internal )?error (?:has )?occurred\b/i,
      /^(?:Found |Finished with |Compiled with |✖ \d+ problems? \()?[1-9]\d* (?:errors?\b|Error\(s\))(?: generated| found| in \d| in the| occurred|[.,:)]|$)/,
      /^\d+ warnings? and [1-9]\d* errors? generated/,
      /\bcompiled with [1-9]\d* errors?/,
      /^=+ .*\b(?:[1-9]\d* errors?|ERRORS)\b/,
      /^(?:Tests run|\d+ (?:runs|tests|examples)\b).*(?:Errors: [1-9]|\b[1-9]\d* errors?\b)/,
      /(?:\.\.\.|::\S+|<<<) ERROR\b/,
      /^==\d+== ?ERROR(?::| SUMMARY: [1-9])/,
      /^(?:\*\*\* |\*\* \(|Bus )\w*[Ee]rror\b/,
      /^Failure\/Error:/,
      /^Error (?:Trace|Message):/,
      /^\S+:\d+: \w*Error$/,
      /^\S+ \((?:error)\)|\bSC\d{4} \(error\):|^\S+:\d+:\d+:? (?:\[error\]|error\b)/,
    ],
  },
  ' err': { error: [/^(?:npm|gyp|yarn|lerna|node-pre-gyp|prebuild-install) ERR!/] },
  pnpm: { error: [/^ERR_PNPM_\w+/] },
  warn: {
    warn: [
      /^warn(?:ing)?(?:\[[\w:-]+\]|\([\w/-]+\))?(?::(?! *(?:true|false|null|0|[{[][}\]]?),?$)|!)/i,
      /^(?:warning|WARNING|warn) (?![=:|{(])\S/,
      /(?::|\)|\d -) warning(?: [A-Z]+\d+ ?|\[[\w-]+\]| )?: /i,
      /^\d+:\d+ +(?:⚠ +)?warning /,
      /^(?:npm|yarn|pnpm|gyp|lerna) warn\b/i,
      /(?:^|: |[)\]] )[A-Z]\w*Warning: /,
      /^(?:PHP Warning|CMake (?:Deprecation )?Warning|DEPRECATION WARNING|Deprecation Warning)\b/,
      /\bVM warning: /,
      /^Warning {2,}[A-Z]\w+ /,
      /^(?:Found |✖ \d+ problems? \(0 errors, )?[1-9]\d* (?:warnings?\b|Warning\(s\))(?: generated| found| emitted|[.,:)]|$)/,
      /\b[Cc]ompiled with (?:[1-9]\d* )?warnings?/,
      /\bSC\d{4} \(warning\):|^\S+:\d+:\d+:? (?:\[warning\]|warning\b)/,
    ],
    error: [/^WARNING: DATA RACE/],
  },
  fail: {
    error: [
      /^(?:--- |\[ *|\* |• \[)?FAIL(?:ED|URE|URES)?(?:$|[\s:!\]])/,
      /(?:\s|\.\.\.)FAIL(?:ED|URE)!?(?:$| +[[(]| in \d| - )/,
      /\[FAIL(?:ED)?\]/,
      /^test result: FAILED/,
      /^(?:[Ff]ailed to \w|failed: \[|Failed!|Failed \S+ \[[\d<])/,
      /^(?:[\w-]+ ){0,2}(?:[Bb]uild|[Cc]ompilation|[Cc]ommand|[Tt]ests?|[Rr]un|[Ii]nstall(?:ation)?|[Dd]eploy(?:ment)?|[Jj]ob|[Vv]erification|[Vv]alidation|[Aa]uthentication|[Ee]xecution|[Aa]ssertion|[Mm]erge|[Cc]hecks?) [Ff]ailed(?:$|[.:;!,]| with| for| in | because| due)(?! +0\b)/,
      /^(?:=+ |(?:Tests?(?: Files| Suites| cases)?|Suites|Snapshots|Specs|Summary):? +)?(?:\d+ [a-z ]{1,20}[,;|] )*[1-9]\d* (?:tests? |specs? |examples? )?(?:failed|failing|failures?)\b(?! [a-z]{4})/,
      /^Tests run: \d+, Failures: [1-9]/,
      /^=+ FAILURES =/,
      /^[#ℹ] fail [1-9]/,
      /^ninja: build stopped/,
      /^\S+: (?:.*: )?Assertion .* failed/,
      /^assertion (?:`.*` )?failed/,
      /\bunreachable=\d+ +failed=[1-9]/,
      /^\d+% tests passed, [1-9]\d* tests? failed/,
      /\*\*\*Failed\b|\.{5}Failed$/,
      /^\*\* [A-Z]+ FAILED \*\*/,
      /^> (?:Task|Could not|Process) .*\bfailed\b/,
    ],
  },
  fata: { error: [/^fatal(?::|!| error)/i, /: (?:fatal|FATAL): /] },
  'nic:': { error: [/^panic: /, /: panic: /, /\bhttp: panic serving/] },
  nick: { error: [/^thread '.*' (?:\(\d+\) )?panicked at /] },
  xcep: {
    error: [
      /^(?:Exception in thread |Unhandled [Ee]xception|Uncaught [Ee]xception|Exception: )/,
      /^(?:Uncaught |Caused by: |---> |\*\* \()?(?:[\w$]+(?:\.|::|\\))*[A-Z][\w$]*Exception(?: \(\w+\))?(?::(?!:)|$| at \S+:\d+$)/,
      /^(?:\w+\.)+exceptions\.[A-Z]\w*: /,
      /^Floating point exception/,
    ],
  },
  ceba: { error: [/^(?:\+ )?(?:Exception Group )?Traceback \(most recent call last\)/] },
  ':in ': { error: [/^\S+:\d+:in [`'].*: .* \([A-Z][\w:]*\)$/] },
  ' ***': { error: [/^(?:\w*make(?:\[\d+\])?|\S*[Mm]akefile\S*:\d+|scons): \*\*\* /] },
  'n fa': { error: [/(?:^|: |\d )Segmentation fault\b/] },
  umpe: { error: [/\(core dumped\)/] },
  kill: { error: [/^(?:\S+: line \d+: +\d+ )?Killed(?:$|: 9| {2})/, /\bOOMKilled\b(?!"?: false)/] },
  't fo': { error: [/: (?:command )?not found$/, /: command not found: /] },
  'h fi': { error: [/^[^\s:]+: .*[Nn]o such file or directory/] },
  enie: { error: [/(?:^|: )[Pp]ermission denied\b/, /^denied: /] },
  'e le': { error: [/[:\]] [Nn]o space left on device/] },
  'rl: ': { error: [/^curl: \(\d+\) /] },
  'd re': { error: [/: undefined reference to /] },
  flic: { error: [/^CONFLICT \(/] },
  ejec: { error: [/^! \[(?:remote )?rejected\]/] },
  't ok': { error: [/^not ok \d+\b(?!.*# (?:TODO|SKIP))/] },
  prec: {
    warn: [/^(?:DEPRECATION|DEPRECATED|(?:PHP )?Deprecated): /, /^Deprecated Gradle features were used/],
  },
  ' e: ': {},
  ' w: ': {},
  // These are levels, which log-level.ts reads.
  crit: {},
  vere: {},
  'wrn ': {},
  'l":4': {},
  'l":5': {},
  'l":6': {},
};

/** Marks that open a message and hold no word. `hasSuspectStart` knows the same ones. */
export const OPENING_SIGNS: Signs = {
  error: [/^E(?:: | {3})/, /^e: /, /^[✗✘✕✖×❌⨯](?! \d+ problems? \(0 errors)/, /^● .* › /],
  warn: [/^[Ww]: /, /^⚠/],
};
