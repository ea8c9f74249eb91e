// The machine, the network, credentials, the shell, git and system packages.
import { cause, error, fault, hint, noise, status, wrapper, type Tools } from '../pattern.ts';

export const SYSTEM: Tools = {
  'disk and memory': [
    cause(
      'resource',
      /no space left on device|not enough space on the disk|disk quota exceeded|heap out of memory|Killed signal terminated program/i,
      'cp: error writing cart.tar: No space left on device',
    ),
    fault(
      'resource',
      /OutOfMemory|[Oo]ut of memory|OOMKilled|^MemoryError|[Cc]annot allocate memory|[Tt]oo many open files|^Killed(?:$|: 9)|\d Killed\b|signal: (?:killed|9, SIGKILL)/,
      '/tmp/step.sh: line 1:  2041 Killed                  node build.js',
    ),
  ],
  signals: [
    fault(
      'crash',
      /Segmentation fault|\(core dumped\)|\bSIG(?:SEGV|ABRT|BUS|ILL)\b|^Abort trap|^Bus error|^Illegal instruction|^terminate called |^Fatal Python error|double free or corruption|[Aa]ssertion [`'].* failed/,
      '/tmp/step.sh: line 1:  2041 Segmentation fault      (core dumped) ./cart',
    ),
  ],
  credentials: [
    fault(
      'credentials',
      /Bad credentials|Resource not accessible by|[Aa]uthentication (?:failed|required)|Permission denied \(publickey|Permission to \S+ denied|could not read Username|Host key verification failed|^(?:unauthorized|denied): |Username and password required|(?:Unable to locate|Could not load) credentials|\b(?:AccessDenied|ExpiredToken|InvalidClientTokenId)|is not authorized to perform|set the GH_TOKEN|\b401 \(?Unauthorized|\b403 \(?Forbidden/,
      'gh: Bad credentials (HTTP 401)',
    ),
  ],
  network: [
    noise(
      /Retrying \(Retry\(|^warning: spurious network error|trouble with your network connection/,
      "WARNING: Retrying (Retry(total=4)) after connection broken by 'ReadTimeoutError'",
    ),
    fault(
      'network',
      /\bE(?:CONNRESET|CONNREFUSED|TIMEDOUT|NOTFOUND|AI_AGAIN)\b|[Cc]onnection (?:refused|reset by peer|timed out)|Could not resolve host|Temporary failure (?:in name resolution|resolving)|Name or service not known|no such host|Network is unreachable|i\/o timeout|TLS handshake timeout|socket hang up|certificate (?:verify failed|has expired|signed by unknown)|rate limit exceeded|toomanyrequests|\b(?:429 Too Many|502 Bad Gateway|503 Service|504 Gateway)/,
      'ssh: connect to host example.com port 22: Connection timed out',
    ),
    fault('network', /^curl: \(\d+\) |^ERROR [45]\d\d: /, 'curl: (22) The requested URL returned error: 502'),
    error(
      'other',
      /(?:failed|error|responded)\b.{0,40}\b(?:status(?: code)?|HTTP):? [45]\d\d\b|\(HTTP [45]\d\d\)/i,
      'Upload failed with status: 413',
    ),
  ],
  shell: [
    fault(
      'configuration',
      /: command not found|^[Cc]ommand not found: |^\S*sh: (?:line )?\d+: \S+: not found|is not recognized as (?:an internal|(?:a|the) name of)|executable file not found|: unbound variable|syntax error(?: near unexpected|: unexpected end)|: bad interpreter|[Ee]xec format error|: Command not found|error while loading shared libraries|version `GLIBC/,
      '/tmp/step.sh: line 1: pytest: command not found',
    ),
    fault(
      'other',
      /: (?:No such file or directory|Permission denied|Operation not permitted|Read-only file system|Not a directory|Is a directory)$/,
      "cp: cannot stat 'dist/cart.js': No such file or directory",
    ),
    status(
      'other',
      /^tar: (?:Exiting with failure|Error is not recoverable|Child returned)/,
      'tar: Exiting with failure status due to previous errors',
    ),
  ],
  git: [
    cause(
      'other',
      /^CONFLICT \(|^! \[(?:remote )?rejected\]|^(?:error: )?GH0\d\d: /,
      'CONFLICT (content): Merge conflict in src/cart.ts',
    ),
    wrapper(
      'other',
      /^error: failed to push some refs|^Automatic merge failed|^fatal: Could not read from remote/,
      "error: failed to push some refs to 'https://example.com/shop.git'",
    ),
    hint('other', /^nothing to commit/, 'nothing to commit, working tree clean'),
  ],
  'apt, apk, dnf and brew': [
    wrapper(
      'dependency',
      /^E: (?:Sub-process|Unable to (?:fetch some|correct problems)|Some index files)/,
      'E: Sub-process /usr/bin/dpkg returned an error code (1)',
    ),
    cause(
      'dependency',
      /^E: (?:Unable to locate|Package '|Version '|Failed to fetch|Could not get lock|The repository|Couldn't find|There were unauth)|^\S+ : (?:Pre)?Depends: |^dpkg: error|^ERROR: (?:unable to select packages|unsatisfiable constraints)|^Error: Unable to find a match|No (?:available formula|formulae or casks)/,
      'E: Unable to locate package libtax-dev',
    ),
  ],
};
