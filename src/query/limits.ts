import { UsageError } from '../common/errors.ts';

/** The most that one request to the search API returns. */
export const MAX = {
  records: 1000,
  lines: 20_000,
  jobs: 500,
  values: 10_000,
  fields: 16,
  context: 100,
} as const;

export function parseWhole(text: string, what: string, min: number, max: number): number {
  if (!/^\d{1,15}$/.test(text) || Number(text) < min || Number(text) > max) {
    throw new UsageError(`${what} is "${text}". Write a whole number from ${min} to ${max}.`);
  }
  return Number(text);
}
