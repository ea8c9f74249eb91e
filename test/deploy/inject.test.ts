import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { inject } from '../../src/deploy/inject.ts';
import {
  changed,
  fixture,
  FIXTURES,
  objectsIn,
  podOf,
  runnerIn,
  sidecarIn,
  variablesOf,
} from '../support/manifests.ts';

const PROGRAM = { files: { 'cli.js': '' }, startScript: 'exit 0\n' };
const SIDECAR = { env: {}, secret: 'runnertap', spoolLimit: 512 * 2 ** 20 };

function run(input, { sidecar, ...settings } = {}, program = PROGRAM) {
  const all = { sidecar: sidecar === null ? undefined : { ...SIDECAR, ...sidecar }, ...settings };
  const { output, warnings } = inject(input, all, () => program);
  const objects = objectsIn(output);
  const spec = runnerIn(objects)?.spec.template.spec;
  const configMaps = objects.filter(({ kind }) => kind === 'ConfigMap');
  return { output, warnings, objects, configMaps, spec, sidecar: spec && sidecarIn(spec) };
}

const withMount = (mount, source = { emptyDir: {} }) =>
  changed('plain', (spec, runner) => {
    runner.volumeMounts = [{ name: 'mine', ...mount }];
    spec.volumes = [{ name: 'mine', ...source }];
  });

/** Without our entries, and without empty lists, which mean the same as none. */
function withoutOurs(value) {
  const text = JSON.stringify(value, (_, item) => {
    if (!Array.isArray(item)) return item;
    const rest = item.filter((entry) => !entry.name?.startsWith('runnertap'));
    return rest.length > 0 ? rest : undefined;
  });
  return JSON.parse(text);
}

const VOLUME_ONLY = { sidecar: null };

describe.each(FIXTURES)('%s', (name) => {
  const input = fixture(name);

  test('keeps all else as it was', () => {
    const others = run(input).objects.filter(({ kind }) => kind !== 'ConfigMap');
    expect(withoutOurs(others)).toEqual(withoutOurs(objectsIn(input)));
  });

  test.each([{}, { container: 'ordinary' }, { trace: true }, VOLUME_ONLY])(
    'a second run with %j changes nothing',
    (settings) => {
      const { output } = run(input, settings);
      expect(run(output, settings).output).toBe(output);
    },
  );

  test('other settings replace what the first run added', () => {
    const sidecar = { rules: 'drop: []', env: { RUNNERTAP_PREVIEW: 'true' } };
    const first = run(input, { sidecar, container: 'native', trace: true }).output;
    for (const settings of [{ sidecar: { image: 'tap:1' }, container: 'ordinary' }, VOLUME_ONLY]) {
      expect(run(first, settings).objects).toEqual(run(input, settings).objects);
    }
  });

  test("the sidecar reads the runner's _diag, and only it has the Secret and the state", () => {
    const { spec } = podOf(runnerIn(run(input).objects));
    const [sidecar, runner] = [sidecarIn(spec), spec.containers.find(({ name }) => name === 'runner')];
    const [shared] = sidecar.volumeMounts;
    const runnerSide = runner.volumeMounts.find(({ name }) => name === shared.name).mountPath;
    const folder = variablesOf(sidecar).RUNNERTAP_DIAG.replace(
      shared.mountPath,
      runnerSide.replace(/\/$/, ''),
    );
    expect(folder).toBe(name.startsWith('runner-') ? '/runner/_diag' : '/home/runner/_diag');
    expect(shared.readOnly).toBe(true);
    expect(sidecar.image).toBe(runner.image);
    expect(JSON.stringify(runner)).not.toMatch(/runnertap-(secret|state|files)/);
  });

  test('the trace is turned on in the runner alone', () => {
    const { containers, initContainers = [] } = podOf(runnerIn(run(input, { trace: true }).objects)).spec;
    const traced = [...containers, ...initContainers].filter(
      ({ env = [] }) => variablesOf({ env }).GITHUB_ACTIONS_RUNNER_TRACE === '1',
    );
    expect(traced.map(({ name }) => name)).toEqual(['runner']);
  });

  test('a template that opts out gets nothing, and loses what it had', () => {
    const optOut = (_, __, { spec }) =>
      (spec.template.metadata = { labels: { 'runnertap/inject': 'false' } });
    expect(run(changed(name, optOut)).output).toBe(changed(name, optOut));
    const earlier = runnerIn(run(input).objects);
    optOut(null, null, earlier);
    expect(run(JSON.stringify(earlier)).output).not.toMatch(/"?name"?: "?runnertap/);
  });

  test('nothing about the sidecar can hold the pod back', () => {
    const { sidecar, spec } = run(input);
    expect(Object.keys(sidecar).join()).not.toMatch(/Probe|lifecycle|envFrom/);
    const ours = spec.volumes.filter(({ name }) => name.startsWith('runnertap'));
    const sources = ours.flatMap((volume) => volume.secret ?? volume.projected?.sources ?? []);
    expect(sources.map((source) => (source.configMap ?? source).optional)).toEqual([true, true, true, true]);
  });
});

describe('the container', () => {
  test('is a native sidecar after the others, or an ordinary one on request', () => {
    expect(run(fixture('dind')).spec.initContainers.at(-1)).toMatchObject({ restartPolicy: 'Always' });
    const { spec, sidecar } = run(fixture('dind'), { container: 'ordinary' });
    expect(spec.containers.at(-1)).toBe(sidecar);
    expect(sidecar.restartPolicy).toBeUndefined();
  });

  test('is ordinary where the chart was rendered for a cluster without native sidecars', () => {
    const { spec, warnings } = run(fixture('dind-old-cluster'));
    expect(spec.containers.map(({ name }) => name)).toEqual(['runner', 'dind', 'runnertap']);
    expect(warnings).toEqual([expect.stringContaining('1.28')]);
    expect(run(fixture('dind-old-cluster'), { container: 'native' }).sidecar.restartPolicy).toBe('Always');
  });

  test.each(['runner-deployment', 'runner-set'])(
    'is never native in a %s, whose controller has none',
    (name) => {
      for (const container of [undefined, 'native']) {
        const { spec, sidecar, warnings } = run(fixture(name), { container });
        expect([spec.initContainers, sidecar.restartPolicy]).toEqual([undefined, undefined]);
        expect(warnings).toHaveLength(container ? 1 : 0);
      }
    },
  );

  test("keeps a RunnerDeployment's variables, which a runner container with its own would not get", () => {
    const input = changed('runner-deployment', (spec) => {
      spec.env = [{ name: 'TZ', value: 'UTC' }];
      spec.containers = [{ name: 'runner' }];
    });
    const [runner] = podOf(runnerIn(run(input, { trace: true }).objects)).spec.containers;
    expect(variablesOf(runner)).toEqual({ TZ: 'UTC', GITHUB_ACTIONS_RUNNER_TRACE: '1' });
  });

  test("counts the storage limit of a RunnerDeployment's docker container", () => {
    const limits = { 'ephemeral-storage': '1Gi' };
    const input = changed('runner-deployment', (spec) => (spec.dockerdContainerResources = { limits }));
    expect(run(input).sidecar.resources.limits['ephemeral-storage']).toBe('1024Mi');
  });

  test("without ids of its own, says of its user only what the runner's container does", () => {
    const userOf = (securityContext) => {
      const input = changed('plain', (_, runner) => (runner.securityContext = securityContext));
      const entries = Object.entries(run(input, { sidecar: { omitIds: true } }).sidecar.securityContext);
      return Object.fromEntries(entries.filter(([key]) => key.startsWith('runAs')));
    };
    expect(userOf(undefined)).toEqual({});
    expect(userOf({ runAsNonRoot: true })).toEqual({ runAsNonRoot: true });
    expect(userOf({ runAsUser: 1000680000 })).toEqual({ runAsUser: 1000680000 });
  });

  test("does not replace a RunnerDeployment's own containers", () => {
    const { spec } = run(fixture('runner-deployment'), { container: 'ordinary' });
    expect([spec.containers, spec.sidecarContainers.length]).toEqual([undefined, 1]);
  });

  test('gets a runner container to mount on where a RunnerSet leaves that to the controller', () => {
    const { spec, output } = run(changed('runner-set', (spec) => (spec.containers = [{ name: 'cache' }])));
    expect(spec.containers).toEqual([
      { name: 'runner', volumeMounts: [{ name: 'runnertap-diag', mountPath: '/runner/_diag' }] },
      { name: 'cache' },
      expect.objectContaining({ name: 'runnertap' }),
    ]);
    expect(run(output).output).toBe(output);
  });

  test("runs as the runner's user, but never as root", () => {
    expect(run(fixture('restricted')).sidecar.securityContext).toMatchObject({
      runAsUser: 2000,
      runAsGroup: 3000,
    });
    const asRoot = changed('plain', (spec) => (spec.securityContext = { runAsUser: 0 }));
    expect(run(asRoot).sidecar.securityContext).toMatchObject({
      runAsUser: 1001,
      readOnlyRootFilesystem: true,
    });
  });

  test.each([
    [undefined, 'native', '25s'],
    [10, 'native', '8s'],
    [0, 'native', '1s'],
    [3600, 'native', '25s'],
    [3600, 'ordinary', '3595s'],
  ])('in a pod with a grace period of %s, a %s one has %s', (seconds, container, grace) => {
    const input = changed('plain', (spec) => (spec.terminationGracePeriodSeconds = seconds));
    expect(variablesOf(run(input, { container }).sidecar).RUNNERTAP_GRACE).toBe(grace);
  });

  test('has a storage limit only where the pod has one, and keeps a Guaranteed pod so', () => {
    expect(run(fixture('plain')).sidecar.resources.limits).toEqual({ cpu: '1', memory: '256Mi' });
    expect(run(fixture('restricted')).sidecar.resources).toEqual({
      requests: { cpu: '250m', memory: '256Mi', 'ephemeral-storage': '64Mi' },
      limits: { cpu: '250m', memory: '256Mi', 'ephemeral-storage': '1024Mi' },
    });
    const budgeted = changed('plain', (spec) => (spec.resources = { limits: { cpu: '4' } }));
    expect(run(budgeted).sidecar.resources).toBeUndefined();
  });

  test('gets values as strings, whatever they look like', () => {
    const env = { A: 'on', B: '0644', C: '1e3', D: 'null', E: '', F: '12:30', G: 'a: b\n# c', H: '0o17' };
    expect(variablesOf(run(fixture('plain'), { sidecar: { env } }).sidecar)).toMatchObject(env);
  });

  test.each([
    ['plain', (_, __, object) => (object.spec.proxy = {}), 'HTTPS_PROXY'],
    ['plain', (spec) => (spec.shareProcessNamespace = true), 'credential'],
    ['runner-deployment', (spec) => delete spec.image, 'summerwind/actions-runner:latest'],
  ])('comes with a warning where it may surprise (%#)', (name, change, words) => {
    expect(run(changed(name, change)).warnings).toEqual([expect.stringContaining(words)]);
  });
});

describe('_diag', () => {
  test("is read from the user's own volume, with its subPath", () => {
    const { sidecar, spec } = run(withMount({ mountPath: '/home/runner/_diag/', subPath: 'logs' }));
    expect(sidecar.volumeMounts[0]).toMatchObject({ name: 'mine', subPath: 'logs' });
    expect(spec.volumes.map(({ name }) => name)).not.toContain('runnertap-diag');
  });

  test('under a subPathExpr, brings the variables that it names', () => {
    const pod = { name: 'POD', valueFrom: { fieldRef: { fieldPath: 'metadata.name' } } };
    const input = changed('plain', (_, runner) => {
      runner.env = [pod, { name: 'KEY', value: 'private' }, { name: 'FOLDER', value: 'pods/$(POD)' }];
      runner.volumeMounts = [{ name: 'mine', mountPath: '/home/runner/_diag', subPathExpr: '$(FOLDER)' }];
    });
    const { env } = run(input).sidecar;
    expect(env.slice(0, 3).map(({ name }) => name)).toEqual(['POD', 'FOLDER', 'K8S_POD_NAME']);
    expect(env[0]).toEqual(pod);
  });

  test('is not taken to be on a volume whose path only starts alike', () => {
    expect(run(withMount({ mountPath: '/home/run' })).sidecar.volumeMounts[0].name).toBe('runnertap-diag');
  });

  test('is beside run.sh, unless that is a wrapper or --runner-dir says otherwise', () => {
    const externalsOf = (...args) => run(...args).sidecar.args.at(-1);
    const moved = changed('plain', (_, runner) => (runner.command = ['sh', '-c', 'exec /actions/run.sh']));
    expect(externalsOf(moved)).toBe('/actions/externals');
    expect(externalsOf(moved, { runnerDir: '/srv' })).toBe('/srv/externals');
    const wrapped = changed('restricted', (_, runner) => (runner.command = ['/scripts/run.sh']));
    expect(externalsOf(wrapped)).toBe('/home/runner/externals');
  });

  test('for the node agent, is always a whole emptyDir', () => {
    const { spec, sidecar, configMaps } = run(fixture('restricted'), VOLUME_ONLY);
    expect([sidecar, configMaps]).toEqual([undefined, []]);
    expect(spec.volumes.at(-1)).toEqual({ name: 'runnertap-diag', emptyDir: {} });
    const mount = { mountPath: '/home/runner/_diag' };
    expect(run(withMount(mount), VOLUME_ONLY).warnings).toEqual([expect.stringContaining('volumeNames')]);
    expect(() => run(withMount(mount, { nfs: {} }), VOLUME_ONLY)).toThrow('only a whole emptyDir');
  });
});

describe('ConfigMaps', () => {
  const namesOf = (...args) => run(...args).configMaps.map(({ metadata }) => metadata.name);

  test('are shared within a namespace, and come before the runners', () => {
    const elsewhere = fixture('dind').replaceAll('namespace: ci', 'namespace: other');
    const { objects } = run([fixture('runner-set'), fixture('runner-deployment'), elsewhere].join('---\n'));
    expect(objects.map(({ kind, metadata }) => `${kind[0]}:${metadata.namespace}`).join(' ')).toBe(
      'C:ci C:ci C:ci R:ci R:ci S:other C:other C:other C:other A:other',
    );
  });

  test('change their names with the program, the rules and the runner set', () => {
    const names = [
      ...namesOf(fixture('plain')),
      ...namesOf(fixture('dind')),
      ...namesOf(fixture('plain'), { sidecar: { rules: 'drop: []' } }),
      ...namesOf(fixture('plain'), {}, { ...PROGRAM, files: { 'cli.js': 'newer' } }),
    ];
    expect(new Set(names).size).toBe(13);
  });

  test('hold only the rules when an image has the program', () => {
    const { configMaps, sidecar } = run(fixture('plain'), { sidecar: { image: 'tap:1', rules: 'drop: []' } });
    expect(configMaps.map(({ data }) => data)).toEqual([{ 'rules.yaml': 'drop: []' }]);
    expect(sidecar.volumeMounts.map(({ mountPath }) => mountPath)).not.toContain('/opt/runnertap');
  });

  test('that kubectl could not apply are refused', () => {
    const huge = { ...PROGRAM, files: { 'cli.js': randomBytes(600_000).toString('base64') } };
    expect(() => run(fixture('plain'), {}, huge)).toThrow('--image');
    expect(() => run(fixture('plain'), { sidecar: { rules: '<'.repeat(50_000) } })).toThrow('does not fit');
  });
});

describe('input', () => {
  test('that has no runner passes byte for byte, and scalars keep their spelling', () => {
    const other = '# Mine\nkind:   Secret\ndata: { on: 010 }\n\n';
    const runner = fixture('plain').replace(
      'spec:\n',
      'spec:\n  odd: [0644, on, 1e3, 1.10, 2026-01-01, ~] # why\n',
    );
    const { output } = run(`${other}---\n${runner}`);
    expect(output.startsWith(other)).toBe(true);
    expect(output).toContain('odd: [0644, on, 1e3, 1.10, 2026-01-01, ~] # why\n');
  });

  test('may be files that each start with a BOM', () => {
    const files = [fixture('plain'), fixture('runner-set').replace(/#.*\n/, '')];
    expect(run(files.join('---\n\ufeff')).output).toBe(run(files.join('---\n')).output);
  });

  test('may be JSON, and a List', () => {
    const list = { apiVersion: 'v1', kind: 'List', items: run(fixture('dind')).objects };
    const { output, objects } = run(JSON.stringify(list), VOLUME_ONLY);
    expect(output).not.toMatch(/^\s*\{/);
    expect(objects).toEqual([{ ...list, items: run(fixture('dind'), VOLUME_ONLY).objects }]);
  });

  test('may share mounts by an alias, and the change reaches the runner alone', () => {
    const { spec } = run(`${fixture('plain').replace('- name: runner', '- &base\n        name: runner')}\
        volumeMounts: [{name: a, mountPath: /a}]
      - {<<: *base, name: other}\n`);
    expect(spec.containers.map(({ name, volumeMounts }) => `${name} ${volumeMounts.length}`)).toEqual([
      'runner 2',
      'other 1',
    ]);
  });

  const laughs = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`);

  test.each([
    ['a: 1\n---\nb: 2\nc: [\n', 'not YAML: line 5'],
    ['apiVersion:\u00a0v1\nkind: Pod\n', 'no-break spaces'],
    ['Error: chart not found\n', 'no Kubernetes manifest'],
    ['githubConfigUrl: https://github.com/acme\n', 'not a values file'],
    ['apiVersion: apps/v1\nkind: Deployment\n', 'only Deployment'],
    ['apiVersion: example.com/v1\nkind: RunnerSet\n', "none of ARC's"],
    ['a: &a [*a]\n', 'aliases'],
    [`a0: &a0 x\n${laughs.join('\n')}`, 'aliases'],
    [
      changed('plain', (_, runner) => (runner.name = 'main')),
      'AutoscalingRunnerSet plain: It has no container named',
    ],
    [changed('plain', (_, runner) => delete runner.image), 'has no image'],
    [changed('plain', (spec) => (spec.volumes = {})), 'spec.template.spec.volumes must be a list'],
    [changed('plain', (spec) => (spec.volumes = ['x'])), 'spec.template.spec.volumes[0] must be a mapping'],
    [changed('plain', (_, __, object) => delete object.spec), 'no spec.template.spec'],
    [withMount({ mountPath: '/home/runner', subPathExpr: '$(FROM_A_SECRET)' }), 'needs $(FROM_A_SECRET)'],
    [changed('plain', (_, runner) => (runner.command = ['cmd', '/c', 'C:\\runner\\run.cmd'])), 'Windows'],
    [changed('plain', (spec) => (spec.nodeSelector = { 'kubernetes.io/os': 'windows' })), 'Windows'],
  ])('is refused with its cause (%#)', (input, words) => {
    expect(() => run(input)).toThrow(words);
  });
});
