// Four weeks of made-up runs, with their failures and re-runs.
import { fingerprintOf } from '../../src/analysis/failures/fingerprint.ts';
import { OUTPUT, stackTrace, warning, word, words } from './build-output.ts';
import { below, hex, many, pick, random, skewed } from './random.ts';
import type { Attributes, MadeRecord } from './requests.ts';

export const RARE = 'quota of the artifact mirror exceeded';
export const LINES_PER_JOB = 500;
const RARE_EVERY = 1_000_000;
const DAYS = 28;
const FAILING = 0.12;
const RUN_AGAIN = 0.4;
/** The share of failed jobs whose failure the store must work out for itself. */
const FROM_OLDER_SHIPPER = 0.05;

const JOB_NAMES = ['build', 'test', 'lint', 'package', 'integration'];
const REPOSITORIES = many(60, () => words(2, '-'));
const BRANCHES = ['main', ...many(800, () => `feature/${words(2, '-')}`)];
const CAUSES = many(400, () => `FAIL src/${word()}.test.ts > ${words(4)}`);

interface PlannedJob {
  resource: Attributes;
  cause?: string;
}

function* plannedJobs(): Generator<PlannedJob, never> {
  for (let run = 14_000_000_000, id = 40_000_000_000; ; run += 1 + below(999)) {
    const name = skewed(REPOSITORIES);
    const url = `https://github.com/acme/${name}`;
    const ofRun = {
      'service.name': 'github-actions',
      'github.repository': `acme/${name}`,
      'github.repository.default_branch': 'main',
      'vcs.provider.name': 'github',
      'vcs.owner.name': 'acme',
      'vcs.repository.name': name,
      'vcs.repository.url.full': url,
      'vcs.ref.head.name': skewed(BRANCHES),
      'vcs.ref.head.revision': hex(40),
      'cicd.pipeline.name': 'CI',
      'cicd.pipeline.run.id': String(run),
      'github.event.name': pick(['push', 'pull_request']),
      'github.actor': skewed(REPOSITORIES).split('-')[0]!,
    };
    for (const job of JOB_NAMES.slice(0, 1 + below(JOB_NAMES.length))) {
      for (let attempt = 1; ; attempt++) {
        const resource = {
          ...ofRun,
          'github.job.uid': hex(22),
          'cicd.pipeline.run.url.full': `${url}/actions/runs/${run}/attempts/${attempt}`,
          'cicd.pipeline.task.name': job,
          'cicd.pipeline.task.run.id': String(++id),
          'cicd.pipeline.task.run.url.full': `${url}/actions/runs/${run}/job/${id}`,
          'cicd.worker.name': `linux-runner-${hex(5)}`,
          'k8s.node.name': `node-${below(12)}`,
          'github.run.attempt': String(attempt),
          'github.job.key': job,
          'github.job.queue.duration': (300 ** random()).toFixed(3),
        };
        const cause = random() < FAILING ? skewed(CAUSES) : undefined;
        yield { resource, cause };
        if (!cause || random() > RUN_AGAIN) break;
      }
    }
  }
}

/** `before` is how many lines the earlier jobs have. */
function* recordsOf(
  { resource, cause }: PlannedJob,
  start: bigint,
  lines: number,
  before: number,
): Generator<MadeRecord> {
  const traceId = hex(32);
  let time = start;
  const event = (name: string, attributes: Attributes): MadeRecord => ({
    resource,
    time,
    severity: 9,
    body: name,
    event: name,
    traceId,
    spanId: hex(16),
    attributes: { ...attributes, 'log.record.uid': hex(22) },
  });
  const secondsSince = (moment: bigint): string => (Number(time - moment) / 1e9).toFixed(3);
  yield event('github.job.started', {});
  const steps = Math.min(lines, 4 + below(8));
  let failure: Attributes = {};
  for (let number = 1, left = lines; number <= steps; number++) {
    const [command, templates] = pick(Object.entries(OUTPUT));
    const step = {
      'github.step.id': many(4, () => hex(8)).join('-'),
      'github.step.name': `Run ${command}`,
      'github.step.number': number,
    };
    const [prefix, spanId, stepStart] = [hex(22), hex(16), time];
    const last = number === steps ? left : Math.floor((left - (steps - number)) ** random());
    const fails = cause !== undefined && number === steps;
    for (let line = 1; line <= last; line++, left--) {
      const chance = random();
      let [severity, make] =
        chance < 0.002 ? [17, stackTrace] : chance < 0.02 ? [13, warning] : [9, pick(templates)];
      if (fails && line === last) [severity, make] = [17, () => cause];
      if ((before + lines - left) % RARE_EVERY === 5000)
        [severity, make] = [17, () => `Error: ${RARE} after ${below(60)}s`];
      time += BigInt(1 + Math.floor(1e7 ** random())) * 100n;
      const attributes = {
        ...step,
        'github.log.line': line,
        'log.record.uid': prefix + String(line).padStart(8, '0'),
      };
      yield { resource, time, severity, body: make(), traceId, spanId, attributes };
    }
    if (fails && random() > FROM_OLDER_SHIPPER) {
      failure = {
        'github.failure.summary': cause,
        'github.failure.excerpt': `${cause}\n${stackTrace()}`,
        'github.failure.line': last,
        'github.failure.fingerprint': fingerprintOf([cause]),
        'error.type': 'test',
      };
    }
    const outcome = {
      'github.step.result': fails ? 'failure' : 'success',
      'github.step.duration': secondsSince(stepStart),
    };
    yield event('github.step.finished', { ...step, ...outcome, ...failure });
  }
  const outcome = {
    'cicd.pipeline.task.run.result': cause ? 'failure' : 'success',
    'github.job.duration': secondsSince(start),
  };
  yield event('github.job.finished', { ...outcome, ...failure });
}

/** Yields so many lines, job after job, with the jobs' events among them. */
export function* history(lines: number): Generator<MadeRecord> {
  const start = Date.now() - DAYS * 86_400_000;
  const count = Math.ceil(lines / LINES_PER_JOB);
  const planned = plannedJobs();
  for (let index = 0, made = 0; index < count; index++) {
    const jobsLeft = count - index;
    // Sizes are exponential around what is left for each job.
    const size = Math.ceil((-Math.log(1 - random()) * (lines - made)) / jobsLeft);
    const own = jobsLeft === 1 ? lines - made : Math.max(1, Math.min(size, lines - made - jobsLeft));
    const time = BigInt(Math.floor(start + (index / count) * (DAYS - 1) * 86_400_000)) * 1_000_000n;
    yield* recordsOf(planned.next().value, time, own, made);
    made += own;
  }
}
