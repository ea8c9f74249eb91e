// A recording is every file operation of a real runner during its jobs, as Brotli-compressed JSON.
import { randomUUID } from 'node:crypto';
import { closeSync, mkdirSync, openSync, readFileSync, unlinkSync, writeSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { brotliDecompressSync } from 'node:zlib';

export interface Operation {
  /** Milliseconds from the recording's start. */
  at: number;
  kind: 'create' | 'write' | 'close' | 'unlink';
  /** Relative to `_diag`. */
  file: string;
  bytes: Buffer;
}

export interface Recording {
  operations: Operation[];
  files: Map<string, Buffer>;
  /** What the runner told GitHub of its jobs and steps. */
  truth: unknown;
}

interface Packed {
  startedAt: string;
  truth: unknown;
  operations: [at: number, kind: Operation['kind'], file: string, size: number][];
  /** One character for each byte. */
  files: Record<string, string>;
}

const TIMELINE = /(?<="pages\/)[\da-f-]{36}/g;
const TIME_IN_TEXT = /(\d{4}-\d\d-\d\d)([T ])(\d\d:\d\d:\d\d)/g;
const TIME_IN_NAME = /(\d{4})(\d\d)(\d\d)-(\d\d)(\d\d)(\d\d)(?=-utc)/;

/**
 * Loads a recording as if it began at `startAt`. Times move by whole seconds, so that no file changes its size.
 * `asNewRuns` gives it timelines of its own, so that a back end does not take its lines for ones that it has.
 */
export function loadRecording(path: string | URL, startAt: number, asNewRuns = false): Recording {
  let json = brotliDecompressSync(readFileSync(path)).toString();
  for (const timeline of new Set(asNewRuns ? json.match(TIMELINE) : []))
    json = json.replaceAll(timeline, randomUUID());
  const packed = JSON.parse(json) as Packed;
  const shift = Math.round((startAt - Date.parse(packed.startedAt)) / 1000) * 1000;
  const moved = (time: string): string => new Date(Date.parse(`${time}Z`) + shift).toISOString().slice(0, 19);
  const inText = (text: string): string =>
    text.replace(TIME_IN_TEXT, (whole, day: string, separator: string, time: string) =>
      packed.startedAt.startsWith(day) ? moved(`${day}T${time}`).replace('T', separator) : whole,
    );
  const inName = (name: string): string =>
    name.replace(TIME_IN_NAME, (time) =>
      moved(`${time}-utc`.replace(TIME_IN_NAME, '$1-$2-$3T$4:$5:$6').slice(0, 19))
        .replace(/[-:]/g, '')
        .replace('T', '-'),
    );

  const files = new Map(
    Object.entries(packed.files).map(([name, text]) => [inName(name), Buffer.from(inText(text), 'latin1')]),
  );
  const written = new Map<string, number>();
  const operations = packed.operations.map(([at, kind, name, size]) => {
    const file = inName(name);
    const start = written.get(file) ?? 0;
    written.set(file, start + size);
    return { at, kind, file, bytes: files.get(file)!.subarray(start, start + size) };
  });
  return { operations, files, truth: JSON.parse(inText(JSON.stringify(packed.truth))) };
}

/** Carries out operations in a folder, as the runner did. */
export class Player {
  readonly #diag: string;
  readonly #descriptors = new Map<string, number>();

  constructor(diag: string) {
    this.#diag = diag;
  }

  apply({ kind, file, bytes }: Operation): void {
    const path = join(this.#diag, file);
    if (kind === 'create') {
      mkdirSync(dirname(path), { recursive: true });
      this.#descriptors.set(file, openSync(path, 'wx'));
    } else if (kind === 'write') writeSync(this.#descriptors.get(file)!, bytes);
    else if (kind === 'unlink') unlinkSync(path);
    else {
      closeSync(this.#descriptors.get(file)!);
      this.#descriptors.delete(file);
    }
  }

  /** Plays at the recorded pace, times `speed`. The clock stands still while `before` is awaited. */
  async play(
    operations: Operation[],
    speed: number,
    before?: (operation: Operation) => unknown,
    signal?: AbortSignal,
  ): Promise<void> {
    let origin = performance.now() - (operations[0]?.at ?? 0) / speed;
    try {
      for (const operation of operations) {
        const wait = origin + operation.at / speed - performance.now();
        if (wait >= 1) await sleep(wait, undefined, { signal });
        const pausedAt = performance.now();
        await before?.(operation);
        origin += performance.now() - pausedAt;
        this.apply(operation);
      }
    } finally {
      this.close();
    }
  }

  close(): void {
    for (const descriptor of this.#descriptors.values()) closeSync(descriptor);
    this.#descriptors.clear();
  }
}
