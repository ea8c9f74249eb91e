export const PROTOCOLS = ['http/protobuf', 'http/json', 'grpc'] as const;
export type Protocol = (typeof PROTOCOLS)[number];

export const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** A named output, as a rules file gives it. Files are paths. */
export interface OutputConfig {
  /** Like OTEL_EXPORTER_OTLP_ENDPOINT: the signal's path is added, unless the URL already ends in /v1/logs. */
  endpoint: string;
  protocol?: Protocol;
  headers?: Record<string, string>;
  compression?: 'gzip' | 'none';
  timeoutMs?: number;
  tls?: { caFile?: string; certFile?: string; keyFile?: string };
}
