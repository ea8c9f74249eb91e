// What stays the same in a line when the same thing happens again. Any change here changes fingerprints.

const MAX_LENGTH = 1000;

const SEGMENT = String.raw`[^\s/\\:'"\`()<>[\],;]{1,120}`;
const SLASH = String.raw`[/\\]{1,2}`;
const ROOT = String.raw`(?<![\w.:/\\-])(?:file:\/\/\/?)?(?:[A-Za-z]:)?`;
const FOLDERS = `(?:${SEGMENT}${SLASH})`;
const HTTP_STATUS = '(?:40[0-9]|41[0-8]|42[2-9]|431|451|50[0-4]|52[0-4])';
const UNIT = '(?:[mµun]?s|secs?|seconds?|mins?|minutes?|hours?|[hm]|[kKMGT]i?[bB]|B|bytes)';
/** What follows a number that is a count, a size or a duration. */
const AMOUNT = String.raw`[.,:/-]\d|%| ?${UNIT}\b| (?:[a-z]+[^s\Wa]s|passed|failed|skipped|total|of)\b`;

/** Numbers that tell one failure from another. */
const CODES = [
  String.raw`(?:\b|_|(?<=[a-z])(?=[CS]))(?:[Cc]ode|[Ss]tatus|[Ee]xit(?:ed)?(?: with)?|[Ee]rr(?:no|or)|ERROR|[Ss]ignal|returned|HTTP(?:\/[\d.]{1,3})?|curl)['"]?[:= ]{1,3}[('"]?-?(?:0x[\dA-Fa-f]{8}|\d{1,10})\b(?!${AMOUNT})`,
  String.raw`(?<=^|[ <'"]|[ :][([])(?<!(?:line|Line|port|pid|process|of) )${HTTP_STATUS}\b(?!${AMOUNT}|\) \w)`,
  String.raw`\b(?:CVE|RUSTSEC|GO|PYSEC)-\d{4}-\d+|\bGHSA[\w-]{15}|\b[A-Z]{2,5}-\d{3,5}\b`,
  // The parameters of a test
  String.raw`::test\w{0,100}\[[\w.-]{1,30}\]`,
];

const VARYING = [
  // Dates and times
  String.raw`\b(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? )?(?:\d\d? )?(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) {1,2}\d{1,4}\b`,
  String.raw`\b\d{4}-\d\d-\d\dT[\d:.-]{5,20}Z?`,
  // A temporary path, less the name of a source file in it
  String.raw`${ROOT}${SLASH}(?:${FOLDERS}{0,6}(?:tmp|_?[Tt]emp)|(?:private\/)?var\/folders)${SLASH}(?:${FOLDERS}{1,20}(?=[A-Za-z_-]{1,60}\.[a-z]{1,5}\b)|${FOLDERS}{0,20}${SEGMENT})`,
  // A runner's workspace, and the folders of any other path on its machine
  String.raw`${ROOT}${SLASH}(?:${FOLDERS}{0,6}?(?:_?work|__w|a|travis\/build)${SLASH}${FOLDERS}{2}|github\/workspace\/)`,
  String.raw`${ROOT}(?:(?<=:)|(?=\/(?:home|Users|root|opt|usr|var|mnt|srv|builds?|work(?:space)?|runner|nix|Library|Applications)\/))${SLASH}${FOLDERS}{1,20}`,
  String.raw`(?<=\/[\w.-]{1,100})\?[\w-]{1,40}=[^\s'")]*`,
  // Ids: UUIDs, addresses, hashes, pods' and temporary files' names, tokens
  String.raw`\b[\dA-Fa-f]{8}(?:-[\dA-Fa-f]{4}){3}-[\dA-Fa-f]{12}\b|\b0x[\dA-Fa-f]+\b`,
  String.raw`(?<=-)[b-df-hj-np-tv-z2-9]{8,10}-[b-df-hj-np-tv-z2-9]{5}\b|\btmp\w{6,10}\b`,
  String.raw`(?<![\w:])[\dA-Fa-f]{4,8}(?::[\dA-Fa-f]{0,8}){2,7}(?![\w:])`,
  String.raw`(?<![A-Za-z\d])[\da-f]{7,}(?![A-Za-z\d])`,
  String.raw`(?<![A-Za-z\d])(?:[A-Z\d]{20,}(?![a-z])|(?=(?:[A-Za-z]{0,12}\d{1,12}(?=[A-Za-z])){3})(?!\w{0,60}(?:[A-Z][a-z]{3}\w{0,30}){2})[A-Za-z\d]{12,}={0,2})|\d{6,}`,
  // Any other number that is no part of a name: a place in a file, a count, a size, a duration, a version
  String.raw`(?<!\w)v?\d+(?:(?:[.,:/_-]|[hm](?=\d))\d+)*(?: ?${UNIT}\b|%|(?![A-Za-z\d]))`,
  // Padding
  String.raw`\.{4,}|_{4,}|-{4,}|={4,}|\u2500{2,}|\s{2,}|\t|(?<=[[(]) (?=\d)`,
];

const PART = new RegExp(`(${CODES.join('|')})|${VARYING.join('|')}`, 'g');

/** The parts of a line that stay, in order. Between each two stood something that varies from run to run. */
export function stableParts(line: string): string[] {
  const text = line.slice(0, MAX_LENGTH).trim();
  const parts: string[] = [];
  let from = 0;
  for (const { 0: found, 1: code, index } of text.matchAll(PART)) {
    if (code) continue;
    if (index > from || parts.length === 0) parts.push(text.slice(from, index));
    from = index + found.length;
  }
  return [...parts, text.slice(from)];
}

/** Equal for two lines that say the same, though times, places in a file, ids or temporary paths differ. */
export function normalForm(line: string): string {
  return stableParts(line).join('*');
}
