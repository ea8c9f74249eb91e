// Languages that need only a few entries each.
import { ANY_LINE, cause, error, failedTest, fault, status, wrapper, type Tools } from '../pattern.ts';

export const OTHER_LANGUAGES: Tools = {
  haskell: [
    cause(
      'compile',
      /^\S+\.l?hs:[\d:(),-]+: error\b/,
      'src/Cart.hs:3:9: error: [GHC-88464]\n    Variable not in scope: tax',
      { after: ANY_LINE },
    ),
    cause(
      'dependency',
      /Could not resolve dependencies:$|While constructing the build plan/,
      'cabal: Could not resolve dependencies:',
    ),
    wrapper(
      'other',
      /^-- +While building |Process exited with code: ExitFailure|^(?:Error: )?cabal: Failed to build/,
      '    Process exited with code: ExitFailure 1',
    ),
  ],
  perl: [
    failedTest(/^# +Failed test\b/, "#   Failed test 'adds tax'\n#   at t/cart.t line 9."),
    cause(
      'dependency',
      /Can't locate \S+ in @INC|^! (?:Installing|Configuring) \S+ failed|^! Couldn't find module/,
      "Can't locate Tax.pm in @INC (you may need to install the Tax module)",
    ),
    status(
      'test',
      /^Result: FAIL|^Failed \d+\/\d+ (?:sub)?test|^# Looks like you failed|^Dubious, test returned|^Test Summary Report|^BEGIN failed--|^Compilation failed in require/,
      'Result: FAIL',
    ),
    error(
      'other',
      / at \S+\.(?:p[lm]|t|PL) line \d+[.,]/,
      'Undefined subroutine &main::tax called at cart.pl line 3.',
    ),
  ],
  r: [
    failedTest(
      /^[─-]{2} (?:\d+\. )?(?:Failure|Error)(?::| \()/,
      "── Failure ('test-cart.R:9:3'): adds tax ──",
    ),
    fault(
      'dependency',
      /there is no package called|^ERROR: dependenc(?:y|ies) .* not available/,
      'Error in library(tax) : there is no package called ‘tax’',
    ),
    error('lint', /^\* checking .* \.\.\. (?:ERROR|WARNING)$/, '* checking Rd files ... WARNING'),
    status('other', /^Execution halted/, 'Execution halted'),
  ],
  'dart and flutter': [
    failedTest(/^\d\d:\d\d \+\d+(?: ~\d+)? -\d+: .* \[E\]$/, '00:02 +3 -1: cart adds tax [E]'),
    cause(
      'lint',
      /^(?:error|warning|info) [•-] .* [•-] [a-z_]+$/,
      "  error • Undefined name 'tax' • lib/cart.dart:3:10 • undefined_identifier",
    ),
  ],
  'lua and julia': [
    failedTest(
      /^(?:Failure|Error) (?:→|->) \S+ @ \d+|: (?:Test Failed|Error During Test) at /,
      'Failure -> spec/cart_spec.lua @ 9\ncart adds tax',
      { after: ANY_LINE },
    ),
    fault('other', /^\S*lua[\w.]*: \S+:\d+: /, "lua: cart.lua:3: attempt to call a nil value (global 'tax')"),
  ],
  tex: [
    cause(
      'compile',
      /^! (?:LaTeX Error|Package \S+ Error|Undefined control sequence|Missing |I can't find|Font )/,
      "! LaTeX Error: File `tax.sty' not found.",
    ),
    status('compile', /^! (?:Emergency stop| ==> Fatal error)/, '! Emergency stop.'),
  ],
  'bazel and nix': [
    failedTest(/^\/\/\S+ +(?:FAILED|TIMEOUT) in /, '//shop:cart_test                    FAILED in 0.4s'),
    wrapper(
      'other',
      /^ERROR: \S+BUILD(?:\.bazel)?:\d+:\d+: .* failed: \(|^Target \/\/\S+ failed to build|^error: (?:builder for|\d+ dependencies of derivation|Cannot build) '/,
      "error: builder for '/nix/store/cart.drv' failed with exit code 2;",
    ),
    cause(
      'dependency',
      /^error: hash mismatch in fixed-output/,
      "error: hash mismatch in fixed-output derivation '/nix/store/cart.drv':",
    ),
  ],
  'vim and autotest': [
    failedTest(
      /^Found errors in Test_|^\( *\d+\/\d+\) \[ *\w+\] \(X\) |^\d+: \S.* FAILED \(\S+\.at:\d+\)|^\[ +ERROR +\] \S+.*(?:@ |:)\d+/,
      'Found errors in Test_adds_tax():',
    ),
  ],
  'static sites': [
    cause(
      'compile',
      /^Liquid (?:Exception|syntax error)|^Conversion error: |^Error: error building site|^YAML Exception reading|Docusaurus found broken (?:links|anchors)|MDX compilation failed/,
      "  Liquid Exception: Could not locate the included file 'cart.html' in index.md",
    ),
  ],
};
