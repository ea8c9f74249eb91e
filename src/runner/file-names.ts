export interface PageName {
  timeline: string;
  /** The GUID of a step, or of the job. */
  record: string;
  number: number;
}

const PAGE = /^([\da-f-]{36})_([\da-f-]{36})_([1-9]\d{0,4})\.log$/;
const TRACE_LOG = /^(Worker|Runner)_\d{8}-\d{6}-utc\.log$/;

export function parsePageName(name: string): PageName | undefined {
  const match = PAGE.exec(name);
  return match ? { timeline: match[1]!, record: match[2]!, number: Number(match[3]) } : undefined;
}

/** Whose log a file directly in `_diag` is. Such names sort by time. */
export function traceLogKind(name: string): 'Worker' | 'Runner' | undefined {
  return TRACE_LOG.exec(name)?.[1] as 'Worker' | 'Runner' | undefined;
}

/** The name of a log that is begun at `time`, in milliseconds. */
export function traceLogName(kind: 'Worker' | 'Runner', time: number): string {
  return `${kind}_${new Date(time).toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '-')}-utc.log`;
}
