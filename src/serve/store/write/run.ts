import type { Attributes } from '../tables/record.ts';
import type { RowBuffer } from './row-buffer.ts';

export interface ResourceRow {
  id: string;
  labels: Attributes;
  job: string;
  expires: number;
  json: string;
}

/** Lines in a row that share their labels and the prefix of their uid: one row of the inbox table. */
export interface Run {
  prefix: string;
  resource: ResourceRow;
  /** The key of the job that it belongs to, where that is not its resource's. */
  job?: string;
  /** The columns that follow the resource's. */
  labels: string[];
  /** False where we made up the uids, so that they cannot be in the store yet. */
  mayRepeat: boolean;
  time: bigint;
  numbers: number[];
  /** Each line's JSON, after a comma, lies in `buffer` from its offset to the next. */
  buffer: RowBuffer;
  offsets: number[];
  /** The indexes of lines that are copies. */
  copies?: Set<number>;
}

const END_OF_ROW = Buffer.from(']]\n');

/** Text for a look-up. With parameters, the embedded engine would queue the look-up behind searches. */
export function literal(text: string): string {
  return `x'${Buffer.from(text).toString('hex')}'`;
}

/** Reads a run's lines back, which only merging needs. */
export function linesOf({
  buffer,
  offsets,
  numbers,
}: Run): { time: bigint; line: number; isDiagnostic: boolean }[] {
  return numbers.map((_, index) => {
    const json = buffer.bytes.toString('latin1', offsets[index], offsets[index + 1]);
    const [, time, line] = /^,\[(\d+),\d+,(\d+),/.exec(json)!;
    // In the body, these quotes would be escaped.
    return { time: BigInt(time!), line: Number(line), isDiagnostic: /[{,]"github\.log\.source":/.test(json) };
  });
}

export function hasNewLines({ copies, numbers }: Run): boolean {
  return (copies?.size ?? 0) < numbers.length;
}

/** Marks the lines whose numbers are in `seen` as copies, and adds the numbers of the others to it. */
export function markCopies(run: Run, seen: Set<number>): void {
  run.numbers.forEach((number, index) => {
    if (seen.has(number)) (run.copies ??= new Set()).add(index);
    else seen.add(number);
  });
}

/** The row's bytes, in pieces. There are none if all its lines are copies. */
export function rowOf(
  { prefix, resource, job = resource.job, labels, numbers, buffer, offsets, copies }: Run,
  arrival: number,
): Buffer[] {
  const between = (first: number, end: number): Buffer => buffer.bytes.subarray(offsets[first], offsets[end]);
  const [first, ...rest] = copies
    ? numbers.flatMap((_, index) => (copies.has(index) ? [] : [between(index, index + 1)]))
    : [between(0, numbers.length)];
  if (!first) return [];
  const shared = JSON.stringify([arrival, prefix, resource.id, job, resource.expires, ...labels]);
  return [Buffer.from(`${shared.slice(0, -1)},[`), first.subarray(1), ...rest, END_OF_ROW];
}
