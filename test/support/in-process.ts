// The shipper's reading side with no clock and no network, so that a test decides when it looks and when it dies.
import { RunnerFolder } from '../../src/ship/folder/runner-folder.ts';
import { hasSavedShape } from '../../src/ship/checkpoint/saved-shapes.ts';
import { defaultRules } from '../../src/rules/rules.ts';
import { Batch } from '../../src/export/encode/batch.ts';
import { JobWriter } from '../../src/export/records/job-writer.ts';
import { loadAnalysis } from '../../src/export/records/explanation.ts';
import { Counters } from '../../src/export/encode/counters.ts';
import { recordsOf } from './receiver.ts';

/** The same rules, with every line kept off the fast path. */
export function onPlainPath(rules = defaultRules) {
  const forStep = () => ({
    reads: 'every line',
    byLevel: () => ({ to: [], keep: 1 }),
    inspect: () => undefined,
  });
  return { ...rules, forJob: (trusted, claimed) => ({ ...rules.forJob(trusted, claimed), forStep }) };
}

export const plainPathOnly = onPlainPath();

const batch = new Batch();
// A look cannot wait for it.
await loadAnalysis();

/** Stands in for the outputs. `take()` gives what has been written since it was last called. */
export function collectingSetting(rules = defaultRules) {
  let sealed = { records: [], writeAhead: false };
  const seal = () => {
    const request = batch.take();
    sealed = {
      records: sealed.records.concat(recordsOf(request.bytes)),
      writeAhead: sealed.writeAhead || request.writeAhead,
    };
    request.onRelease();
  };
  batch.take().onRelease();
  const outputs = {
    batchHasRoom: () => !batch.isFull,
    batchFor(_name, resource, recordBytes = 0) {
      if (!batch.fits(resource, recordBytes)) seal();
      batch.enter(resource);
      return batch;
    },
  };
  return {
    sources: { resource: {} },
    outputs,
    counters: new Counters(),
    traces: false,
    rules,
    take() {
      seal();
      const taken = sealed;
      sealed = { records: [], writeAhead: false };
      return taken;
    },
  };
}

export class InProcessShipper {
  records = [];
  /** Key to JSON, as the checkpoint file keeps it. */
  stored = new Map();
  folder;
  #diag;
  #options;

  constructor(diag, { rules = defaultRules, ...options } = {}) {
    this.#diag = diag;
    this.#options = options;
    this.setting = collectingSetting(rules);
    this.start();
  }

  start() {
    const sink = {
      hasRoom: this.setting.outputs.batchHasRoom,
      pageMissed: () => this.setting.counters.missedPages++,
      openJob: (identity) => new JobWriter(identity, this.setting, () => {}),
    };
    const saved = new Map([...this.stored].map(([key, json]) => [key, JSON.parse(json)]));
    this.folder = new RunnerFolder(this.#diag, saved, sink, {
      notBefore: 0,
      newestOnly: false,
      diagnostics: false,
      ...this.#options,
    });
  }

  /** Ships all that it can. With `dieInFlight`, it is killed when its first request has arrived, but is not yet marked. */
  look({ dieInFlight = false, turns = Infinity } = {}) {
    for (let more = true; more && turns-- > 0;) {
      this.folder.observe();
      more = this.folder.pump() || this.folder.behind;
      const changes = this.folder.takeChanges();
      const { records, writeAhead } = this.setting.take();
      this.records = this.records.concat(records);
      if (dieInFlight && records.length > 0 && !writeAhead) break;
      for (const [key, value] of changes) {
        if (value === undefined) this.stored.delete(key);
        else this.#store(key, JSON.stringify(value));
      }
    }
    if (dieInFlight) this.kill();
    return this.records;
  }

  #store(key, json) {
    if (!hasSavedShape(key, JSON.parse(json))) throw new Error(`A restart would refuse ${key}: ${json}`);
    this.stored.set(key, json);
  }

  restart() {
    this.kill();
    this.start();
  }

  kill() {
    this.folder?.close();
    this.folder = undefined;
  }

  /** As `--once` would. */
  finish() {
    if (!this.folder) this.start();
    this.look();
    this.folder.mode = 'once';
    this.look();
    this.kill();
    return this.records;
  }
}
