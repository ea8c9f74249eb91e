import { messageOf, UsageError } from '../../common/errors.ts';
import { log } from '../../common/log.ts';
import { type OutputConfig, type Protocol, PROTOCOLS } from '../../common/output-config.ts';
import { proxyFor } from '../../common/proxy.ts';
import type { Attributes, Signal } from '../../common/record.ts';
import { didYouMean } from '../../common/suggest.ts';
import { parseDuration } from '../../common/units.ts';
import { type PemFile, readTls, type TlsFiles } from '../../common/certificates.ts';
import { basicAuthorization, checkHeaders, parseHeaders, parsePairs } from './pairs.ts';

const COMPRESSIONS = ['none', 'gzip'] as const;
const DEFAULT_TIMEOUT_MS = 10_000;
const MAX_TIMEOUT_MS = 2 ** 31 - 1;
const PREFIX = 'OTEL_EXPORTER_OTLP_';
const SIGNAL_PATH = /\/v1\/(logs|traces)\/*$/;

type Env = NodeJS.ProcessEnv;

/** Where one signal goes, and how. `url`'s query, `headers` and `proxy` may hold secrets. */
export interface Destination {
  url: string;
  protocol: Protocol;
  headers: Record<string, string>;
  compression: (typeof COMPRESSIONS)[number];
  timeoutMs: number;
  tls: TlsFiles;
  proxy?: string;
}

/** Plain data: two settings are the same if their JSON is. */
export interface OutputSettings {
  logs: Destination;
  traces: Destination;
}

interface Setting {
  value: string;
  what: string;
}

function oneOf<Choice extends string>(choices: readonly Choice[], setting: Setting | undefined): Choice {
  if (!setting) return choices[0]!;
  const { value, what } = setting;
  const choice = choices.find((name) => name === value.toLowerCase());
  if (choice) return choice;
  throw new UsageError(
    `${what} is "${value}", which is not one of ${choices.join(', ')}.${didYouMean(value, choices)}`,
  );
}

function parseTimeout(setting: Setting | undefined): number {
  if (!setting) return DEFAULT_TIMEOUT_MS;
  const { value, what } = setting;
  const milliseconds = /^\d+(\.\d+)?$/.test(value) ? Number(value) : parseDuration(value, what);
  // The specification reads 0 as no limit.
  return Math.min(milliseconds || Infinity, MAX_TIMEOUT_MS);
}

function parseEndpoint({ value, what }: Setting, protocol: Protocol, insecure: boolean): URL {
  const hasScheme = /^[a-z][\w+.-]*:\/\//i.test(value);
  const text = hasScheme || protocol !== 'grpc' ? value : `${insecure ? 'http' : 'https'}://${value}`;
  const shown = /[@?=]/.test(value) ? what : `${what} is "${value}", which`;
  const example = `Write it like https://collector.example.com:${protocol === 'grpc' ? 4317 : 4318}.`;
  if (!/^https?:\/\//i.test(text))
    throw new UsageError(`${shown} does not begin with http:// or https://. ${example}`);
  if (!URL.canParse(text) || /\s/.test(text)) {
    throw new UsageError(`${shown} is not a valid URL. ${example}`);
  }
  return new URL(text);
}

function withSignalPath(base: URL, signal: Signal): URL {
  const url = new URL(base);
  url.pathname = `${url.pathname.replace(SIGNAL_PATH, '').replace(/\/+$/, '')}/v1/${signal}`;
  return url;
}

function destination(endpoint: URL, rest: Omit<Destination, 'url'>, env: Env): Destination {
  readTls(rest.tls);
  const authorization = basicAuthorization(endpoint);
  return {
    ...rest,
    url: endpoint.origin + (rest.protocol === 'grpc' ? '' : endpoint.pathname + endpoint.search),
    headers: { ...(authorization && { authorization }), ...rest.headers },
    proxy: proxyFor(endpoint, env)?.href,
  };
}

function variable(env: Env, what: string): Setting | undefined {
  const value = env[what]?.trim();
  return value ? { value, what } : undefined;
}

/** Hears of a variable that is ignored. It may throw, to make that variable's fault fatal. */
export type OnIgnored = (fault: string, variable: string) => void;

function warnIgnored(fault: string): void {
  log.warnOnce(fault, `${fault} It is ignored.`);
}

/** Other programs share these variables, so the specification treats a value that cannot be read as unset. */
function readOrIgnore<Value>(what: string, read: () => Value, onIgnored: OnIgnored): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    onIgnored(error.message, what);
    return undefined;
  }
}

/** `scopes` are the variables' infixes, strongest first. Throws if no endpoint, or a needed TLS file, is usable. */
function destinationFromEnv(env: Env, signal: Signal, scopes: string[], onIgnored: OnIgnored): Destination {
  const all = (name: string): Setting[] =>
    scopes.flatMap((scope) => variable(env, PREFIX + scope + name) ?? []);
  const read = <Value>(name: string, parse: (setting?: Setting) => Value): Value => {
    for (const setting of all(name)) {
      const value = readOrIgnore(setting.what, () => parse(setting), onIgnored);
      if (value !== undefined) return value;
    }
    return parse();
  };
  const file = (name: string): PemFile | undefined =>
    all(name).map(({ value, what }) => ({ path: value, what }))[0];

  const protocol = read('PROTOCOL', (setting) => oneOf(PROTOCOLS, setting));
  const insecure = read('INSECURE', (setting) => oneOf(['false', 'true'], setting)) === 'true';
  const [endpoint, weakerEndpoint] = all('ENDPOINT');
  const parseUrl = (): URL =>
    endpoint
      ? parseEndpoint(endpoint, protocol, insecure)
      : new URL(`http://localhost:${protocol === 'grpc' ? 4317 : 4318}`);
  const url = weakerEndpoint ? readOrIgnore(endpoint!.what, parseUrl, onIgnored) : parseUrl();
  // The signal's other variables go with its endpoint, so that its key never reaches another host.
  if (!url) return destinationFromEnv(env, signal, scopes.slice(1), onIgnored);

  const isExact = endpoint?.what === `${PREFIX}${signal.toUpperCase()}_ENDPOINT`;
  const headers = all('HEADERS').map(({ value, what }) =>
    parseHeaders(value, what, (fault) => onIgnored(fault, what)),
  );
  const tls = { ca: file('CERTIFICATE'), cert: file('CLIENT_CERTIFICATE'), key: file('CLIENT_KEY') };
  const needsTls = url.protocol === 'https:' || proxyFor(url, env)?.protocol === 'https:';
  const tlsVariable = (tls.ca ?? tls.cert ?? tls.key)?.what ?? '';
  return destination(
    isExact ? url : withSignalPath(url, signal),
    {
      protocol,
      headers: Object.assign({}, ...headers.reverse()),
      compression: read('COMPRESSION', (setting) => oneOf(COMPRESSIONS, setting)),
      timeoutMs: read('TIMEOUT', parseTimeout),
      tls: needsTls || readOrIgnore(tlsVariable, () => readTls(tls), onIgnored) ? tls : {},
    },
    env,
  );
}

/** The default output, from the standard variables. A fault that concerns only spans never stops the logs. */
export function outputFromEnv(env: Env, onIgnored: OnIgnored = warnIgnored): OutputSettings {
  const has = (name: string): boolean => variable(env, PREFIX + name) !== undefined;
  const logs = destinationFromEnv(env, 'logs', ['LOGS_', ''], onIgnored);
  // Where only logs have an endpoint, spans follow them there rather than go to localhost.
  const followLogs = has('LOGS_ENDPOINT') && !has('ENDPOINT') && !has('TRACES_ENDPOINT');
  const scopes = followLogs ? ['TRACES_', 'LOGS_', ''] : ['TRACES_', ''];
  const traces = readOrIgnore(
    `${PREFIX}TRACES_ENDPOINT`,
    () => destinationFromEnv(env, 'traces', scopes, onIgnored),
    onIgnored,
  );
  return { logs, traces: traces ?? destinationFromEnv(env, 'traces', ['LOGS_', ''], onIgnored) };
}

/** A named output. It takes only the proxy from `env`: one team's keys must never reach another's back end. */
export function outputFromConfig(name: string, config: OutputConfig, env: Env): OutputSettings {
  const setting = (key: string, value?: string | number): Setting | undefined =>
    value === undefined ? undefined : { value: String(value).trim(), what: `outputs.${name}.${key}` };
  const file = (key: string, path?: string): PemFile | undefined =>
    path ? { path, what: `outputs.${name}.tls.${key}` } : undefined;

  const protocol = oneOf(PROTOCOLS, setting('protocol', config.protocol));
  const url = parseEndpoint(setting('endpoint', config.endpoint)!, protocol, false);
  const { caFile, certFile, keyFile } = config.tls ?? {};
  const rest = {
    protocol,
    headers: checkHeaders(Object.entries(config.headers ?? {}), `outputs.${name}.headers`),
    compression: oneOf(COMPRESSIONS, setting('compression', config.compression)),
    timeoutMs: parseTimeout(setting('timeout', config.timeoutMs)),
    tls: { ca: file('ca-file', caFile), cert: file('cert-file', certFile), key: file('key-file', keyFile) },
  };
  return {
    logs: destination(withSignalPath(url, 'logs'), rest, env),
    traces: destination(withSignalPath(url, 'traces'), rest, env),
  };
}

/** A malformed OTEL_RESOURCE_ATTRIBUTES is left out whole, as the specification asks, with a warning. */
export function resourceFromEnv(env: Env): Attributes {
  let given: Record<string, string> = {};
  try {
    given = Object.fromEntries(parsePairs(env.OTEL_RESOURCE_ATTRIBUTES ?? '', 'OTEL_RESOURCE_ATTRIBUTES'));
  } catch (error) {
    log.warnOnce('resource attributes', `${messageOf(error)} The variable is ignored.`);
  }
  return {
    ...given,
    'service.name': env.OTEL_SERVICE_NAME?.trim() || given['service.name'] || 'github-actions',
  };
}
