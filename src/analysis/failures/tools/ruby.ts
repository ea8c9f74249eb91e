// Ruby's tools.
import {
  cause,
  failedTest,
  fault,
  noise,
  status,
  success,
  testMention,
  wrapper,
  type Tools,
} from '../pattern.ts';

export const RUBY: Tools = {
  rspec: [
    // Jasmine's and ExUnit's reports have the same heading.
    failedTest(/^\d+\) \S/, 'Failures:\n\n  1) Cart adds tax\n     Failure/Error: expect(total).to eq(4)', {
      within: /^Failures:$/,
      after: /^(?!Message:)\w/,
    }),
    testMention(/^rspec '?\.\/\S+ # /, 'rspec ./spec/cart_spec.rb:4 # Cart adds tax'),
    cause(
      'test',
      /^An error occurred (?:while loading|in a `\w+\(:suite\)` hook)/,
      'An error occurred while loading ./spec/cart_spec.rb.\nLoadError:\n  cannot load such file -- tax',
      { after: /Error:$/ },
    ),
    status(
      'test',
      /^\d+ (?:examples?|runs|tests), (?:\d+ assertions, )?(?:[1-9]\d* failures?|0 failures, [1-9]\d* errors?)|^Failed examples:|^Failures:$/,
      '4 examples, 1 failure',
    ),
    success(/^\d+ (?:examples?|runs|tests), (?:\d+ assertions, )?0 failures/, '4 examples, 0 failures'),
    noise(
      /^Finished in \d|^Randomized with seed|^Coverage report generated|^(?:bin\/)?rails test \S+$/,
      'Finished in 0.01 seconds (files took 0.1 seconds to load)',
    ),
  ],
  'minitest and cucumber': [
    failedTest(
      /^[A-Z][\w:]*(?: [^#]{1,100})?#test_.*:$|^(?:Failure|Error): test[_:].*\(\S+\)|^(?:FAIL|ERROR)\["?test_/,
      'Failure:\nCartTest#test_tax [test/cart_test.rb:9]:\nExpected: 4',
    ),
    testMention(/^cucumber \S+:\d+ # /, 'cucumber features/cart.feature:3 # Scenario: Tax'),
  ],
  rubocop: [
    cause(
      'lint',
      /^\S+:\d+:\d+: [CWEF]: /,
      'lib/cart.rb:3:1: C: [Correctable] Layout/TrailingWhitespace: Trailing whitespace detected.',
    ),
    status(
      'lint',
      /^\d+ files? inspected, [1-9]\d* offenses? detected/,
      '4 files inspected, 1 offense detected',
    ),
  ],
  'bundler and gem': [
    cause(
      'dependency',
      /^(?:Could not find (?:gem '|compatible versions|\S+ in (?:any of the|locally))|Bundler could not find compatible|Your bundle (?:is locked to|only supports)|Your Ruby version is |You are trying to install in deployment mode|The (?:gemspecs for path gems|dependencies in your gemfile) changed)|requires [Rr]uby version |can't find gem \S+ |^ERROR: +Could not find a valid gem/,
      "Could not find gem 'tax (= 9.9)' in locally installed gems.",
    ),
    wrapper(
      'dependency',
      /^An error occurred while installing |Failed to build gem native extension|^\*\*\* extconf\.rb failed|^ERROR: +Error installing /,
      'An error occurred while installing pg (1.5.4), and Bundler cannot continue.',
    ),
    success(/^Bundle complete!/, 'Bundle complete! 4 Gemfile dependencies, 9 gems now installed.'),
  ],
  'ruby and rake': [
    fault(
      'other',
      /^\S+:\d+:in [`'].*: .* \([A-Z][\w:]*\)$/,
      "cart.rb:3:in `total': undefined method `tax' for nil:NilClass (NoMethodError)",
    ),
    status(
      'other',
      /^Command failed with status \(|^\S*ruby .* failed$|^bundler: failed to load command/,
      'Command failed with status (1): [ruby -w test/cart_test.rb]',
    ),
    fault('other', /^(?:rake|rails) aborted!/, "rake aborted!\nDon't know how to build task 'spec'", {
      below: true,
    }),
    noise(/^Tasks: TOP|^\(See full trace/, 'Tasks: TOP => test'),
  ],
};
