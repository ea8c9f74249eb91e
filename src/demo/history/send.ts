import { encodeLogs } from '../../otlp/encode.ts';
import { recordsOf } from './records.ts';
import { madeUpJobs } from './schedule.ts';

const JOBS_IN_A_REQUEST = 100;

/** Sends the made-up weeks to the demo's own server, and returns how many jobs they have. */
export async function sendHistory(serverUrl: string): Promise<number> {
  const jobs = madeUpJobs(Date.now());
  for (let from = 0; from < jobs.length; from += JOBS_IN_A_REQUEST) {
    const body = new Uint8Array(encodeLogs(jobs.slice(from, from + JOBS_IN_A_REQUEST).map(recordsOf)));
    const headers = { 'content-type': 'application/x-protobuf' };
    const response = await fetch(`${serverUrl}/v1/logs`, { method: 'POST', headers, body });
    if (!response.ok) throw new Error(`The store refused the made-up history: ${await response.text()}`);
  }
  return jobs.length;
}
