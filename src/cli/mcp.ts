import { log } from '../common/log.ts';
import { serveMcp } from '../mcp/server.ts';
import { defineCommand } from './command.ts';
import { connectionOf, SERVER_FLAGS } from './shared/server-flags.ts';

export const command = defineCommand({
  usage: '[flags]',
  about:
    'Serves the Model Context Protocol on stdio, so that a coding agent can ask a runnertap serve why jobs failed.\n' +
    'Its tools only read.',
  examples: ['runnertap mcp --server https://ci-logs.example.com'],
  flags: SERVER_FLAGS,
  async run(flags) {
    serveMcp(connectionOf(flags));
    if (process.stdin.isTTY)
      log.info("Waiting for an MCP client on stdin. Put this command in your agent's settings.");
    return 0;
  },
});
