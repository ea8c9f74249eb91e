// Elixir's and Erlang's tools.
import { cause, failedTest, fault, noise, status, type Tools } from '../pattern.ts';

export const ELIXIR: Tools = {
  ExUnit: [
    failedTest(
      /^\d+\) (?:test|doctest|property) .*\([A-Z][\w.]*\)$|^\d+\) [\w.]+: failure on setup_all/,
      '  1) test adds tax (CartTest)\n     test/cart_test.exs:4\n     Assertion with == failed',
      { after: /^(?!\S+:\d+$)\S/ },
    ),
    status(
      'test',
      /^\d+ (?:doctests?|propert\w+|tests?), .*\b[1-9]\d* failures?/,
      '1 doctest, 4 tests, 1 failure',
    ),
  ],
  mix: [
    status(
      'compile',
      /^Compilation failed due to warnings/,
      'Compilation failed due to warnings while using the --warnings-as-errors option',
      { blamesWarnings: true },
    ),
    cause(
      'compile',
      /^\*\* \((?:Compile|Syntax|TokenMissing|MismatchedDelimiter)Error\) (?!.*cannot compile module)/,
      '** (CompileError) lib/cart.ex:3: undefined function tax/0',
    ),
    status(
      'compile',
      /^== Compilation error in file|cannot compile module .*errors have been logged/,
      '== Compilation error in file lib/cart.ex ==',
    ),
    cause(
      'lint',
      /^\*\* \(Mix\) mix format failed|^\S+\.exs?:\d+(?::\d+)?:[a-z_]+$|^\[[CDFRW]\] [↑↗→↘↓] /,
      '** (Mix) mix format failed due to --check-formatted.',
    ),
    cause(
      'dependency',
      /^Unchecked dependencies for environment|^Failed to use "|^\*\* \(Mix\) (?:No (?:package with name|matching version)|Hex dependency resolution)/,
      '** (Mix) No package with name tax (from: mix.exs) in registry',
    ),
    fault(
      'other',
      /^\*\* \((?:[A-Z][\w.]*|exit)\b/,
      '** (ArgumentError) could not fetch environment variable "PORT"',
    ),
    noise(/^\([a-z_]+(?: [\d.]+)?\) \S+:\d+: /, '    (elixir 1.14.0) lib/system.ex:706: System.fetch_env!/1'),
  ],
  'rebar3, EUnit and Common Test': [
    cause(
      'compile',
      /^\S+\.[ehxy]rl:\d+(?::\d+)?: (?!Warning)/,
      'src/cart.erl:3:1: function tax/0 undefined',
    ),
    failedTest(
      /\*failed\*$|\*timed out\*$|^%%% \w+ ==> .*FAILED|^\w+_SUITE:\w+ failed|\*\*\* FAILED (?:test case|\{)/,
      'cart_tests: tax_test...*failed*',
    ),
  ],
};
