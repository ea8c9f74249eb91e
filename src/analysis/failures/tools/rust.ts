// Rust's tools.
import {
  cause,
  error,
  failedTest,
  fault,
  noise,
  status,
  success,
  testMention,
  wrapper,
  type Tools,
} from '../pattern.ts';

export const RUST: Tools = {
  'cargo test': [
    failedTest(
      /^test \S.* \.\.\. FAILED$|^(?:TRY \d+ )?(?:FAIL|SIGSEGV|SIGABRT|TIMEOUT) \[ *[\d.]+s\] /,
      'test cart::adds_tax ... FAILED',
    ),
    fault(
      'crash',
      /^thread '.*' (?:\(\d+\) )?(?:panicked at |has overflowed)/,
      "thread 'main' panicked at src/main.rs:4:5:\nno price",
    ),
    testMention(/^---- \S.* stdout ----$/, '---- cart::adds_tax stdout ----'),
    status(
      'test',
      /^test result: FAILED|^Summary \[.*\] .* run: .* [1-9]\d* (?:failed|timed out)|^error: (?:test|doctest|bench) (?:run )?failed|^failures:$|^error: \d+ targets? failed/,
      'test result: FAILED. 3 passed; 1 failed; 0 ignored',
    ),
    success(
      /^test result: ok\.|^Summary \[.*\] \d+ tests? run: \d+ passed(?!.*(?:failed|timed out))|^Finished .* target\(s\) in /,
      'test result: ok. 4 passed; 0 failed; 0 ignored',
    ),
  ],
  cargo: [
    status(
      'compile',
      /^error: (?:could not compile|Could not compile|aborting due to|build failed)|^warning: build failed, waiting|^Some errors have detailed/,
      'error: could not compile `cart` (lib) due to 1 previous error',
    ),
    cause(
      'dependency',
      /^error: (?:failed to (?:select a version|get `|load (?:source|manifest)|download|parse (?:manifest|lock file))|no matching package|the lock file .* needs to be updated|cannot update the lock file|package `.*` cannot be built|rustc \S+ is not supported|toolchain '.*' is not|component '.*' (?:for target|is unavailable)|no such (?:sub)?command)|^error\[(?:vulnerability|unmaintained|unsound|rejected|banned|yanked)\]/,
      'error: no matching package named `crat` found',
    ),
    error(
      'dependency',
      /^error: failed to run custom build command/,
      'error: failed to run custom build command for `openssl-sys v0.9.102`',
    ),
    wrapper(
      'other',
      /^process didn't exit successfully: (?!.*signal)/,
      "  process didn't exit successfully: `target/debug/build-script-build` (exit status: 1)",
    ),
    noise(
      /^cargo:(?!warning)|^--- std(?:out|err)$|^Caused by:$|^--> \S+:\d+/,
      '  cargo:rerun-if-env-changed=OPENSSL_DIR',
    ),
  ],
  'rustc, clippy and rustfmt': [
    status(
      'lint',
      /^= (?:help|note): .*clippy/,
      '  = note: `-D clippy::needless-return` implied by `-D warnings`',
    ),
    cause(
      'compile',
      /^error\[E\d+\]: |^error: linking with /,
      'error[E0308]: mismatched types\n --> src/lib.rs:2:5',
      { after: /^--> / },
    ),
    cause('other', /^error: \S/, 'error: unused variable: `tax`\n --> src/lib.rs:2:9', {
      above: /^--> \S+:\d/,
      after: /^--> /,
    }),
    cause('lint', /^Diff in \S+(?: at line |:)\d+:/, 'Diff in /app/src/lib.rs:1:', { after: /^[-+]/ }),
  ],
};
