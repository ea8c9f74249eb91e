// C and C++: compilers, linkers, build systems and test runners.
import {
  ANY_LINE,
  cause,
  failedTest,
  fault,
  noise,
  status,
  testMention,
  wrapper,
  type Tools,
} from '../pattern.ts';

export const C: Tools = {
  'gcc and clang': [
    // Swift, Zig, Dart, protoc and many more write their errors so.
    cause(
      'compile',
      /^(?:[A-Z]:)?[^\s:]+(?::\d+(?::\d+)?|\(\d+(?:,\d+)?\)) ?: (?:fatal )?[Ee]rror ?: /,
      "cart.c:3:10: error: 'tax' undeclared (first use in this function)",
    ),
    status(
      'compile',
      /^\d+ (?:warnings? and \d+ )?errors? generated|^compilation terminated|warnings being treated as errors|^collect2: error: |linker command failed|^ld: symbol\(s\) not found/,
      'collect2: error: ld returned 1 exit status',
    ),
    cause(
      'compile',
      /^(?:\S+-)?(?:gcc|g\+\+|cc|c\+\+|cc1\w*|clang(?:\+\+)?)(?:-\d+)?: (?:fatal |internal compiler )?error: /,
      "gcc: error: unrecognized command-line option '-std=c99x'",
    ),
    noise(
      /: In (?:member |static member )?(?:function|instantiation|constructor)|: in function [`']|^\S+:\d+:\d+: +required from /,
      "cart.c: In function 'total':",
    ),
  ],
  linkers: [
    cause(
      'compile',
      /undefined reference to |multiple definition of |\bld(?:\.\w+)?: (?:error: |cannot find |(?:library|framework) .*not found)|^duplicate symbol /,
      "cart.c:(.text+0x9): undefined reference to `tax'",
    ),
    cause(
      'compile',
      /^Undefined symbols for architecture/,
      'Undefined symbols for architecture arm64:\n  "_tax", referenced from:',
    ),
  ],
  'make and ninja': [
    noise(
      /^\S*make(?:\[\d+\])?: (?:(?:Entering|Leaving) directory|\*\*\* Waiting for|.*\(ignored\)$|Target .* not remade)/,
      "make[1]: Leaving directory '/app'",
    ),
    cause(
      'configuration',
      /\*\*\* (?:No rule to make target|No targets specified|missing separator)|^ninja: error: /,
      "make: *** No rule to make target 'tax.o', needed by 'cart'.  Stop.",
    ),
    status(
      'other',
      /make(?:\.exe)?(?:\[\d+\])?: \*\*\* \[.*\] Error |recipe for target .* failed|^ninja: build stopped|^error: [Rr]ecipe `.*` failed|^task: Failed to run task/,
      'make: *** [Makefile:2: cart] Error 1',
    ),
    wrapper('compile', /^FAILED: (?:\[code=\d+\] )?\S*[./]\S/, 'FAILED: CMakeFiles/cart.dir/cart.c.o'),
  ],
  'cmake, configure and meson': [
    cause(
      'configuration',
      /^CMake Error\b/,
      'CMake Error at CMakeLists.txt:3 (find_package):\n  Could not find a package configuration file provided by "Tax"',
    ),
    cause(
      'configuration',
      /^configure: error: |meson\.build:\d+:\d+: ERROR: /,
      'configure: error: no acceptable C compiler found in $PATH',
    ),
    fault(
      'dependency',
      /^No package '.*' found|^Package '?\S+ .*(?:was not found in the pkg-config|not found$)|pkg-config command could not be found|^The system library `.*` required by/,
      "No package 'libtax' found",
    ),
    status('configuration', /^-- Configuring incomplete/, '-- Configuring incomplete, errors occurred!'),
  ],
  'GoogleTest, Catch2, Boost and CTest': [
    status(
      'test',
      /^\[ +FAILED +\] \d+ tests?, listed|^\d+ FAILED TESTS?|^\d+% tests passed, [1-9]|^The following tests FAILED|^Errors while running CTest/,
      '75% tests passed, 1 tests failed out of 4',
    ),
    failedTest(/^\[ +FAILED +\] \S/, '[  FAILED  ] Cart.AddsTax (0 ms)'),
    cause(
      'test',
      /^\S+:\d+: (?:Failure|FAILED:)$|^\S+\(\d+\): (?:fatal )?error:? in "/,
      'cart_test.cc:9: Failure\nExpected equality of these values:',
      { after: ANY_LINE },
    ),
    testMention(
      /Test +#\d+: .*\*\*\*(?:Failed|Exception|Timeout|Not Run)|^\d+ - \S.* \((?:Failed|SEGFAULT|Timeout|Not Run|ILLEGAL|\w+ aborted)\)|^\d+\/\d+ \S.* (?:FAIL|TIMEOUT) +\d/,
      '2/4 Test #2: cart_test ........***Failed    0.01 sec',
    ),
  ],
  sanitizers: [
    cause(
      'crash',
      /^SUMMARY: \w+Sanitizer: /,
      'SUMMARY: AddressSanitizer: heap-use-after-free cart.c:9 in total',
    ),
    fault(
      'crash',
      /(?:ERROR|WARNING): \w+Sanitizer: |:\d+: runtime error: |^==\d+== Invalid (?:read|write|free)/,
      '==41==ERROR: AddressSanitizer: heap-use-after-free on address 0x602000000010',
    ),
  ],
};
