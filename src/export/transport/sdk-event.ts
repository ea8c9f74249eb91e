import type { Attributes, LogRecord } from '../../common/record.ts';
import { encodeLogs } from '../../otlp/encode.ts';
import type { OutputSettings } from './settings.ts';
import { createTransport, type Outcome } from './transport.ts';

async function sendOnce(settings: OutputSettings, request: Buffer): Promise<Outcome> {
  const transport = await createTransport(settings);
  const outcome = await transport.send('logs', request);
  transport.close();
  return outcome;
}

/**
 * Sends one record through the OpenTelemetry SDK, whose exporter speaks JSON. A gRPC endpoint, and a back end
 * that turns JSON down, get it by the output's own protocol instead.
 */
export async function sendThroughSdk(
  settings: OutputSettings,
  resource: Attributes,
  record: LogRecord,
): Promise<Outcome> {
  const request = encodeLogs([{ resource, records: [record] }]);
  if (settings.logs.protocol === 'http/protobuf') {
    const outcome = await sendOnce(
      { ...settings, logs: { ...settings.logs, protocol: 'http/json' } },
      request,
    );
    if (outcome.kind !== 'refused' && outcome.suspect !== 'route') return outcome;
  }
  return sendOnce(settings, request);
}
