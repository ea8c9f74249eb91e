// How each shipper is started.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { binary } from '../../test/support/servers/build.js';
import { type MeasuredProcess, startProcess } from './measured-process.ts';
import { scratchFolder } from './scratch.ts';

export interface NodeBuild {
  path: string;
  version: string;
  name: string;
}

export interface StartOptions {
  diag: string;
  /** The pattern of pages for a peer to read. */
  pages?: string;
  state: string;
  port: number;
  once?: boolean;
  /** Turns Fluent Bit's disk buffer on. */
  durable?: boolean;
  /** The file that takes standard output. */
  printTo?: string;
}

export interface Shipper {
  name: string;
  /** It delivers to standard output. */
  prints?: boolean;
  start(options: StartOptions): Promise<MeasuredProcess>;
}

/** What sets one way of running a shipper apart from its defaults. */
export interface Variant {
  name?: string;
  flags?: string[];
  env?: NodeJS.ProcessEnv;
  /** One more line for Fluent Bit's output, such as `compress`, which has no value that means "off". */
  outputSetting?: string;
}

export type FluentBit = (variant?: Variant) => Shipper;

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
export const peerFile = (name: string): string => fileURLToPath(new URL(`../peers/${name}`, import.meta.url));

function shipper(name: string, describe: (options: StartOptions) => [string[], NodeJS.ProcessEnv?]): Shipper {
  return {
    name,
    start(options) {
      const [command, env] = describe(options);
      return startProcess(name, command, env, options.printTo);
    },
  };
}

const withVariant = (name: string, variant: Variant): string =>
  variant.name ? `${name}, ${variant.name}` : name;

const peerEnv = ({ pages, state, port }: StartOptions): NodeJS.ProcessEnv => ({
  PAGES: pages,
  STATE: state,
  PORT: String(port),
});

function versionOf(program: string): string {
  const version = /\d+\.\d+\.\d+/.exec(execFileSync(program, ['--version'], { encoding: 'utf8' }));
  if (!version) throw new Error(`${program} --version names no version.`);
  return version[0];
}

function nodeAt(path: string): NodeBuild {
  const version = versionOf(path);
  return { path, version, name: `Node ${parseInt(version)}` };
}

/** Node 24, on which targets are judged, and then the running Node if it is another. */
export async function findNodes(): Promise<[NodeBuild, ...NodeBuild[]]> {
  const running = nodeAt(process.execPath);
  return running.name === 'Node 24' ? [running] : [nodeAt(await binary('node24')), running];
}

export function runnertapWith(node: NodeBuild, variant: Variant): Shipper {
  const { flags = [], env } = variant;
  const started = shipper(
    withVariant(`runnertap on ${node.name}`, variant),
    ({ diag, state, port, once }) => [
      [node.path, CLI, 'ship', '--diag', diag, '--state-dir', state, ...(once ? ['--once'] : []), ...flags],
      { OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${port}`, ...env },
    ],
  );
  return { ...started, prints: flags.includes('stdout') };
}

export const runnertap = (node: NodeBuild): Shipper => runnertapWith(node, {});

export const yardstick = (node: NodeBuild): Shipper =>
  shipper(`Yardstick on ${node.name}`, ({ pages, port }) => [
    [node.path, peerFile('yardstick.js'), pages!, String(port)],
  ]);

export const startBareNode = (node: NodeBuild, ...args: string[]): Promise<MeasuredProcess> =>
  startProcess(`Bare ${node.name}`, [node.path, peerFile('bare.cjs'), ...args]);

export async function collector(): Promise<Shipper> {
  const path: string = await binary('collector');
  return shipper(`Collector ${versionOf(path)}`, (options) => [
    [path, '--config', peerFile('collector.yaml')],
    peerEnv(options),
  ]);
}

function fluentBitConfig({ outputSetting }: Variant): string {
  const plain = peerFile('fluent-bit.yaml');
  if (!outputSetting) return plain;
  const path = join(scratchFolder(), 'fluent-bit.yaml');
  writeFileSync(path, `${readFileSync(plain, 'utf8')}      ${outputSetting}\n`);
  return path;
}

/** There is none unless FLUENT_BIT names it. */
export function findFluentBit(path = process.env.FLUENT_BIT): FluentBit | undefined {
  if (!path) return undefined;
  let version: string;
  try {
    version = versionOf(path);
  } catch (cause) {
    throw new Error(`FLUENT_BIT is "${path}", which cannot be run: ${(cause as Error).message}`, { cause });
  }
  return (variant = {}) =>
    shipper(withVariant(`Fluent Bit ${version}`, variant), (options) => [
      [path, '--quiet', '--config', fluentBitConfig(variant), ...(variant.flags ?? [])],
      { ...peerEnv(options), BUFFER: options.durable ? 'filesystem' : 'memory' },
    ]);
}
