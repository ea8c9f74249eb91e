import { expect, test } from 'vitest';
import { JobMessage } from '../../src/runner/job-message.ts';

const context = (value) =>
  typeof value === 'string'
    ? value
    : { t: 2, d: Object.entries(value).map(([k, v]) => ({ k, v: context(v) })) };

test("the default branch is that of the event's repository, and of no other", () => {
  const event = { forkee: { default_branch: 'fork' }, repository: { default_branch: 'trunk' } };
  const message = new JobMessage();
  for (const line of JSON.stringify({ contextData: { github: context({ event }) } }, null, 2).split('\n'))
    message.addLine(line);
  expect(message.facts.defaultBranch).toBe('trunk');
});
