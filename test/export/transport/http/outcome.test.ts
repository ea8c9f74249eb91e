import { expect, test } from 'vitest';
import { httpOutcome } from '../../../../src/export/transport/http/outcome.ts';
import { outputFromEnv } from '../../../../src/export/transport/settings.ts';

test.each(['{"message":"No route"}', '{"error":{"message":"No route"}}'])(
  '%s is quoted by its words',
  (json) => {
    const answer = { status: 404, headers: { 'content-type': 'application/json' }, body: Buffer.from(json) };
    expect(httpOutcome(outputFromEnv({}).logs, answer).reason).toContain('answered 404 ("No route").');
  },
);
