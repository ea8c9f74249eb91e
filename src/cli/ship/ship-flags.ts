import { UsageError } from '../../common/errors.ts';
import { parseDuration } from '../../common/units.ts';
import { gitHubSettings } from '../../github/credentials.ts';
import type { ShipperSettings } from '../../ship/engine/settings.ts';
import type { Flags, Values } from '../command.ts';
import { EXPORT_FLAGS, exportSettingsOf, GITHUB_FLAGS, gitHubFlagsOf } from '../shared/export-flags.ts';

/** `doctor` takes these too. */
export const SHIP_FLAGS = {
  diag: { value: 'DIR', repeat: true, help: "A runner's _diag folder. May be repeated, and may hold *." },
  ...EXPORT_FLAGS,
  'take-over': { help: 'If another shipper is using --state-dir, stand by and go on where it stops.' },
  once: { help: 'Ship all that is there, whatever its age, and exit.' },
  since: {
    value: 'TIME',
    default: '1h',
    help: 'Leave alone jobs that ended longer than this before the first start.',
  },
  preview: {
    help: "Also send a running step's lines that are not in a page yet. Needs the runner's verbose trace.",
  },
  diagnostics: { help: "Also ship the runner's own Worker and Runner logs." },
  kubernetes: { help: "Add each pod's name, namespace and labels from the Kubernetes API." },
  listen: { value: 'ADDR', help: 'Serve /healthz, /readyz and /metrics, on an address such as :9464.' },
  grace: {
    value: 'TIME',
    default: '25s',
    help: 'How long to go on after SIGTERM, or with --once to wait for a back end.',
  },
  'outlives-runner': {
    help: 'It is stopped only after the runner, so a job that is then unfinished has died.',
  },
  ...GITHUB_FLAGS,
} as const satisfies Flags;

export type ShipValues = Values<typeof SHIP_FLAGS>;

export function gitHubOf(values: ShipValues, env: NodeJS.ProcessEnv): ShipperSettings['github'] {
  return gitHubSettings(gitHubFlagsOf(values), env);
}

/** All but GitHub's settings, which `doctor` checks apart. */
export async function settingsOf(values: ShipValues, env: NodeJS.ProcessEnv): Promise<ShipperSettings> {
  const { diag, once, preview, diagnostics, kubernetes } = values;
  const exporting = await exportSettingsOf(values, env);
  if (diag.length === 0)
    throw new UsageError("--diag is missing. Give a runner's _diag folder, as in --diag /home/runner/_diag.");
  const sinceMs = parseDuration(values.since, '--since');
  return { ...exporting, diag, once, sinceMs, preview, diagnostics, kubernetes };
}
