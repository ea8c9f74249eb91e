import { SEVERITY } from '../common/record.ts';
import { declaredSeverity, jsonSeverity, LEVEL_CUES } from './log-level.ts';
import { OPENING_SIGNS, OUTWEIGHS_LEVEL, type Signs, SIGNS } from './severity-signs.ts';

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

/** The marks of `SUSPECT_OPENINGS`. */
const OPENING_MARK = /^ {0,12}(?:[EFW][\d:, ]|[ew]:|\.\/|[✗✘✕✖×❌⨯●⚠])/;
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

export const SEVERITY_CUES = [...new Set([...LEVEL_CUES, ...SIGNS.flatMap(({ cues }) => cues)])];

const wordOf = (cue: string): number => Buffer.from(cue).readInt32BE();
// A table by hash spares most places in a line the look-up in the map.
const SPREAD = 0x1e3779b1;
const SHIFT = 18;
const SLOT_IS_USED = new Uint8Array(2 ** (32 - SHIFT));
const SIGNS_BY_WORD = new Map<number, Signs[]>();
for (const cue of SEVERITY_CUES) {
  SLOT_IS_USED[Math.imul(wordOf(cue), SPREAD) >>> SHIFT] = 1;
  SIGNS_BY_WORD.set(
    wordOf(cue),
    SIGNS.filter(({ cues }) => cues.includes(cue)),
  );
}

/** The signs whose cues are in the first `length` characters, or undefined if no cue is, not even a level's. */
function cuedSigns(text: string, length: number): Signs[] | undefined {
  let cued: Signs[] | undefined;
  const end = Math.min(length, text.length);
  const isUsed = SLOT_IS_USED;
  for (let at = 0, word = 0; at < end; at++) {
    const code = text.charCodeAt(at);
    word = code < 0x80 ? (word << 8) | code | 0x20 : 0;
    if (isUsed[Math.imul(word, SPREAD) >>> SHIFT] === 0) continue;
    const signs = SIGNS_BY_WORD.get(word);
    if (!signs) continue;
    cued ??= [];
    for (const sign of signs) if (!cued.includes(sign)) cued.push(sign);
  }
  return cued;
}

function weigh(message: string, signs: Signs[]): number {
  let severity: number = SEVERITY.info;
  for (const { error, warn } of signs) {
    // A warning that quotes an error is a warning.
    if (warn?.some((sign) => sign.test(message))) return SEVERITY.warn;
    if (severity === SEVERITY.info && error?.some((sign) => sign.test(message))) severity = SEVERITY.error;
  }
  return severity;
}

/** The severity of one line, given without its timestamp and colour codes. */
export function severityOf(text: string): number {
  const marker = MARKER.exec(text);
  if (marker) return MARKED.get(marker[1]) ?? SEVERITY.info;
  const signs = cuedSigns(text, text.startsWith('{') ? MAX_JSON_READ : MAX_READ);
  if ((!signs && !OPENING_MARK.test(text)) || LISTED_SETTING.test(text)) return SEVERITY.info;

  let message = text.slice(0, MAX_READ).trimStart();
  let followsTime = false;
  for (let prefixes = 0; prefixes < MAX_PREFIXES; prefixes++) {
    if (JSON_OBJECT.test(message)) return jsonSeverity(text.slice(text.indexOf(message), MAX_JSON_READ));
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
  return weigh(message.trimEnd(), [OPENING_SIGNS, ...(signs ?? [])]);
}
