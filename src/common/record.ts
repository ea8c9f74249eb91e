export type Attributes = Record<string, string | number | boolean>;

/** OpenTelemetry's severity numbers. */
export const SEVERITY = { debug: 5, info: 9, warn: 13, error: 17 } as const;

export interface LogRecord {
  /** Nanoseconds since 1970. */
  time: bigint;
  severity: number;
  body: string;
  attributes: Attributes;
  eventName?: string;
  /** Both ids are hex. */
  traceId?: string;
  spanId?: string;
}

export interface Span {
  traceId: string;
  spanId: string;
  parentSpanId?: string;
  name: string;
  kind: 'internal' | 'server';
  start: bigint;
  end: bigint;
  status: 'unset' | 'ok' | 'error';
  attributes: Attributes;
}

export interface ResourceLogs {
  resource: Attributes;
  records: LogRecord[];
}

export interface ResourceSpans {
  resource: Attributes;
  spans: Span[];
}

export type Signal = 'logs' | 'traces';
