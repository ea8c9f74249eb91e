import { SEVERITY } from '../common/record.ts';
import { declaredSeverity } from './log-level.ts';
import { OPENING_SIGNS, type Signs, SIGNS_BY_CUE } from './severity-signs.ts';

const MAX_READ = 512;
const MARKERS: Record<string, number> = {
  error: SEVERITY.error,
  warning: SEVERITY.warn,
  debug: SEVERITY.debug,
};
const MARKER = /^(?:##\[([a-z]+)\]|\[command\])/;
const SUSPECT_START = /^ {0,12}(?:[EWF][\d: ]|[ew]:|[✗✘✕✖×❌⨯●⚠])/;
const PREFIX = /^(?:\s*(?:#\d+ (?:\d+\.\d+ )?|[\w.-]+ +\| |remote: |│))*\s*/;
const TIME = /^\[?(?:\d{4}[-/]\d\d[-/]\d\d[T ])?\d\d:\d\d:\d\d[\d.,:+Z-]*\]?\s*/;
const HARMLESS = /^(?:[✓✔√] |--- (?:PASS|SKIP)|=== [A-Z]+ |ok |PASS|\++ |\[\d+\/\d+\])/;

function weigh({ error, warn }: Signs, message: string): number {
  if (error?.some((sign) => sign.test(message))) return SEVERITY.error;
  return warn?.some((sign) => sign.test(message)) ? SEVERITY.warn : SEVERITY.info;
}

/** The severity of one line, given without its timestamp and colour codes. */
export function severityOf(text: string): number {
  const marker = MARKER.exec(text);
  if (marker) return Object.hasOwn(MARKERS, marker[1] ?? '') ? MARKERS[marker[1]!]! : SEVERITY.info;
  const line = text.slice(0, MAX_READ);
  const lower = line.toLowerCase();
  const cues = Object.keys(SIGNS_BY_CUE).filter((cue) => lower.includes(cue));
  if (cues.length === 0 && !SUSPECT_START.test(line)) return SEVERITY.info;
  const inner = line.replace(PREFIX, '');
  const message = inner.replace(TIME, '');
  if (HARMLESS.test(message)) return SEVERITY.info;
  return (
    declaredSeverity(message, message !== inner) ??
    Math.max(weigh(OPENING_SIGNS, message), ...cues.map((cue) => weigh(SIGNS_BY_CUE[cue]!, message)))
  );
}
