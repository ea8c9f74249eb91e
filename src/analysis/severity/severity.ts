import { SEVERITY } from '../../common/record.ts';
import { FoundLiterals, OPENING_MARK } from './prefilter.ts';
import { declaredSeverity, jsonSeverity } from './log-level.ts';
import { OPENING_PATTERNS, OUTWEIGHS_LEVEL, PATTERN_GROUPS } from './patterns.ts';

/** Only so much of a line is read, which bounds the cost of every pattern. JSON may give its level late. */
const MAX_READ = 512;
const MAX_JSON_READ = 4096;
const MAX_PREFIXES = 5;

const MARKER = /^(?:##\[([a-z]+)\]|\[command\])/;
const MARKED = new Map<string | undefined, number>([
  ['error', SEVERITY.error],
  ['warning', SEVERITY.warn],
  ['debug', SEVERITY.debug],
]);

const JSON_OBJECT = /^\{\s*"/;

/** An input or variable that the runner lists under `with:` or `env:`. Tools indent their own errors so, too. */
const LISTED_SETTING =
  /^ {2}(?!(?:error|warning|fatal|ERROR|WARNING|FAIL|FAILED|\w*[a-z](?:Error|Exception|Warning)|Error|Warning):)[\w-]+: /;
const HARMLESS = new RegExp(
  [
    // Tests that pass, start or are skipped
    /[✓✔√✅○↓] ?|--- (?:PASS|SKIP)|=== [A-Z]+ |ok\s|(?:PASS|PASSED|Passed|SKIP|SKIPPED|XFAIL)\b|\[ +(?:OK|RUN) +\]|# Subtest|\S+::.* (?:PASSED|SKIPPED|XFAIL)\b/,
    // A quiet level in small letters
    /(?:[Ii]nfo|[Dd]ebug|[Nn]otice|note|hint|verbose): |info /,
    // A shell's trace, commands, comments and excerpts of code
    /\++ (?!Exception Group)|\$ |echo |\/\/ |(?:> *)?\d+ ?\|/,
    // Progress, and commits' subjects
    /\[\d+\/\d+\]|HEAD is now at |(?:\[\S+ )?(?=\d*[a-f])[\da-f]{7,40}\]? |(?:fix|feat|chore|docs|refactor)(?:\(\S*\))?: /,
    // A setting, or a count of none
    /[A-Z_]+=\w+$|[\w-]+:? +(?:true|false|null|nil|<nil>|[Nn]one|undefined|0|1|off|warn|""|''|[{[][}\]]?|\[(?:class|Function)\b.*),?$/,
  ]
    .map(({ source }) => `^(?:${source})`)
    .join('|'),
);

const TIME =
  /^(?:\[?(?:\d{4}[-/]\d\d[-/]\d\d[T ]|[A-Z][a-z]{2} [ \d]\d |\d\d-\w{3}-\d{4} )?\d\d:\d\d:\d\d[\d.,:+Z-]*(?: [AP]M)?\]?|\d{1,2}:\d\d[AP]M)\s+/;
/** What a tool puts before the lines of another that it runs. */
const PREFIX = new RegExp(
  [
    /#\d+ (?:\d+\.\d+ )?|\d+\.\d{2,3} |=> /, // BuildKit
    /[\w.-]+ +\| |\[[^\]]{1,60}\]:? |\(\w+:\d+\) |\S+ [\w-]+\[\d+\]: /, // Compose, a tag, Node, syslog
    /[\w@/.-]+:[a-z][\w:-]*: |[\w.-]+\/[\w/.-]+ [a-z][\w:-]*: /, // Turborepo, pnpm
    /remote: |[│┃] |==> (?:[\w.-]+: )?|➤ YN\d+: /, // git, Terraform, Packer, Yarn
  ]
    .map(({ source }) => `^(?:${source})\\s*`)
    .join('|'),
);

/** One pattern for each set of flags, since a call costs more than most of these take to fail. */
function merged(patterns: RegExp[] = []): RegExp[] {
  const sources = new Map<string, string[]>();
  for (const { flags, source } of patterns) sources.set(flags, [...(sources.get(flags) ?? []), source]);
  return [...sources].map(([flags, all]) => new RegExp(all.join('|'), flags));
}

const MERGED: Record<'warn' | 'error', (RegExp[] | undefined)[]> = { warn: [], error: [] };

// These loops count, since until V8's top compiler has run, `for…of` makes an object at each turn.
function matchesAny(patterns: RegExp[] | undefined, message: string): boolean {
  if (patterns) for (let at = 0; at < patterns.length; at++) if (patterns[at]!.test(message)) return true;
  return false;
}

function matchesGroup(level: 'warn' | 'error', found: FoundLiterals, message: string): boolean {
  const ofLevel = level === 'warn' ? MERGED.warn : MERGED.error;
  for (let at = found.nextGroup(0); at < PATTERN_GROUPS.length; at = found.nextGroup(at + 1))
    if (matchesAny((ofLevel[at] ??= merged(PATTERN_GROUPS[at]![level])), message)) return true;
  return false;
}

function weigh(message: string, found: FoundLiterals): number {
  // A warning that quotes an error is a warning.
  if (matchesAny(OPENING_PATTERNS.warn, message) || matchesGroup('warn', found, message))
    return SEVERITY.warn;
  const isError = matchesGroup('error', found, message) || matchesAny(OPENING_PATTERNS.error, message);
  return isError ? SEVERITY.error : SEVERITY.info;
}

/** The severity of one line, given without its timestamp and colour codes. */
export function severityOf(text: string, found: FoundLiterals = FoundLiterals.in(text)): number {
  if (!found.any && !OPENING_MARK.test(text)) return SEVERITY.info;
  // Most patterns can be ruled out by a first character, which costs far less than a call.
  const first = text[0];
  const marker = first === '#' || first === '[' ? MARKER.exec(text) : null;
  if (marker) return MARKED.get(marker[1]) ?? SEVERITY.info;
  if (first === ' ' && LISTED_SETTING.test(text)) return SEVERITY.info;

  let message = text.slice(0, MAX_READ).trimStart();
  let followsTime = false;
  for (let prefixes = 0; prefixes < MAX_PREFIXES; prefixes++) {
    if (message[0] === '{' && JSON_OBJECT.test(message))
      return jsonSeverity(text.slice(text.indexOf(message), MAX_JSON_READ));
    if (HARMLESS.test(message)) return SEVERITY.info;
    const declared = declaredSeverity(message, followsTime);
    if (declared !== undefined) return OUTWEIGHS_LEVEL.test(message) ? SEVERITY.error : declared;
    const time = TIME.exec(message);
    const prefix = time ?? PREFIX.exec(message);
    if (!prefix) break;
    if (OUTWEIGHS_LEVEL.test(message)) return SEVERITY.error;
    followsTime = time !== null;
    message = message.slice(prefix[0].length);
  }
  return weigh(message.trimEnd(), found);
}
