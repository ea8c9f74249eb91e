export interface ResourceRow {
  id: string;
  job: string;
  expires: number;
  json: string;
}

/** Lines in a row that share their labels and the stem of their uid: one row of the inbox table. */
export class Run {
  readonly stem: string;
  readonly resource: ResourceRow;
  /** The columns that follow the resource's. */
  readonly labels: string[];
  /** False where we made up the uids, so that they cannot be in the store yet. */
  readonly mayRepeat: boolean;
  readonly time: bigint;
  numbers: number[] = [];
  #lines: string[] = [];
  #text = '';
  #lengths: number[] = [];

  constructor(stem: string, resource: ResourceRow, labels: string[], mayRepeat: boolean, time: bigint) {
    this.stem = stem;
    this.resource = resource;
    this.labels = labels;
    this.mayRepeat = mayRepeat;
    this.time = time;
  }

  add(number: number, json: string): void {
    this.numbers.push(number);
    this.#lines.push(json);
  }

  /** Makes one string of the lines. Kept apart while they wait, they would cost more to collect than to store. */
  seal(): void {
    this.#text = this.#lines.join();
    this.#lengths = this.#lines.map(({ length }) => length);
    this.#lines = [];
  }

  /** Drops the lines whose numbers are in `seen`, and adds the numbers of the others to it. */
  dropSeen(seen: Set<number>): void {
    const isNew = this.numbers.map((number) => !seen.has(number) && Boolean(seen.add(number)));
    if (isNew.every(Boolean)) return;
    let start = 0;
    const lines = this.#lengths.map((length) => this.#text.slice(start, (start += length + 1) - 1));
    this.#lines = lines.filter((_, index) => isNew[index]);
    this.numbers = this.numbers.filter((_, index) => isNew[index]);
    this.seal();
  }

  json(arrival: number): string {
    const { id, job, expires } = this.resource;
    return `${JSON.stringify([arrival, this.stem, id, job, expires, ...this.labels]).slice(0, -1)},[${this.#text}]]\n`;
  }
}
