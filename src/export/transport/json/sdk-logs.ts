// Logs as OTLP/JSON, by way of the OpenTelemetry SDK's logger and exporter.
import { OTLPLogExporter } from '@opentelemetry/exporter-logs-otlp-http';
import { JsonLogsSerializer } from '@opentelemetry/otlp-transformer';
import { resourceFromAttributes } from '@opentelemetry/resources';
import { LoggerProvider, type LogRecordProcessor, type ReadableLogRecord } from '@opentelemetry/sdk-logs';
import type { LogRecord, ResourceLogs } from '../../../common/record.ts';
import { VERSION } from '../../../common/version.ts';
import { SCOPE_NAME, severityText } from '../../../otlp/encode.ts';
import type { Outcome } from '../outcome.ts';
import type { JsonFormat } from './format.ts';

const NANOSECONDS = 1_000_000_000n;
const WHOLE_DURATION = '.duration","value":{"intValue":';
const OPEN_REQUEST = '{"resourceLogs":[';
const OPEN_RECORDS = '"logRecords":[';
const CLOSE_GROUP = ']}]}';
const CLOSE_REQUEST = ']}';

type Post = (json: Buffer) => Promise<Outcome>;

function emitAll({ resource, records }: ResourceLogs): ReadableLogRecord[] {
  const emitted: ReadableLogRecord[] = [];
  let current: LogRecord;
  // The SDK's batching processor drops records when its queue is full, so this one only collects them.
  const collector: LogRecordProcessor = {
    onEmit(record) {
      // A context cannot carry a trace id alone, which is all that a job with no known id has.
      const { traceId, spanId } = current;
      if (traceId ?? spanId) record.spanContext = { traceId: traceId!, spanId: spanId!, traceFlags: 0 };
      emitted.push(record);
    },
    forceFlush: async () => {},
    shutdown: async () => {},
  };
  const logger = new LoggerProvider({
    resource: resourceFromAttributes(resource),
    logRecordLimits: { attributeCountLimit: Infinity, attributeValueLengthLimit: Infinity },
    processors: [collector],
  }).getLogger(SCOPE_NAME, VERSION);
  for (current of records) {
    const { time, severity, body, attributes, eventName } = current;
    logger.emit({
      timestamp: [Number(time / NANOSECONDS), Number(time % NANOSECONDS)],
      observedTimestamp: [0, 0],
      severityNumber: severity,
      severityText: severityText(severity),
      body,
      attributes,
      eventName,
    });
  }
  return emitted;
}

/** The SDK types a number by its value, and we type durations by their name. No string can hold this bare quote. */
function withDoubleDurations({ buffer, byteOffset, length }: Uint8Array): string {
  const json = Buffer.from(buffer, byteOffset, length).toString();
  return json.replaceAll(WHOLE_DURATION, WHOLE_DURATION.replace('int', 'double'));
}

/** A request of one resource, cut where its records start and end. */
function serialize(group: ResourceLogs): { opening: string; records: string } {
  const json = withDoubleDurations(JsonLogsSerializer.serializeRequest(emitAll(group))!);
  const start = json.indexOf(OPEN_RECORDS) + OPEN_RECORDS.length;
  return {
    opening: json.slice(OPEN_REQUEST.length, start),
    records: json.slice(start, -(CLOSE_GROUP + CLOSE_REQUEST).length),
  };
}

export const otlpJson: JsonFormat = {
  openGroup: (resource) =>
    serialize({ resource, records: [{ time: 0n, severity: 0, body: '', attributes: {} }] }).opening,
  closeGroup: CLOSE_GROUP,
  openRequest: OPEN_REQUEST,
  closeRequest: CLOSE_REQUEST,
  separator: ',',
  records: (_, records) => `${serialize({ resource: {}, records }).records},`,
  second: String,
};

export class SdkLogs {
  private readonly exporter = new OTLPLogExporter({ concurrencyLimit: Infinity });
  private posted?: Promise<Outcome>;

  /**
   * The exporter's own last hop knows no proxy, hides statuses, gives up after five tries, and adds the
   * environment's headers to every output. It has no option to replace that hop, so we set the field.
   */
  constructor(post: Post) {
    const delegate = (this.exporter as unknown as { _delegate?: { _transport?: object } })._delegate;
    if (!delegate?._transport)
      throw new Error("This version of the SDK's exporter has no transport to replace.");
    delegate._transport = {
      send: async (json: Uint8Array) => {
        this.posted = post(Buffer.from(withDoubleDurations(json)));
        return { status: (await this.posted).kind === 'delivered' ? 'success' : 'failure' };
      },
    };
  }

  /** The exporter hands over its request before `export` returns. */
  send(groups: ResourceLogs[]): Promise<Outcome> {
    this.exporter.export(groups.flatMap(emitAll), () => {});
    const { posted } = this;
    this.posted = undefined;
    if (!posted) throw new Error("the SDK's exporter made no request");
    return posted;
  }
}
