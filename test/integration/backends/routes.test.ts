import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { rulesFile } from '../../support/rules.ts';
import { scratch, startShip, until } from '../../support/cli.ts';
import { startCollector } from '../../support/collector.ts';
import { distinct, expectedLines, linesIn, play, recording } from '../../support/recordings.ts';
import { binary } from '../../support/servers.ts';

beforeAll(() => binary('collector').then(() => undefined));

test('two Collectors each end with exactly their own lines, though one is stopped in mid-job', async () => {
  const [shop, team] = [await startCollector(), await startCollector()];
  onTestFinished(() => Promise.all([shop.stop(), team.stop()]));
  const config = rulesFile(`
outputs:
  team: { endpoint: '${team.grpcUrl}', protocol: grpc }
routes:
  - { match: 'repo:other-team/*', to: [team] }`);
  const diag = scratch();
  const shipper = await startShip(['--diag', diag, '--state-dir', scratch(), '--config', config], {
    OTEL_EXPORTER_OTLP_ENDPOINT: shop.httpUrl,
  });
  const { jobs } = recording('persistent').truth;
  const jobsOf = (owner) => jobs.filter(({ repository }) => repository.startsWith(owner));
  const linesOf = (owner) =>
    jobsOf(owner)
      .flatMap((job) => expectedLines('persistent', job))
      .sort();
  const hasFinished = (collector, owner) =>
    distinct(collector.records()).filter(({ eventName }) => eventName === 'github.job.finished').length ===
    jobsOf(owner).length;

  const [billing] = jobsOf('other-team');
  const buildPage = `pages/${billing.timeline_guid}_${billing.steps.find(({ name }) => name === 'Build').guid}_1.log`;
  await play('persistent', diag, {
    async before({ kind, file }) {
      if (kind !== 'create' || file !== buildPage) return;
      await until(() => linesIn(team.records()).length > 0);
      await team.kill();
    },
  });

  // The last job is the shop's, and arrives whole while the other Collector is still down.
  await until(() => hasFinished(shop, 'example-org'));
  expect(linesIn(shop.records())).toEqual(linesOf('example-org'));
  expect(linesIn(team.records()).length).toBeLessThan(linesOf('other-team').length);

  await team.restart();
  await until(() => hasFinished(team, 'other-team'));
  expect(await shipper.stop()).toBe(0);
  await until(() => linesIn(distinct(team.records())).length >= linesOf('other-team').length);
  // A request that the kill cut off is sent again, with the same uids.
  expect(linesIn(distinct(team.records()))).toEqual(linesOf('other-team'));
  expect(linesIn(shop.records())).toEqual(linesOf('example-org'));
  const ownersAt = (collector) =>
    new Set(collector.records().map(({ resource }) => resource['vcs.owner.name']));
  expect([ownersAt(shop), ownersAt(team)]).toEqual([new Set(['example-org']), new Set(['other-team'])]);
});
