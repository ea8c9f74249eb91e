// How each shipper is started. `start` takes a `_diag` folder, a pattern of pages, a state folder and a port.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { binary } from '../../test/support/servers/build.js';
import { startProcess } from './measured-process.js';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const shipper = (name, describe) => ({ name, start: (options) => startProcess(name, ...describe(options)) });
const peerEnv = ({ pages, state, port }) => ({ PAGES: pages, STATE: state, PORT: port });

function versionOf(program) {
  const version = /\d+\.\d+\.\d+/.exec(execFileSync(program, ['--version'], { encoding: 'utf8' }));
  if (!version) throw new Error(`${program} --version names no version.`);
  return version[0];
}

/** Node 24, on which targets are judged, and then the running Node if it is another. */
export async function findNodes() {
  const paths = process.version.startsWith('v24.') ? [] : [await binary('node24')];
  return [...paths, process.execPath].map((path) => {
    const version = versionOf(path);
    return { path, version, name: `Node ${parseInt(version)}` };
  });
}

const runnertapWith = (name, node, flags) =>
  shipper(name, ({ diag, state, port, once }) => [
    [node.path, pathOf('../../dist/cli.js'), 'ship', '--diag', diag, '--state-dir', state].concat(
      once ? ['--once'] : [],
      flags,
    ),
    { OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${port}` },
  ]);

export const runnertap = (node) => runnertapWith(`runnertap on ${node.name}`, node, []);

export const redactingRunnertap = (node) =>
  runnertapWith(`runnertap on ${node.name}, redacting`, node, ['--config', pathOf('../peers/redact.yaml')]);

export const yardstick = (node) =>
  shipper(`Yardstick on ${node.name}`, ({ pages, port }) => [
    [node.path, pathOf('../peers/yardstick.js'), pages, port],
  ]);

export const bareNode = (node) =>
  shipper(`Bare ${node.name}`, () => [[node.path, pathOf('../peers/bare.cjs')]]);

export async function collector() {
  const path = await binary('collector');
  return shipper(`Collector ${versionOf(path)}`, (options) => [
    [path, '--config', pathOf('../peers/collector.yaml')],
    peerEnv(options),
  ]);
}

/** There is none unless FLUENT_BIT names it. Its disk buffer is on only where it must be `durable`. */
export function fluentBit(path = process.env.FLUENT_BIT) {
  if (!path) return undefined;
  let version;
  try {
    version = versionOf(path);
  } catch (error) {
    throw new Error(`FLUENT_BIT is "${path}", which cannot be run: ${error.message}`, { cause: error });
  }
  return shipper(`Fluent Bit ${version}`, (options) => [
    [path, '--quiet', '--config', pathOf('../peers/fluent-bit.yaml')],
    { ...peerEnv(options), BUFFER: options.durable ? 'filesystem' : 'memory' },
  ]);
}
