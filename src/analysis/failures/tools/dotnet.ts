// .NET, MSBuild and PowerShell.
import {
  cause,
  error,
  failedTest,
  noise,
  status,
  success,
  testMention,
  wrapper,
  type Tools,
} from '../pattern.ts';

export const DOTNET: Tools = {
  msbuild: [
    cause(
      'dependency',
      /\berror (?:NU|NETSDK)\d{4}: /,
      '/app/Cart.csproj : error NU1101: Unable to find package Shop.Tax.',
    ),
    wrapper(
      'other',
      /\berror MSB(?:3073|6006|8066): /,
      'Cart.targets(9,5): error MSB3073: The command "npm run build" exited with code 1.',
    ),
    cause(
      'lint',
      /\berror (?:(?:CA|SA|IDE)\d{4}|WHITESPACE|IMPORTS|FINALNEWLINE|ENDOFLINE): /,
      'Cart.cs(3,1): error WHITESPACE: Fix whitespace formatting.',
    ),
    cause(
      'compile',
      /: ?(?:fatal )?error [A-Z]{1,6}\d{3,5} ?: /,
      "Cart.cs(3,16): error CS0103: The name 'tax' does not exist in the current context [/app/Cart.csproj]",
    ),
    status('compile', /^Build FAILED\.|^[1-9]\d* Error\(s\)/, 'Build FAILED.'),
    success(/^Build succeeded/, 'Build succeeded.'),
    noise(/^\d+ (?:Warning|Error)\(s\)|^Time Elapsed /, '    0 Warning(s)'),
  ],
  'dotnet test': [
    failedTest(
      /^(?:Failed|X) +\S.* \[(?:< )?\d[\d ms]*\]$|^Failed {3}\S+$|^failed \S.* \(\d[\d ms]*\)$|^\d+\) (?:Failed|Error) : \S/,
      '  Failed Shop.CartTests.AddsTax [12 ms]\n  Error Message:\n   Assert.Equal() Failure: Values differ',
      { after: /^(?!Error Message:)\w/ },
    ),
    testMention(/ \[FAIL\]$/, '[xUnit.net 00:00:00.31]     Shop.CartTests.AddsTax [FAIL]'),
    status(
      'test',
      /^Failed! +- Failed: |^Test Run (?:Failed|Aborted)\.|^Error Message:$|^Failed: +[1-9]/,
      'Failed!  - Failed:     1, Passed:     3, Skipped:     0, Total:     4',
    ),
    cause(
      'crash',
      /^The active test run was aborted\. Reason: /,
      'The active test run was aborted. Reason: Test host process crashed',
    ),
    cause(
      'configuration',
      /^A compatible (?:installed )?\.NET SDK .*was not found|^You must install or update \.NET|^No test is available in|^The (?:test source file|argument) .* (?:was not found|is invalid)/,
      'You must install or update .NET to run this application.',
    ),
  ],
  powershell: [
    error(
      'other',
      /^[A-Z][a-z]+-[A-Z]\w+ ?: (?!\S+\.ps1:\d+$)\S/,
      "Copy-Item : Cannot find path 'cart.zip' because it does not exist.\nAt line:1 char:1",
      { above: /^At (?:line:|\S+:)\d+ char:|^[a-z]/ },
    ),
    failedTest(/^\[-\] \S.* \d[\d.]*m?s\b/, '[-] Cart.adds tax 12ms (10ms|2ms)\n Expected 4, but got 3.'),
    noise(
      /^\+ (?:CategoryInfo|FullyQualifiedErrorId|~)|^At (?:line:|\S+:)\d+ char:|^Line \|$/,
      '    + CategoryInfo          : ObjectNotFound: (cart:String) [], CommandNotFoundException',
    ),
    wrapper('other', /^[A-Z][\w-]+: \S+\.ps1:\d+$/, 'Copy-Item: D:\\a\\_temp\\step.ps1:2'),
    error(
      'other',
      /^\| \S/,
      "Line |\n   2 |  Copy-Item cart.zip dist\n     |  ~~~~~~~~~~~~~~~~~~~~~~~\n     | Cannot find path 'cart.zip' because it does not exist.",
      { within: /^Line \|$/ },
    ),
  ],
};
