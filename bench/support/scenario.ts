// What a scenario is given, and what it hands back.
import type { Bar } from './chart.ts';
import type { PrintingJob } from './jobs.ts';
import type { Row } from './rows.ts';
import type { FluentBit, NodeBuild } from './shippers.ts';

export interface Size {
  runs: number;
  lines: number;
  idleSeconds: number;
  liveSeconds: number;
}

export interface Bench {
  /** The first is the one on which targets are judged. */
  nodes: [NodeBuild, ...NodeBuild[]];
  /** Absent unless FLUENT_BIT names it. */
  fluentBit: FluentBit | undefined;
  size: Size;
  runs: number;
  /** What jobs print. */
  texts: string[];
  /** A finished job of `size.lines` lines, which is written once for all scenarios. */
  longJob(): PrintingJob;
}

export interface Result {
  rows: Row[];
  /** A table of its own, with its headings first. */
  table?: string[][];
  bars?: Bar[];
}

export type Scenario = (bench: Bench) => Promise<Result>;
