import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

export const TOKEN = 'ghs_test-token';

export function apiJob(overrides = {}) {
  return {
    id: 700,
    run_id: 42,
    run_attempt: 1,
    name: 'test',
    status: 'in_progress',
    head_sha: 'abc123',
    labels: ['self-hosted', 'linux'],
    runner_name: 'runner-1',
    runner_group_name: 'Default',
    created_at: '2026-01-01T10:00:00Z',
    started_at: '2026-01-01T10:00:12Z',
    ...overrides,
  };
}

function route({ repository, jobs }, { pathname, searchParams }) {
  if (pathname === '/rate_limit') return { resources: {} };
  if (pathname === '/repositories/9') return { id: 9, full_name: repository };
  const [prefix, rest] = pathname.split('/actions/');
  if (prefix !== `/repos/${repository}`) return undefined;
  const [kind, id, , attempt] = rest.split('/');
  if (kind === 'jobs') return jobs.find((job) => String(job.id) === id);
  const all = jobs.filter((job) => String(job.run_id) === id && (!attempt || job.run_attempt === +attempt));
  const size = Number(searchParams.get('per_page') ?? 30);
  const start = (Number(searchParams.get('page') ?? 1) - 1) * size;
  return { total_count: all.length, jobs: all.slice(start, start + size) };
}

/**
 * GitHub's jobs API for one repository, whose id is 9, until the test ends. Its fields may be changed as it runs.
 * `intercept(request)` may return `{ status, headers, body }` in place of the usual answer, or `'hang'`.
 */
export async function startFakeApi(options = {}) {
  const api = { repository: 'acme/shop', jobs: [apiJob()], token: TOKEN, requests: [], ...options };
  const usual = (request) => {
    if (request.headers.authorization !== `token ${api.token}`)
      return { status: 401, body: { message: 'Bad credentials' } };
    const body = route(api, new URL(request.url, api.url));
    return body ? { body } : { status: 404, body: { message: 'Not Found' } };
  };
  const server = createServer((request, response) => {
    api.requests.push(request.url);
    const answer = api.intercept?.(request) ?? usual(request);
    if (answer === 'hang') return;
    const { status = 200, headers, body = {} } = answer;
    response.writeHead(status, { 'content-type': 'application/json', ...headers });
    response.end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return Object.assign(api, { url: `http://127.0.0.1:${server.address().port}` });
}
