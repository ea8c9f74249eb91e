import type { ClassifiedLine } from './classify.ts';
import type { Kind } from './failure.ts';
import { isVerdict } from './pattern.ts';

/** Words that tell the kind, whichever tool says them. The first that matches decides. */
const KIND_WORDS: [Kind, RegExp][] = [
  [
    'resource',
    /no space left|ENOSPC|not enough (?:space|memory)|disk quota|out of memory|OutOfMemory|\bMemoryError|OOMKilled|cannot allocate memory|\bENOMEM|too many open files|\bEMFILE|memory size of \d+ bytes exhausted|signal:? (?:9\b|killed)|SIGKILL|Killed signal|exit (?:code|status):? 137/i,
  ],
  ['network', /rate limit|toomanyrequests|too many requests/i],
  [
    'credentials',
    /unauthori[sz]ed|\bforbidden\b(?! non-null)|(?:status|code|HTTP|error)\W{1,3}(?:code\W{1,3})?E?40[13]\b|authenticat(?:ion|e)\b|bad credentials|access ?denied|permission denied \(publickey|permission to \S+ denied|not accessible by|not authorized|denied: |ENEEDAUTH|need auth|could not read Username|(?:invalid|expired|missing|no|load|locate)\W(?:\w+\W)?(?:token|credentials|api.key)|token (?:is |has )?(?:invalid|expired|required)|password required|GH_TOKEN|not supplied: \S*token/i,
  ],
  [
    'network',
    /ECONN(?:RESET|REFUSED|ABORTED)|ETIMEDOUT|\bENOTFOUND|EAI_AGAIN|E(?:HOST|NET)UNREACH|connection (?:was )?(?:refused|reset|timed out|closed|aborted)|(?:could not|couldn't|unable to) resolve host|failure resolving|name resolution|name or service not known|no such host|UnknownHost|network is unreachable|no route to host|i\/o timeout|(?:read|connect) timed out|handshake (?:timeout|fail)|socket hang up|bad gateway|service unavailable|gateway time-?out|(?:status|code|HTTP|error)\W{1,3}(?:code\W{1,3})?E?50[0234]\b|certificate (?:verify failed|has expired|signed by)|(?:failed|unable) to connect|Max retries exceeded/i,
  ],
  [
    'dependency',
    /ModuleNotFoundError|No module named|Cannot find (?:module|package) '[^./]|dependenc\w+ could not be resolved|Could not (?:resolve (?:all|dep)|find artifact)/,
  ],
  ['compile', /\b(?:Syntax|Indentation)Error\b|error TS\d+|Compilation (?:failure|error)/],
  ['timeout', /timed out|deadline exceeded|Timeout(?:Error|Exception)|timeout (?:of \S+ )?exceeded/i],
];

/** In these, the words are the code's own: a test of a refused connection is still a test. */
const ABOUT_THE_CODE: readonly Kind[] = ['test', 'compile', 'lint'];

export function kindOf(
  lead: ClassifiedLine,
  completion: readonly ClassifiedLine[],
  lines: readonly ClassifiedLine[],
): Kind {
  const own = lead.pattern?.kind ?? 'other';
  // A test's name is no evidence, but what it died of is.
  const leadWords = lead.role === 'failedTest' ? (lead.message.split(' - ')[1] ?? '') : lead.message;
  const words = [leadWords, ...completion.map(({ message }) => message)].join('\n');
  const byWords = KIND_WORDS.find(([, match]) => match.test(words))?.[0];
  // A test can still die for want of memory, or not load for want of a package.
  if (own === 'test' && (byWords === 'resource' || byWords === 'dependency')) return byWords;
  if (ABOUT_THE_CODE.includes(own)) return own;
  if (byWords && (own === 'other' || ['resource', 'network', 'credentials'].includes(byWords)))
    return byWords;
  if (own !== 'other') return own;
  const verdict = lines.find(
    (line) => line.at > lead.at && isVerdict(line) && line.pattern?.kind !== 'other',
  );
  return verdict?.pattern?.kind ?? 'other';
}
