import { UsageError } from '../common/errors.ts';
import { defineCommand } from './command.ts';

export const command = defineCommand({
  usage: '--diag DIR [flags]',
  about: "Follows a runner's _diag folder, and exports each line once, with its job and step.",
  examples: ['runnertap ship --diag /home/runner/_diag --state-dir /var/lib/runnertap'],
  flags: { diag: { value: 'DIR', repeat: true, help: 'A _diag folder. May be repeated, and may hold *.' } },
  run: () => Promise.reject(new UsageError('ship is not built yet.')),
});
