// Containers, clusters and infrastructure.
import { cause, fault, noise, progress, status, wrapper, type Tools } from '../pattern.ts';

export const CONTAINERS: Tools = {
  docker: [
    wrapper(
      'other',
      /process ".*(?:" did not complete successfully|.{250})|executor failed running \[|^The command '.*' returned a non-zero code|^Error: building at STEP |^(?:ERROR: )?Service '.*' failed to build/,
      'ERROR: failed to solve: process "/bin/sh -c make" did not complete successfully: exit code: 2',
    ),
    cause(
      'dependency',
      /manifest (?:for \S+ not found|unknown)|failed to resolve source metadata|no match(?:ing manifest)? for (?:platform|linux)|pull access denied/,
      'Error response from daemon: manifest for shop/cart:9.9 not found: manifest unknown',
    ),
    fault(
      'configuration',
      /failed to (?:solve|compute cache key|read dockerfile)|dockerfile parse error|^COPY failed: |invalid reference format|invalid tag "/,
      'ERROR: failed to solve: failed to compute cache key: "/dist": not found',
    ),
    fault(
      'runner',
      /Cannot connect to the Docker daemon/,
      'Cannot connect to the Docker daemon at unix:///var/run/docker.sock. Is the docker daemon running?',
    ),
    fault(
      'other',
      /Error response from daemon: |^dependency failed to start: /,
      'docker: Error response from daemon: port is already allocated.',
    ),
    noise(
      /^> \[[^\]]*\d+\/\d+\] |^\S*Dockerfile\S*:\d+$|^CANCELED$|^View build details/,
      ' > [build 4/6] RUN make:',
    ),
    progress(
      /^(?:DONE \d|CACHED$|sha256:|extracting sha256|Step \d+\/\d+ : |---> |[\da-f]{12}: [A-Z])/,
      '#8 DONE 0.4s',
    ),
  ],
  terraform: [
    cause(
      'configuration',
      /^Error: \S/,
      '│ Error: Unsupported argument\n│\n│   on main.tf line 3, in resource "shop_cart" "main":',
      { above: /^(?:on \S+ line \d|with \S+,$)/, after: /^(?:on \S+ line \d|with \S+,$)/ },
    ),
    status(
      'other',
      /^(?:Error: )?(?:Terraform|OpenTofu) exited with code/,
      '##[error]Terraform exited with code 1.',
    ),
  ],
  'kubectl and helm': [
    fault(
      'timeout',
      /timed out waiting for the condition|exceeded its progress deadline/,
      'error: timed out waiting for the condition on pods/cart-0',
    ),
    fault(
      'configuration',
      /^Error from server|^Error: (?:INSTALLATION|UPGRADE) FAILED: |^error: error validating |^The \w+ "\S+" is invalid: /,
      'Error from server (NotFound): namespaces "shop" not found',
    ),
  ],
  ansible: [
    cause(
      'other',
      /^(?:fatal|failed): \[\S+\].* => /,
      'TASK [Install nginx] ***\nfatal: [web]: FAILED! => {"msg": "No package matching nginx"}',
      { before: /^TASK \[/ },
    ),
    status('other', /unreachable=\d+ +failed=[1-9]/, 'web : ok=3 changed=1 unreachable=0 failed=1'),
  ],
};
