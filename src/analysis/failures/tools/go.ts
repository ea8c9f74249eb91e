// Go's tools.
import { cause, failedTest, hint, noise, status, testMention, wrapper, type Tools } from '../pattern.ts';

export const GO: Tools = {
  'go test': [
    // Ginkgo runs a whole suite as one Go test.
    status('test', /^--- FAIL: /, 'Ran 4 of 4 Specs in 0.002 seconds\n--- FAIL: TestCart (0.00s)', {
      within: /^Ran \d+ of \d+ Specs/,
      until: /^(?:--- (?:FAIL|PASS)|ok\s)/,
    }),
    failedTest(/^--- FAIL: |^=== FAIL: /, '--- FAIL: TestTax (0.00s)\n    cart_test.go:9: got 3, want 4'),
    cause(
      'timeout',
      /^panic: test timed out after /,
      'panic: test timed out after 10m0s\n\trunning tests:\n\t\tTestTax (10m0s)',
      { after: /^Test\S+ \(/ },
    ),
    cause(
      'crash',
      /^panic: |^fatal error: (?:all goroutines|concurrent map|stack overflow|runtime: )|^WARNING: DATA RACE/,
      'panic: runtime error: index out of range [3] with length 3',
    ),
    wrapper('compile', /^FAIL\s+\S+ \[(?:build|setup) failed\]/, 'FAIL\texample.com/cart [build failed]'),
    wrapper('test', /^FAIL\s+\S+\s+\d[\d.]*s$/, 'FAIL\texample.com/cart\t0.004s'),
    hint('test', /^\S+_test\.go:\d+: \S/, '    cart_test.go:9: got 3, want 4'),
    status('other', /^exit status \d+$/, 'exit status 1'),
  ],
  'ginkgo and gocheck': [
    failedTest(
      /^•?!? ?(?:\[(?:FAILED|PANICKED|TIMEDOUT)\]|Failure|Panic)(?: in [\w ()]+)? \[[\d.]+ seconds\]/,
      '• [FAILED] [0.002 seconds]\nCart [It] adds tax\n  [FAILED] Expected 3 to equal 4',
      { below: true, after: /^\[(?:FAILED|PANICKED)\] |^Expected/ },
    ),
    testMention(/^\[(?:FAIL|Fail|PANICKED!)\] \S/, '  [FAIL] Cart [It] adds tax'),
    status(
      'test',
      /^FAIL! -- \d+ Passed|^Summarizing \d+ Failure|^Test Suite Failed/,
      'FAIL! -- 3 Passed | 1 Failed | 0 Pending | 0 Skipped',
    ),
    failedTest(/^(?:FAIL|PANIC): \S+\.go:\d+: /, 'FAIL: cart_test.go:9: CartSuite.TestTax'),
  ],
  'golangci-lint and staticcheck': [
    cause(
      'lint',
      /^\S+\.go:\d+(?::\d+)?: .* \((?!typecheck)(?:[a-z][a-z\d_]{2,}|[A-Z]{1,2}\d{4})\)$/,
      'cart.go:9:2: Error return value of `f.Close` is not checked (errcheck)',
    ),
    status('lint', /^issues found$|^golangci-lint exit with code/, '##[error]issues found'),
  ],
  'go build': [
    cause(
      'dependency',
      /^(?:go: |\S+\.go:\d+:\d+: ).*(?:no required module|missing go\.sum|cannot find (?:module|package|main module)|unknown revision|invalid version|requires go >=|updates to go\.mod needed|inconsistent vendoring|errors parsing go\.mod|no matching versions|is not in (?:std|GOROOT)|: reading http)|^verifying \S+ checksum mismatch|^package \S+ (?:cannot find|unrecognized import|is not in)/,
      'cart.go:4:2: no required module provides package example.com/tax; to add it:',
    ),
    cause('compile', /^(?:vet: )?\S+\.go:\d+:\d+: /, './cart.go:9:9: undefined: tax'),
    noise(/^# [\w.-]+\/\S+(?: \[\S+\])?$/, '# example.com/cart'),
    cause('dependency', /^Vulnerability #\d+: /, 'Vulnerability #1: GO-2024-2687'),
  ],
};
