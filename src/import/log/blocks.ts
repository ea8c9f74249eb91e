// Cuts a log wherever a step could begin: at the runner's markers, and at the seconds in which steps start and end.
import {
  type Ending,
  isJobLevelError,
  type Message,
  newCursor,
  rawText,
  readMessage,
} from '../../runner/page.ts';
import { originAfter, SECOND, STAMP_BYTES } from '../../runner/stamp.ts';
import type { FinishedStep } from '../job-facts.ts';
import { continuesHeader, type Marker, markerOf, mayBeMarker } from './markers.ts';

/** Lines that belong to one step, up to the next block. */
export interface Block {
  from: number;
  /** Of its first line, in seconds since 1970. NaN if that has no stamp. */
  second: number;
  marker?: Marker;
  /** It holds the runner's word that a process failed. */
  hasFailure?: boolean;
}

/** A marker that is further than this from every step's start opens none. */
const MARKER_REACH_SECONDS = 10;
const MAX_MARKER_BYTES = 2048;
/** The aligner's tables have a cell for each block and step. */
const MAX_CELLS = 1_000_000;
const NAMES_AN_ACTION = /^Run (?:\.\/|\S+\/\S+@)\S*$/;

export const secondOf = (time: number): number => Math.floor(time / SECOND);

export class BlockScanner {
  readonly blocks: Block[] = [];
  /** The runner said that it was being shut down. */
  sawShutdown = false;
  readonly #starts: number[];
  /** The seconds from which other steps can be running than before. */
  readonly #edges: number[];
  readonly #maxBlocks: number;
  readonly #cursor = newCursor();
  #second = NaN;
  #edgesPassed = 0;
  #isNearStart = true;
  #isDebug = false;
  /** How deep we are in composite actions. Only newer runners mark their children. */
  #depth = 0;
  /** The last marker's block, until its step has printed something. */
  #opening: { block: Block; state: 'title' | 'header' | 'ended' } | undefined;

  constructor(steps: FinishedStep[]) {
    this.#starts = steps.map(({ outcome }) => secondOf(outcome.start));
    const ends = steps.map(({ outcome }) => secondOf(outcome.end) + 1);
    this.#edges = [...new Set([...this.#starts, ...ends])];
    this.#maxBlocks = MAX_CELLS / Math.max(steps.length, 50);
  }

  /** Takes the messages that `bytes` complete, and returns the bytes used. */
  read(bytes: Buffer, ending: Ending, position: number): number {
    const cursor = this.#cursor;
    let at = 0;
    for (let message; (message = readMessage(bytes, at, ending, cursor)); at = message.to) {
      cursor.part = message.unfinished ? 1 : 0;
      const second = secondOf(message.time);
      if (this.blocks.length === 0 || (message.time && second !== this.#second)) {
        cursor.origin = originAfter(cursor.origin, message.time);
        this.#enterSecond(second, position + at);
      }
      if (message.time && (this.#opening || mayBeMarker(bytes, at + STAMP_BYTES)))
        this.#readLine(firstLineOf(bytes, message), position + at);
    }
    return at;
  }

  #enterSecond(second: number, position: number): void {
    const passed = this.#edges.reduce((count, edge) => count + Number(edge <= second), 0);
    this.#second = second;
    this.#isNearStart = this.#starts.some((start) => Math.abs(start - second) <= MARKER_REACH_SECONDS);
    if (passed !== this.#edgesPassed || this.blocks.length === 0) this.#cut(position, 2 * this.#maxBlocks);
    this.#edgesPassed = passed;
  }

  #cut(from: number, maxBlocks: number): Block | undefined {
    const { blocks } = this;
    if (blocks.at(-1)?.from === from) return blocks.at(-1);
    return blocks.length < maxBlocks ? blocks[blocks.push({ from, second: this.#second }) - 1] : undefined;
  }

  #readLine(text: string, position: number): void {
    const marker = markerOf(text);
    if (this.#opening && this.#followOpening(text, marker)) return;
    if (text.startsWith('##[start-action ')) this.#depth++;
    else if (text.startsWith('##[end-action ')) this.#depth = Math.max(0, this.#depth - 1);
    else if (text.startsWith('##[error]Process completed with exit code'))
      this.blocks.at(-1)!.hasFailure = true;
    this.#isDebug ||= text === '##[debug]Starting: Set up job';
    this.sawShutdown ||= isJobLevelError(text);
    if (!marker || this.#depth > 0 || !(this.#isNearStart || marker.kind === 'wait')) return;
    // With debug logging, a step's header comes well after its start.
    if (
      this.#isDebug &&
      marker.kind !== 'condition' &&
      !text.endsWith('Complete job') &&
      marker.kind !== 'wait'
    )
      return;
    const block = this.#cut(position, marker.kind === 'error' ? this.#maxBlocks / 2 : this.#maxBlocks);
    if (!block) return;
    block.marker = marker;
    if (marker.kind === 'header' || marker.kind === 'post')
      this.#opening = { block, state: marker.kind === 'header' ? 'title' : 'ended' };
  }

  /** Returns whether the line is part of a header. A composite action prints nothing before its first child's marker. */
  #followOpening(text: string, next: Marker | undefined): boolean {
    const opening = this.#opening!;
    const marker = opening.block.marker as Extract<Marker, { kind: 'header' | 'post' }>;
    if (marker.kind === 'header' && opening.state === 'title' && !continuesHeader(text, marker.title)) {
      opening.block.marker = undefined;
    } else if (opening.state === 'ended') {
      marker.mayBeComposite =
        next?.kind === marker.kind && (marker.kind === 'post' || NAMES_AN_ACTION.test(marker.title));
    } else if (next?.kind !== 'header') {
      opening.state = text === '##[endgroup]' ? 'ended' : 'header';
      return true;
    }
    this.#opening = undefined;
    return false;
  }
}

function firstLineOf(bytes: Buffer, message: Message): string {
  const text = rawText(bytes, { ...message, to: Math.min(message.to, message.from + MAX_MARKER_BYTES) });
  return text.split('\n', 1)[0]!;
}
