// Prometheus's text format, for counters and gauges. docs/architecture.md has what a client library would cost.

export const METRICS_CONTENT_TYPE = 'text/plain; version=0.0.4; charset=utf-8';

export type Sample = [labels: Record<string, string>, value: number];

const escaped = (text: string): string => text.replaceAll('\\', '\\\\').replaceAll('\n', '\\n');
const quoted = (text: string): string => `"${escaped(text).replaceAll('"', '\\"')}"`;
const numeral = (value: number): string =>
  String(value)
    .replace(/^Infinity/, '+Inf')
    .replace('-Infinity', '-Inf');

/** The text of the metric `runnertap_<name>`. A bare number is one sample with no labels. */
export function metricFamily(
  name: string,
  type: 'counter' | 'gauge',
  help: string,
  samples: Sample[] | number,
): string {
  const metric = `runnertap_${name}`;
  const rows = (typeof samples === 'number' ? [[{}, samples] as Sample] : samples).map(([labels, value]) => {
    const pairs = Object.entries(labels).map(([key, text]) => `${key}=${quoted(text)}`);
    return `${metric}${pairs.length ? `{${pairs.join()}}` : ''} ${numeral(value)}\n`;
  });
  return `# HELP ${metric} ${escaped(help)}\n# TYPE ${metric} ${type}\n${rows.join('')}`;
}
