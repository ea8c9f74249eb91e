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

/** Whose log a file directly in `_diag` is. Such names sort by the wall clock. */
export function traceLogKind(name: string): 'Worker' | 'Runner' | undefined {
  return TRACE_LOG.exec(name)?.[1] as 'Worker' | 'Runner' | undefined;
}

/** When a log of this name was begun, in microseconds. */
export function traceLogTime(name: string): number {
  return (
    Date.parse(name.replace(/^\w+_(\d{4})(\d\d)(\d\d)-(\d\d)(\d\d)(\d\d).*/, '$1-$2-$3T$4:$5:$6Z')) * 1000
  );
}
