// Checks that are tied to no language.
import { cause, error, fault, hint, noise, type Tools } from '../pattern.ts';

export const LINTERS: Tools = {
  'pre-commit': [
    fault(
      'lint',
      /^\S.*\.{3}Failed$/,
      'trim trailing whitespace.................................................Failed',
    ),
    noise(
      /^- (?:hook id|exit code|duration): |^pre-commit hook\(s\) made changes|^If you are seeing this message in CI|^To run `pre-commit`|^All changes made by hooks/,
      '- hook id: trailing-whitespace',
    ),
  ],
  'shellcheck, hadolint and yamllint': [
    cause(
      'lint',
      /\^-*\^? SC\d{4}\b/,
      'In deploy.sh line 3:\n     ^--^ SC2086 (info): Double quote to prevent globbing and word splitting.',
      { before: /^In \S+ line/ },
    ),
    cause(
      'lint',
      /\[SC\d{4}\]$|^\S+:\d+ (?:DL|SC)\d{4} |^\d+:\d+ \[[a-z-]+\] |^\S+:\d+:\d+: \[error\] |^\S+\.ya?ml:\d+:\d+: .* \[[a-z-]+\]$/,
      'Dockerfile:3 DL3008 warning: Pin versions in apt get install.',
    ),
  ],
  'prose and links': [
    cause(
      'lint',
      /^\S+\.mdx?:\d+(?::\d+)?:? (?:error )?MD\d{3}|^\S+:\d+: \S+ ==> \S|:\d+:\d+ - (?:Unknown|Forbidden) word|^error: `[^`]+` should be `/,
      'README.md:3 MD022/blanks-around-headings Headings should be surrounded by blank lines',
    ),
    fault(
      'lint',
      /^\[✖\] \S+(?: → Status: \d+)?$|^(?:\* |✗ )?\[(?:40\d|5\d\d|ERR(?:OR)?)\] <?(?:https?|file):|^\d+\. \[L\d+\] |^- Broken link on source page|\) broken +http|External link \S+ failed|internally linking to /,
      '[✖] https://example.com/tax → Status: 404',
    ),
    cause(
      'lint',
      /^✖ +.* \[(?:subject|type|scope|header|body|footer)-[a-z-]+\]$/,
      '✖   subject may not be empty [subject-empty]',
    ),
  ],
  'clang-format': [
    cause(
      'lint',
      /code should be clang-formatted/,
      'code should be clang-formatted [-Wclang-format-violations]',
    ),
  ],
  // A check that generated or formatted files are committed ends with what changed.
  'git diff': [
    hint('lint', /^(?:M|MM|\?\?) \S*[./]\S+$/, ' M docs/commands.md'),
    error(
      'lint',
      /^diff (?:--git|-u|-r)\S* \S|^(?:modified|deleted|new file): +\S|^\S+ +\| +\d+ [+-]+$|^Files \S+ and \S+ differ/,
      'diff --git a/go.sum b/go.sum',
    ),
    noise(
      /^index [\da-f]+\.\.|^(?:---|\+\+\+) [ab]\/|^@@ -\d|^\(use "git |^no changes added to commit|^\d+ files? changed, /,
      '@@ -1,3 +1,4 @@',
    ),
    noise(/^[-+]/, '@@ -1 +1 @@\n-throw Error("no price")', { within: /^@@ -\d/ }),
  ],
  'secrets and vulnerabilities': [
    fault(
      'dependency',
      /^│.*│ (?:CVE-\d|GHSA-)|^\S+ +\S+ +(?:GHSA|PYSEC|CVE)-\S+|^error\[\w+\]: .*RUSTSEC|^ID: +RUSTSEC-/,
      '│ openssl │ CVE-2024-5535 │ CRITICAL │ fixed │',
    ),
    cause(
      'lint',
      /^>> Issue: \[B\d+|^RuleID: +\S|^\[\S+:\d+\] - G\d{3} |^Check: CKV/,
      '>> Issue: [B602:subprocess_popen_with_shell_equals_true] subprocess call with shell=True',
    ),
  ],
};
