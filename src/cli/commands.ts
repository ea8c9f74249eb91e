import type { Command } from './command.ts';

interface Entry {
  summary: string;
  /** Each command is a bundle of its own, so that `ship` pays for none of the others. */
  load: () => Promise<{ command: Command }>;
}

export const COMMANDS: Record<string, Entry> = {
  ship: {
    summary: "Follow a runner's _diag folder and export its logs",
    load: () => import('./ship/ship.ts'),
  },
  import: {
    summary: "Bring in finished runs through GitHub's API",
    load: () => import('./import/import.ts'),
  },
  inject: {
    summary: "Add the sidecar to the manifests of ARC's runners",
    load: () => import('./inject/inject.ts'),
  },
  serve: {
    summary: 'Receive and store logs, and search them in a browser',
    load: () => import('./serve.ts'),
  },
  search: { summary: 'Search the stored logs from a terminal', load: () => import('./search/search.ts') },
  explain: {
    summary: 'Say why a job failed, and whose fault it is',
    load: () => import('./explain/explain.ts'),
  },
  failures: { summary: 'List what fails most', load: () => import('./failures.ts') },
  mcp: { summary: 'Let a coding agent ask the same, over MCP', load: () => import('./mcp.ts') },
  demo: { summary: 'See it work, with no runner', load: () => import('./demo/demo.ts') },
  doctor: { summary: 'Find out why nothing arrives', load: () => import('./doctor.ts') },
};
