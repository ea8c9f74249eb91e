// Made-up build output for the search benchmark: seeded, and about as varied as real logs.
import protobuf from 'protobufjs/minimal.js';

export const RARE = 'quota of the artifact mirror exceeded';
const RARE_EVERY = 1_000_000;
const DAYS = 28;

let state = 1;
function random() {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return state / 2 ** 32;
}
const below = (limit) => Math.floor(random() * limit);
const pick = (list) => list[below(list.length)];
/** Few values are common, and most are rare. */
const skewed = (list) => list[Math.floor(list.length ** random()) - 1];
const many = (count, make) => Array.from({ length: count }, make);
const hex = (length) =>
  many(Math.ceil(length / 4), () => below(65536).toString(16).padStart(4, '0'))
    .join('')
    .slice(0, length);

const SYLLABLES =
  'ac al an ar ba ce co de di en er es fi ge in io ka le li ma me mo ne on or pa pro qu ra re ri ro se si st ta te ti tor un ur va'.split(
    ' ',
  );
const WORDS = many(20_000, () => many(2 + below(3), () => pick(SYLLABLES)).join(''));
const word = () => skewed(WORDS);
const words = (count, separator = ' ') => many(count, word).join(separator);
const version = () => `${below(12)}.${below(30)}.${below(20)}`;
const path = (extension) => `src/${words(1 + below(3), '/')}/${word()}.${extension}`;
const seconds = () => (random() * 9).toFixed(3);

const OUTPUT = {
  'npm ci': [
    () =>
      `npm http fetch GET 200 https://registry.example.com/${word()}/-/${word()}-${version()}.tgz ${below(900)}ms (cache miss)`,
    () => `npm info run ${word()}@${version()} postinstall { code: 0, signal: null }`,
  ],
  'npm test': [
    () => ` ✓ ${path('test.ts')} > ${words(3 + below(5))} ${below(400)}ms`,
    () => `stdout | ${path('test.ts')} > ${words(4)}`,
    () => '',
  ],
  'go test ./...': [
    () => `=== RUN   Test${word()}/${words(3, '_')}`,
    () => `    --- PASS: Test${word()}/${words(3, '_')} (${seconds()}s)`,
    () => `{"level":"info","msg":"${words(4)}","request":"${hex(16)}","took":${seconds()}}`,
  ],
  'docker build .': [
    () => `#${below(30)} sha256:${hex(64)} ${below(90)}.${below(99)}MB / ${below(200)}MB ${seconds()}s`,
    () => `#${below(30)} ${seconds()} Unpacking lib${word()}:amd64 (${version()}-${below(5)}) ...`,
    () => `#${below(30)} ${seconds()} Setting up ${words(2, '-')} (${version()}) ...`,
    () => `#${below(30)} DONE ${seconds()}s`,
  ],
  pytest: [
    () => `${path('py')}::test_${words(3, '_')} PASSED [${String(below(100)).padStart(3)}%]`,
    () => `INFO     ${words(2, '.')}:${word()}.py:${below(900)} ${words(3 + below(8))}`,
  ],
  './gradlew build': [
    () => `> Task :${words(2, ':')}:compile${word()} ${pick(['', 'UP-TO-DATE', 'FROM-CACHE'])}`,
    () => `Downloading https://repo.example.com/org/${words(2, '/')}/${version()}/${word()}.pom`,
  ],
};
const warning = () => `warning: ${path('ts')}:${below(900)}:${below(80)} '${word()}' is deprecated`;
const failure = () =>
  `Error: ${words(5)}\n${many(6, () => `    at ${word()} (${path('js')}:${below(900)}:${below(80)})`).join('\n')}`;
const REPOSITORIES = many(60, () => words(2, '-'));
const BRANCHES = ['main', ...many(800, () => `feature/${words(2, '-')}`)];

function resourceOf(run) {
  const name = skewed(REPOSITORIES);
  const url = `https://github.com/acme/${name}`;
  const job = pick(['build', 'test', 'lint', 'package', 'integration']);
  return {
    'service.name': 'github-actions',
    'github.job.uid': hex(22),
    'github.repository': `acme/${name}`,
    'vcs.provider.name': 'github',
    'vcs.owner.name': 'acme',
    'vcs.repository.name': name,
    'vcs.repository.url.full': url,
    'vcs.ref.head.name': skewed(BRANCHES),
    'vcs.ref.head.revision': hex(40),
    'cicd.pipeline.name': 'CI',
    'cicd.pipeline.run.id': String(run),
    'cicd.pipeline.run.url.full': `${url}/actions/runs/${run}/attempts/1`,
    'cicd.pipeline.task.name': job,
    'cicd.pipeline.task.run.id': String(run * 3),
    'cicd.pipeline.task.run.url.full': `${url}/actions/runs/${run}/job/${run * 3}`,
    'cicd.worker.name': `linux-runner-${hex(5)}`,
    'github.run.attempt': '1',
    'github.job.key': job,
    'github.event.name': pick(['push', 'pull_request']),
    'github.actor': skewed(REPOSITORIES).split('-')[0],
  };
}

/** Yields `count` lines of the last four weeks, job after job. */
export function* lines(count) {
  const start = Date.now() - DAYS * 86_400_000;
  for (let made = 0, run = 14_000_000_000; made < count; run += 1 + below(999)) {
    const resource = resourceOf(run);
    const traceId = hex(32);
    let time = BigInt(Math.floor(start + (made / count) * (DAYS - 1) * 86_400_000)) * 1_000_000n;
    for (let number = 1, steps = 4 + below(8); number <= steps; number++) {
      const [command, templates] = pick(Object.entries(OUTPUT));
      const step = {
        id: many(4, () => hex(8)).join('-'),
        name: `Run ${command}`,
        number,
        traceId,
        spanId: hex(16),
        stem: hex(22),
      };
      for (let line = 1, last = 3000 ** random(); line <= last && made < count; line++, made++) {
        const chance = random();
        let [severity, make] =
          chance < 0.002 ? [17, failure] : chance < 0.02 ? [13, warning] : [9, pick(templates)];
        if (made % RARE_EVERY === 5000) [severity, make] = [17, () => `Error: ${RARE} after ${below(60)}s`];
        time += BigInt(1 + Math.floor(1e6 ** random())) * 100n;
        yield { resource, step, line, time, severity, body: make() };
      }
    }
  }
}

/** The record as one flat JSON object, with all its labels. */
export function jsonLineOf({ resource, step, line, time, severity, body }) {
  return JSON.stringify({
    time: new Date(Number(time / 1_000_000n)).toISOString(),
    severity,
    body,
    trace_id: step.traceId,
    span_id: step.spanId,
    ...resource,
    ...stepAttributes(step),
    ...lineAttributes(step, line),
  });
}

const stepAttributes = ({ id, name, number }) => ({
  'github.step.id': id,
  'github.step.name': name,
  'github.step.number': number,
});
const lineAttributes = ({ stem }, line) => ({
  'github.log.line': line,
  'log.record.uid': `${stem}${String(line).padStart(8, '0')}`,
});
const tag = (field, type = 2) => (field << 3) | type;

function writeAttributes(writer, field, attributes) {
  for (const [key, value] of Object.entries(attributes)) {
    writer.uint32(tag(field)).fork().uint32(tag(1)).string(key).uint32(tag(2)).fork();
    if (typeof value === 'string') writer.uint32(tag(1)).string(value);
    else writer.uint32(tag(3, 0)).uint32(value);
    writer.ldelim().ldelim();
  }
}

/** An OTLP request in protobuf. */
export function requestOf(records) {
  const writer = protobuf.Writer.create();
  let current;
  for (const { resource, step, line, time, severity, body } of records) {
    if (resource !== current) {
      if (current) writer.ldelim().ldelim();
      writeAttributes(writer.uint32(tag(1)).fork().uint32(tag(1)).fork(), 1, (current = resource));
      writer.ldelim().uint32(tag(2)).fork();
    }
    writer
      .uint32(tag(2))
      .fork()
      .uint32(tag(1, 1))
      .fixed32(Number(time & 0xffffffffn))
      .fixed32(Number(time >> 32n));
    writer.uint32(tag(2, 0)).uint32(severity).uint32(tag(5)).fork().uint32(tag(1)).string(body).ldelim();
    writeAttributes(writer, 6, stepAttributes(step));
    writeAttributes(writer, 6, lineAttributes(step, line));
    step.ids ??= [step.traceId, step.spanId].map((id) => Buffer.from(id, 'hex'));
    writer.uint32(tag(9)).bytes(step.ids[0]).uint32(tag(10)).bytes(step.ids[1]).ldelim();
  }
  return writer.ldelim().ldelim().finish();
}
