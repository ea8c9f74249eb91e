import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { accepts, binary, freePorts, startServer } from './servers.ts';

/** A real Kafka of one node, which is its own controller. */
export async function startKafka() {
  const java = ['-Xmx512m', '-XX:TieredStopAtLevel=1', '-cp', `${await binary('kafka')}/*`];
  const tool = async (...args) => (await promisify(execFile)('java', [...java, ...args])).stdout;
  const [port, controllerPort] = await freePorts(2);
  const broker = `127.0.0.1:${port}`;
  const folder = mkdtempSync(join(tmpdir(), 'runnertap-kafka-'));
  const settings = join(folder, 'server.properties');
  writeFileSync(
    settings,
    `process.roles=broker,controller
node.id=1
controller.quorum.voters=1@127.0.0.1:${controllerPort}
controller.listener.names=CONTROLLER
listeners=PLAINTEXT://${broker},CONTROLLER://127.0.0.1:${controllerPort}
log.dirs=${folder}/data
offsets.topic.replication.factor=1
offsets.topic.num.partitions=1
group.initial.rebalance.delay.ms=0
`,
  );
  const clusterId = `--cluster-id=${randomBytes(16).toString('base64url')}`;
  await tool('kafka.tools.StorageTool', 'format', clusterId, '--config', settings);
  const server = await startServer('java', [...java, 'kafka.Kafka', settings], {
    ready: () => accepts(port),
  });
  return {
    broker,
    async topics() {
      const names = await tool('org.apache.kafka.tools.TopicCommand', '--bootstrap-server', broker, '--list');
      return names.split('\n').filter((name) => /^[a-z]\S*$/.test(name));
    },
    async stop() {
      await server.stop();
      rmSync(folder, { recursive: true });
    },
  };
}
