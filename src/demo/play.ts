import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { ShipperSettings } from '../ship/engine/settings.ts';
import { startShipper, type Summary } from '../ship/engine/shipper.ts';
import { loadRecording, Player } from './recording.ts';

export interface Performance {
  /** Recordings that ship with the project. Each is one runner. */
  names: string[];
  speed: number;
  /** An empty folder to play in. */
  folder: string;
  signal: AbortSignal;
}

const PATIENCE_MS = 5000;
// A recording begins with the listener's start, before any job.
const LEAD_IN_MS = 1500;

/** Plays recordings under a real shipper, and resolves when their lines are delivered. */
export async function playAndShip(
  { names, speed, folder, signal }: Performance,
  output: Pick<ShipperSettings, 'env' | 'defaultTransport'>,
): Promise<Summary> {
  const runners = names.map((name) => {
    const diag = join(folder, name, '_diag');
    mkdirSync(diag, { recursive: true });
    // The bundles all lie in dist, beside the folder of recordings.
    const { operations } = loadRecording(
      new URL(`recordings/${name}.json.br`, import.meta.url),
      Date.now() - LEAD_IN_MS,
      true,
    );
    return {
      diag,
      operations: operations.map((operation) => ({ ...operation, at: Math.max(operation.at, LEAD_IN_MS) })),
    };
  });
  const shipper = await startShipper({
    ...output,
    diag: runners.map(({ diag }) => diag),
    graceMs: PATIENCE_MS,
  });
  try {
    await Promise.all(
      runners.map(({ diag, operations }) => new Player(diag).play(operations, speed, undefined, signal)),
    );
    shipper.stop();
  } catch (error) {
    shipper.abort();
    if (!signal.aborted) throw error;
  }
  return shipper.finished;
}
