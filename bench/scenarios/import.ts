// `import`, against a stand-in for GitHub: one very long log, and many jobs from far away.
import { job, run, stamped } from '../../test/support/finished-runs.ts';
import { type GitHubOptions, RUNS_TOKEN, startGitHub } from '../../test/support/github-runs.ts';
import { LineSum } from '../support/line-sum.ts';
import { startProcess } from '../support/measured-process.ts';
import { startReceiver } from '../support/receiver.ts';
import { number, row } from '../support/rows.ts';
import type { Bench, Result } from '../support/scenario.ts';
import { remove, scratchFolder } from '../support/scratch.ts';
import { CLI, type NodeBuild } from '../support/shippers.ts';
import { column, type Figures, mediansInTurns } from '../support/statistics.ts';

const DELAY_MS = 100;
const LINES_IN_A_JOB = 300;
const LINES_IN_A_CHUNK = 10_000;
/** A million lines in the other scenarios stand for a gigabyte and a thousand jobs here. */
const BYTES_FOR_A_LINE = 1000;
const LINES_FOR_A_JOB = 1000;
/** These runs are long, and vary little. */
const RUNS = 1;

interface History {
  github: GitHubOptions;
  expected: LineSum;
}

type Cost = Figures<'seconds' | 'peakMiB' | 'requestsAtOnce'>;

const textsIn = (log: string): string[] =>
  log
    .replace(/^\ufeff?\S+Z /gm, '')
    .split('\n')
    .slice(0, -1);

/** A job whose one step prints the same chunk again and again. */
function longLog(texts: string[], bytes: number): History {
  const { log, ...short } = job(1, { prints: [] });
  const [opening, ending] = String(log).split(/(?<=##\[endgroup\]\n)/) as [string, string];
  const printed = texts.slice(0, LINES_IN_A_CHUNK);
  const chunk = Buffer.from(stamped(Date.parse(short.started_at!) + 15_000, printed));
  const chunks = Array<Buffer>(Math.ceil(bytes / chunk.length)).fill(chunk);
  const expected = new LineSum();
  expected.addTexts(textsIn(opening + ending));
  chunks.forEach(() => expected.addTexts(printed));
  const jobs = [{ ...short, log: () => [Buffer.from(opening), ...chunks, Buffer.from(ending)] }];
  return { github: { runs: [run(1, { jobs })] }, expected };
}

/** Each job is a run of its own, which takes the most requests. */
function manyJobs(texts: string[], count: number): History {
  const expected = new LineSum();
  const runs = Array.from({ length: count }, (_, index) => {
    const at = Date.now() - (index + 2) * 600_000;
    const from = (index * LINES_IN_A_JOB) % (texts.length - LINES_IN_A_JOB);
    const prints = texts.slice(from, from + LINES_IN_A_JOB);
    const conclusion = index % 10 === 0 ? 'failure' : 'success';
    expected.addTexts([...textsIn(String(job(1, { conclusion, prints: [] }).log)), ...prints]);
    return run(index + 1, { at, jobs: [job(index + 1, { at, prints, conclusion })] });
  });
  return { github: { runs, delayMs: DELAY_MS }, expected };
}

async function importAll(node: NodeBuild, { github: options, expected }: History): Promise<Cost> {
  const [github, receiver, state] = [await startGitHub(options), await startReceiver(), scratchFolder()];
  try {
    const running = await startProcess(
      `import on ${node.name}`,
      [node.path, CLI, 'import', 'acme/shop', '--state-dir', state],
      {
        GITHUB_API_URL: github.url,
        GITHUB_TOKEN: RUNS_TOKEN,
        OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${receiver.port}`,
      },
    );
    await running.exited;
    const seconds = (performance.now() - running.startedAt) / 1000;
    if (running.exitCode) throw running.failure('failed');
    receiver.check(running, expected);
    return { seconds, peakMiB: running.peakMiB, requestsAtOnce: github.mostAtOnce };
  } finally {
    github.close();
    receiver.close();
    remove(state);
  }
}

export async function importing({ nodes, size, texts }: Bench): Promise<Result> {
  const [bytes, jobs] = [size.lines * BYTES_FOR_A_LINE, size.lines / LINES_FOR_A_JOB];
  const measure = (history: History): Promise<Cost[]> =>
    mediansInTurns(nodes, RUNS, (node) => importAll(node, history));
  const long = await measure(longLog(texts, bytes));
  const many = await measure(manyJobs(texts, jobs));
  return {
    rows: [
      row(
        `Memory to import a log of ${number(bytes / 1e6)} MB`,
        ['under', 150, ' MiB'],
        column(long, 'peakMiB'),
      ),
      row(
        `Time to import ${number(jobs)} jobs through ${DELAY_MS} ms of delay`,
        ['under', 60, ' s'],
        column(many, 'seconds'),
        1,
      ),
      row("Requests to GitHub's API at once", ['at most', 100], column(many, 'requestsAtOnce')),
    ],
  };
}
