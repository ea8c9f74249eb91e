// The build tools, compilers and test runners of Java, Kotlin, Scala and Clojure.
import {
  ANY_LINE,
  cause,
  error,
  failedTest,
  fault,
  noise,
  progress,
  status,
  success,
  testMention,
  wrapper,
  type Tools,
} from '../pattern.ts';

export const JVM: Tools = {
  compilers: [
    status(
      'compile',
      /warnings found and -Werror specified|No warnings can be incurred under/,
      'error: warnings found and -Werror specified',
      { blamesWarnings: true },
    ),
    cause(
      'compile',
      /^\[ERROR\] \S+\.(?:java|kt|scala|groovy): ?(?:\[\d+(?:,\d+)?\]|\(\d+, \d+\)|\d+:(?!\d+: .*\[\w+\]$))/,
      '[ERROR] /app/src/main/java/Cart.java:[3,16] cannot find symbol\n  symbol:   variable tax',
      { after: /^symbol *: / },
    ),
    cause(
      'compile',
      /^\S+\.java:\d+: error: /,
      'Cart.java:3: error: cannot find symbol\n  symbol:   variable tax',
      { after: /^symbol *: / },
    ),
    cause(
      'compile',
      /^e: \S|^\[error\] (?:\S+\.(?:scala|java|sbt):\d+|-- (?:\[E\d+\] )?[\w ]*Error: )|^\S+\.groovy: \d+: |: AAPT: error: /,
      "e: file:///app/src/Cart.kt:3:12 Unresolved reference 'tax'.",
    ),
  ],
  'checkstyle, spotless and lint': [
    cause(
      'lint',
      /^\[ERROR\] \S+\.\w+:\d+(?::\d+)?: .*\[\w+\]$|^\[WARN(?:ING)?\] \S+\.java:\[\d+(?:,\d+)?\] \(\w+\) \w+: |^\[(?:ant:)?checkstyle\] (?!\[WARN)\S.*:\d+:|^\S+\.(?:kts?|java|xml):\d+(?::\d+)?: (?:Error: .*\[\w+.*\]|.* \((?:standard:)?[a-z:-]+\))$|^\[ERROR\] (?:High|Medium|Low): /,
      '[ERROR] /app/src/Cart.java:3:5: Missing a Javadoc comment. [MissingJavadocMethod]',
    ),
  ],
  'surefire and JUnit': [
    status(
      'test',
      /^Tests run: \d+, Failures: (?:[1-9]|\d+, Errors: [1-9])|There (?:are|were) (?:test failures|failing tests)|^\d+ tests completed, \d+ failed/,
      '[ERROR] Tests run: 4, Failures: 1, Errors: 0, Skipped: 0',
    ),
    progress(
      /^Tests run: \d+, Failures: 0, Errors: 0/,
      '[INFO] Tests run: 4, Failures: 0, Errors: 0, Skipped: 0',
    ),
    testMention(
      /<<< (?:FAILURE|ERROR)!$/,
      '[ERROR] CartTest.addsTax -- Time elapsed: 0.01 s <<< FAILURE!\njava.lang.AssertionError: expected:<4> but was:<3>',
      { after: ANY_LINE },
    ),
    failedTest(
      /^(?:\[ERROR\] +(?:Run \d+: )?)?[A-Z][\w$]*(?:[.>][\w$]+(?::\d+)?(?:->[\w$.]+:\d+)*)+(?:\S* » |:\d+ )|^(?:Failed tests: +)?\w+(?:\[.*\])?\([\w.$]+\)(?::|$)/,
      '[ERROR] Failures:\n[ERROR]   CartTest.addsTax:9 expected:<4> but was:<3>',
      { within: /^(?:Failures:|Errors:|Failed tests:|Tests in error:|Results ?:)/ },
    ),
    status('test', /^\[ERROR\] (?:Failures|Errors): *$|^Tests in error:/, '[ERROR] Failures:'),
  ],
  maven: [
    status(
      'compile',
      /^\[ERROR\] COMPILATION ERROR|^Failed to execute goal .*Compilation failure(?:: Compilation failure)?:?$/,
      '[ERROR] COMPILATION ERROR :',
    ),
    cause(
      'dependency',
      /^\[(?:ERROR|FATAL)\] .*(?:Could not (?:resolve dependencies|find artifact|transfer artifact)|could not be resolved|Non-resolvable (?:parent|import) POM|No plugin found for prefix)/,
      '[ERROR] Failed to execute goal on project cart: Could not resolve dependencies for project shop:cart:jar:1.0',
    ),
    error(
      'lint',
      /^Failed to execute goal \S*(?:checkstyle|spotless|spotbugs|pmd|rat|license|format|enforcer)/,
      '[ERROR] Failed to execute goal org.apache.rat:apache-rat-plugin:0.16:check (default) on project cart: Too many files with unapproved license: 1',
    ),
    wrapper(
      'other',
      /^Failed to execute goal .*(?:Command execution failed|Failed to run task|exited with)/,
      '[ERROR] Failed to execute goal org.codehaus.mojo:exec-maven-plugin:3.1.0:exec (npm) on project web: Command execution failed.',
    ),
    fault(
      'other',
      /^Failed to execute goal /,
      '[ERROR] Failed to execute goal org.apache.maven.plugins:maven-gpg-plugin:3.1.0:sign (sign) on project cart: Exit code: 2',
    ),
    status(
      'other',
      /^BUILD FAIL(?:URE|ED)|\.\. FAILURE \[|^FAILURE: Build (?:failed|completed with)/,
      '[INFO] BUILD FAILURE',
    ),
    success(/^BUILD SUCCESS/, '[INFO] BUILD SUCCESS'),
    noise(
      /^(?:-> )?\[Help \d\]|^\[ERROR\] (?:\[Help|Re-run Maven|After correcting| +mvn <)|^Total time: |^Finished at: |^Final Memory: |^Reactor Summary|\.\. (?:SUCCESS \[|SKIPPED$)|^location *: /,
      '[ERROR] Re-run Maven using the -X switch to enable full debug logging.',
    ),
  ],
  gradle: [
    cause(
      'lint',
      /^> (?:Formatting violations found|The following files had format violations)/,
      '> The following files had format violations:\n      src/main/java/Cart.java',
    ),
    wrapper(
      'lint',
      /^> (?:Checkstyle rule violations were found|Lint found errors|Analysis failed with \d+|\d+ PMD rule violations|Ktlint|KtLint found)/,
      '> Checkstyle rule violations were found. See the report at: file:///app/build/main.html',
      { blamesWarnings: true },
    ),
    wrapper(
      'other',
      /^(?:> Task )?:\S+ FAILED$|^(?:Caused by: )?(?:org\.gradle\.\S+ )?Execution failed for task |^A problem occurred (?:evaluating|configuring) |^> (?:A failure occurred while executing|Process '.*' finished with non-zero)/,
      "Execution failed for task ':cart:test'.",
    ),
    failedTest(
      /^\S.* > .* FAILED$/,
      'CartTest > addsTax() FAILED\n    java.lang.AssertionError at CartTest.java:9',
    ),
    status(
      'compile',
      /^> Compilation (?:failed|error)/,
      '> Compilation failed; see the compiler error output for details.',
    ),
    noise(
      /^\* (?:Try|Where|Exception is|Get more help)|^>? ?(?:Run with --|Get more help at)|^\d+ actionable tasks?|^Deprecated Gradle features|^You can use '--warning-mode|^Publishing (?:build scan|Build Scan)/,
      '> Run with --stacktrace option to get the stack trace.',
    ),
    progress(/^> (?:Task|Configure project) :/, '> Task :cart:compileJava'),
    cause(
      'other',
      /^\* What went wrong:/,
      "* What went wrong:\nPlugin [id: 'shop.cart'] was not found in any of the following sources",
      { below: true },
    ),
    cause(
      'other',
      /^> [A-Za-z]/,
      "* What went wrong:\nExecution failed for task ':cart:sign'.\n> Cannot perform signing task because it has no configured signatory",
      { within: /^\* What went wrong:/ },
    ),
  ],
  'sbt and ScalaTest': [
    status(
      'test',
      /^\*\*\* \d+ (?:TESTS?|SUITES?) (?:FAILED|ABORTED)|^Failed tests:$|TestsFailedException|^Failed: Total \d/,
      '[info] *** 1 TEST FAILED ***',
    ),
    failedTest(
      / \*\*\* (?:FAILED|ABORTED) \*\*\*|^\[error\] Test \S+ failed: |^==> X \S/,
      '[info] - adds tax *** FAILED ***\n[info]   3 did not equal 4 (CartSpec.scala:9)',
    ),
    status(
      'compile',
      /^\(.*\) Compilation failed$|^(?:one|two|three|four|\d+) errors? found$/,
      '[error] (Compile / compileIncremental) Compilation failed',
    ),
    cause(
      'dependency',
      /ResolveException: |unresolved dependency: /,
      '[error] sbt.librarymanagement.ResolveException: Error downloading shop:tax:9.9',
    ),
  ],
  clojure: [
    failedTest(/^(?:FAIL|ERROR) in \(?\S/, 'FAIL in (adds-tax) (cart_test.clj:9)\nexpected: (= 4 (total))', {
      after: /^expected: /,
    }),
    cause(
      'compile',
      /^Syntax error (?:\(\w+\) )?(?:compiling|macroexpanding|reading)/,
      'Syntax error compiling at (cart.clj:3:1).\nUnable to resolve symbol: tax in this context',
      { after: ANY_LINE },
    ),
  ],
};
