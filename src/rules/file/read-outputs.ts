import { dirname, resolve } from 'node:path';
import { HEADER_NAME, type OutputConfig, PROTOCOLS } from '../../common/output-config.ts';
import { parseDuration } from '../../common/units.ts';
import { DEFAULT_OUTPUT } from '../rules.ts';
import type { YamlValue } from './yaml-value.ts';

export const OUTPUT_KEYS = ['endpoint', 'protocol', 'headers', 'compression', 'timeout', 'tls'] as const;
export const TLS_KEYS = ['ca-file', 'cert-file', 'key-file'] as const;

// An output's name is also a file's name, on any system.
const NAME = /^[a-z0-9][\w-]{0,62}$/i;
const RESERVED_BY_WINDOWS = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i;
const HEADER_VALUE = /^[\t\x20-\x7e\xa0-\xff]*$/;
const MAX_TIMEOUT_MS = 3_600_000;

function readEndpoint(value: YamlValue): string {
  const endpoint = value.text().trim();
  if (/^https?:\/\//i.test(endpoint) && URL.canParse(endpoint)) return endpoint;
  return value.fail(`${value.name} must be a URL that starts with https:// or http://.`);
}

function readHeaders(headers: YamlValue): Record<string, string> {
  const entries = headers.entries().map(([name, value, key]) => {
    if (!HEADER_NAME.test(name))
      key.fail(`A name in ${headers.name} is not valid. Write each as "name: value".`);
    // A secret that was made from a file often ends in a line break.
    const text = value.text().trim();
    if (!HEADER_VALUE.test(text))
      value.fail(`${value.name} holds a character that no header may, such as a line break.`);
    return [name.toLowerCase(), text];
  });
  return Object.fromEntries(entries) as Record<string, string>;
}

function readTimeout(value: YamlValue): number {
  const text = value.text();
  // The OTEL_* variables count milliseconds and our flags count seconds, so a bare number could mean either.
  if (/^[\d.]+$/.test(text)) value.fail(`${value.name} needs a unit, as in 10s or 500ms.`);
  const timeoutMs = value.check(() => parseDuration(text, value.name));
  return timeoutMs >= 1 && timeoutMs <= MAX_TIMEOUT_MS
    ? timeoutMs
    : value.fail(`${value.name} must be from 1ms to 1h.`);
}

function readTls(tls: YamlValue, rulesPath: string): OutputConfig['tls'] {
  const fields = tls.fields(TLS_KEYS);
  const [caFile, certFile, keyFile] = TLS_KEYS.map(
    (key) => fields[key] && resolve(dirname(rulesPath), fields[key].exactText()),
  );
  if (!certFile !== !keyFile) tls.fail(`${tls.name} needs both cert-file and key-file, or neither.`);
  return { caFile, certFile, keyFile };
}

function readOutput(output: YamlValue, rulesPath: string): OutputConfig {
  const { endpoint, protocol, headers, compression, timeout, tls } = output.fields(OUTPUT_KEYS);
  return {
    endpoint: readEndpoint(endpoint ?? output.fail(`${output.name} needs an endpoint.`)),
    protocol: protocol?.oneOf(PROTOCOLS),
    headers: headers && readHeaders(headers),
    compression: compression?.oneOf(['gzip', 'none']),
    timeoutMs: timeout && readTimeout(timeout),
    tls: tls && readTls(tls, rulesPath),
  };
}

export function readOutputs(value: YamlValue | undefined, rulesPath: string): Record<string, OutputConfig> {
  const outputs: Record<string, OutputConfig> = {};
  for (const [name, output, key] of value?.entries() ?? []) {
    if (name.toLowerCase() === DEFAULT_OUTPUT) {
      key.fail(
        `The output ${DEFAULT_OUTPUT} is the one that the OTEL_* variables describe. Choose another name.`,
      );
    }
    if (!NAME.test(name) || RESERVED_BY_WINDOWS.test(name)) {
      key.fail(
        `"${name}" cannot name an output, as it must also name a file. Use up to 63 letters, digits, - and _.`,
      );
    }
    const lookalike = Object.keys(outputs).find((other) => other.toLowerCase() === name.toLowerCase());
    if (lookalike) key.fail(`The outputs ${lookalike} and ${name} differ only in case. Rename one.`);
    outputs[name] = readOutput(output, rulesPath);
  }
  return outputs;
}
