// Swift, Xcode and their package managers.
import { cause, error, failedTest, status, success, testMention, wrapper, type Tools } from '../pattern.ts';

export const SWIFT: Tools = {
  'XCTest and Swift Testing': [
    failedTest(
      /:\d+: error: (?:-\[.*\]|\w+\.\w+) : |^✘ Test .* recorded an issue|^[✗✖] \w+, \S/,
      'CartTests.swift:9: error: CartTests.testTax : XCTAssertEqual failed: ("3") is not equal to ("4")',
    ),
    testMention(/^Test [Cc]ase '.*' failed /, "Test Case 'CartTests.testTax' failed (0.002 seconds)"),
    testMention(/^Failing tests:$/, 'Failing tests:\n\tCartTests.testTax()', { below: true }),
    status(
      'test',
      /^Test Suite '.*' failed at|^Executed \d+ tests?, with .*\b[1-9]\d* failures?|^\*\* TEST (?:EXECUTE )?FAILED \*\*/,
      '** TEST FAILED **',
    ),
  ],
  xcodebuild: [
    cause(
      'compile',
      /(?:❌|\[x\]|⌦)\s+\/\S+:\d+:\d+: /,
      "❌ /app/Cart.swift:3:12: cannot find 'tax' in scope",
    ),
    cause(
      'configuration',
      /xcodebuild: error: |error: (?:No (?:signing certificate|profiles? for|such module)|Signing for .* requires)|^(?:xcode-select|xcrun): error: /,
      'xcodebuild: error: The project named "Cart" does not contain a scheme named "Shop".',
    ),
    status(
      'compile',
      /^\*\* (?:BUILD|ARCHIVE) FAILED \*\*|^The following build commands failed|^\(\d+ failures?\)$|^error: fatalError$|command failed with exit code \d+ \(use -v|^Command \w+ failed with a nonzero/,
      '** BUILD FAILED **',
    ),
    success(/^\*\* \w+ SUCCEEDED \*\*/, '** BUILD SUCCEEDED **'),
  ],
  swiftlint: [
    cause(
      'lint',
      /\.swift:\d+(?::\d+)?: error: .* Violation: /,
      'Cart.swift:3:1: error: Line Length Violation: Line should be 120 characters or less (line_length)',
    ),
  ],
  'CocoaPods and fastlane': [
    wrapper(
      'lint',
      /did not pass validation, due to/,
      '[!] Cart did not pass validation, due to 1 warning.',
      { blamesWarnings: true },
    ),
    cause(
      'dependency',
      /^\[!\] (?:CocoaPods could not find|Unable to find a spec|The sandbox is not in sync|No podspec found|Error installing)/,
      '[!] CocoaPods could not find compatible versions for pod "Tax":',
    ),
    cause(
      'lint',
      /^- ERROR +\| /,
      '    - ERROR | [iOS] file patterns: The `source_files` pattern did not match any file.',
    ),
    error('other', /^\[!\] \S/, '[!] No code signing identity found'),
  ],
};
