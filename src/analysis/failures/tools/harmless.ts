// Lines that are no cause, or seldom one, whatever words they hold.
import { hint, noise, progress, type Tools } from '../pattern.ts';

export const HARMLESS: Tools = {
  'passing tests': [
    progress(
      /^(?:[✓✔√✅○↓] ?|ok \d|ok {2}|\? {3}|PASS\b|SKIP\b|Passed \S|=== (?:RUN|PAUSE|CONT|NAME) |--- (?:PASS|SKIP)|\[ +(?:OK|RUN|PASSED|SKIPPED) +\]|# Subtest|(?:PASSED|SKIPPED|XFAIL|XPASS|RERUN) )/,
      '✓ reports an error when the file is missing (3 ms)',
    ),
    progress(
      / (?:PASSED|SKIPPED|XFAIL)(?:$| +[[(])|\.\.\. ?(?:ok|OK|ignored|skipped.*|Passed|Skipped|expected failure)$|\.\.(?:Passed|Skipped)$|\.\.\. +Passed +\d|' (?:passed|started) (?:\(|at )/,
      'tests/test_io.py::test_error_is_raised PASSED [ 10%]',
    ),
  ],
  'stack frames': [
    noise(
      /^(?:at (?:async |new )?[\w$#<./\\@[-][^ ]*(?: \[as \S+\])? ?(?:\(.*|in .*|:\d+:\d+ ?\{?)?$|File "[^"]*", line \d|from \S+:\d+:in |#?\d+:? +0x[\da-f]+ |#\d+ +(?:0x|\/|\{main)|# \S+:\d+:in |\S+:\d+:in [`'][^']*'$|\S+\.go:\d+(?: \+0x\w+)?$|❯ (?:\S+ )?\S+:\d+:\d+$|\.\.\. \d+ (?:more|common frames|lines matching))/,
      '    at Object.<anonymous> (/app/src/cart.test.js:4:13)',
    ),
    noise(
      /^(?:Traceback \(most recent call last\)|During handling of the above|The above exception was|[Ss]tack (?:back)?trace:$|Stack Trace:$|goroutine \d+ \[|created by \S+|--- End of |Require stack:|Node\.js v[\d.]+$|throw (?:err?|error|new \w+\(.*);?$)/,
      'Traceback (most recent call last):',
    ),
  ],
  'excerpts of source': [
    noise(
      /^(?:>? ?\d+ +[|│] (?!ERROR +\|)|>? ?\d+ ?[|│]$|\d+\| |\|(?: {2,}|$| *[\^~-])(?!.*\|$)|= (?:note|help): (?!.*clippy)|(?:note|help|hint|Hint|HINT): |\S+:\d+:\d+: note: |In file included from )/,
      '> 12 |   throw new Error("no price");',
    ),
  ],
  diffs: [
    noise(/^[-+](?![-\]])/, 'diff --git a/out.txt b/out.txt\n+error TS2322: no', {
      within: /^diff --git /,
      until: /FAIL|^\$ /,
    }),
  ],
  'tests that passed on a retry': [
    progress(
      /^((?:\[[^\]]+\] › )?\S+:\d+:\d+ › [^─]*[^─ ])/,
      '  1 flaky\n    [chromium] › cart.spec.ts:6:9 › adds tax',
      {
        within: /^\d+ flaky$/,
        until: /^\d+ (?:passed|skipped|failed)/,
        clears: true,
      },
    ),
    progress(
      /^(?:TRY \d+ PASS|FLAKY \d+\/\d+) \[ *[\d.]+s\] (?:\([^)]*\) )?(.+)/,
      'TRY 2 PASS [   0.1s] shop cart::adds_tax',
      {
        clears: true,
      },
    ),
    progress(
      /^\[WARNING\] (?:\w+\.)*(\w+\.\w+)(?:\(.*\))?$/,
      '[WARNING] Flakes:\n[WARNING] shop.CartTest.addsTax',
      {
        within: /^Flakes:$/,
        until: /^Tests run: /,
        clears: true,
      },
    ),
  ],
  'cleaning up': [
    hint(
      'other',
      /No such (?:container|object|network|process)\b|daemon: network \S+ not found|^rm: cannot remove .*No such file|: no process found$|terminating connection due to administrator|^"docker \w+" requires at least/,
      'Error response from daemon: No such container: db',
    ),
  ],
  'commands and downloads': [
    progress(
      /^(?!.*\b(?:[Ff]ailed\b|FAIL|error:))(?:\$ |\+{1,4} (?:[a-z[./]|[A-Z_]+=)|> \S+@\S+ |(?:Download(?:ing|ed)|Compiling|Checking(?= \S+ v\d)|Collecting|Installing|Fetching|Unpacking|Setting up|Preparing to unpack|Selecting previously|Requirement already|Using cached|Resolving deltas|Receiving objects|Progress|go: downloading|copying|creating|inflating:|HEAD is now at)[ :]|(?:Get|Hit):\d|\[ *\d+%\] |\[\d+\/[\d,]+\] |checking (?:for|whether|if) |-- (?:Looking for|Performing Test|Check|Detecting|Found) )/,
      'Compiling thiserror v1.0.69',
    ),
    noise(
      /^(?:npm (?:warn|WARN) deprecated |npm notice|\[notice\] |Shell cwd|DEPRECATION: )/,
      'npm warn deprecated inflight@1.0.6: This module is not supported',
    ),
  ],
  advice: [
    noise(
      /^(?:-\w, )?--[\w-]+(?:[ =]\S+)? {2,}\S|^(?:[Uu]sage|Flags|Global Flags|Options):/,
      '  -f, --fail-fast   stop at the first error',
    ),
    noise(
      /^(?:For (?:more|further) (?:info|details|help)|See (?:https?:|above|also|the (?:docs|documentation|log))|Learn more|Read more|More info|Visit https?:|Please (?:see|refer to|report|file) |To (?:see|learn|get more) |Try ['`‘]\S+ (?:--)?help|Run ['`]\S+ (?:--)?help|(?:[Dd]oc(?:s|umentation): )?https?:\/\/\S+$)/,
      'For more information about this error, try `rustc --explain E0308`.',
    ),
  ],
};
