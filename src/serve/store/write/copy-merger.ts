import { ATTRIBUTES } from '../../../query/fields.ts';
import type { Engine } from '../engine/engine.ts';
import type { Attributes } from '../tables/record.ts';
import { JOB_IDS, LINES, RESOURCES } from '../tables/schema.ts';
import { idsOf, isImported, isOtherCopy, mergeInto, type StoredCopy, type StoredStep } from './other-copy.ts';
import { literal, type ResourceRow, type Run } from './run.ts';

// These keep a look-up under ClickHouse's limit of 256 KiB for a query's text.
const RESOURCES_PER_LOOKUP = 250;
const MAX_ID_LENGTH = 40;
const MAX_OTHER_RESOURCES = 20;
const MAX_REMEMBERED = 100_000;

type StepRow = Omit<StoredStep, 'lastTime'> &
  Record<'source' | 'key' | 'first' | 'last', string> & { events: string[] };

/** One copy may lie under several resources, since a job's labels can grow while it runs. */
function copiesIn(rows: StepRow[]): StoredCopy[] {
  const copies = new Map<string, StoredCopy>();
  for (const { key, first, last, events, id, name, number, result, lines, lastLine } of rows) {
    const copy: StoredCopy = copies.get(key) ?? { key, start: BigInt(first), events: new Set(), steps: [] };
    copies.set(key, copy);
    if (BigInt(first) < copy.start) copy.start = BigInt(first);
    for (const event of events) copy.events.add(event);
    const step = copy.steps.find((each) =>
      id ? each.id === id : !each.id && each.name === name && each.number === number,
    );
    if (!step) {
      copy.steps.push({ id, name, number, result, lines, lastLine, lastTime: BigInt(last) });
      continue;
    }
    step.number ||= number;
    step.result ||= result;
    step.lines += lines;
    step.lastLine = Math.max(step.lastLine, lastLine);
    if (BigInt(last) > step.lastTime) step.lastTime = BigInt(last);
  }
  return [...copies.values()];
}

/** Without a job's id, two jobs of a matrix can have equal labels. */
function nearest(copies: StoredCopy[], time: bigint): StoredCopy | undefined {
  const distance = ({ start, steps }: StoredCopy): number => {
    const end = steps.reduce((latest, { lastTime }) => (lastTime > latest ? lastTime : latest), start);
    return Math.max(Number(start - time), Number(time - end), 0);
  };
  return copies.toSorted((one, other) => distance(one) - distance(other))[0];
}

/** Finds the jobs that the store has from the other source, shipped or imported, and merges new records into them. */
export class CopyMerger {
  readonly #engine: Engine;
  /** The ids of resources whose jobs have no other copy. */
  readonly #alone = new Set<string>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** The runs must all be imported, or all not. */
  async merge(runs: Run[]): Promise<void> {
    if (this.#alone.size > MAX_REMEMBERED) this.#alone.clear();
    const byResource = new Map<string, Run[]>();
    for (const run of runs) {
      const { id, labels } = run.resource;
      if (byResource.has(id)) byResource.get(id)!.push(run);
      else if (!this.#alone.has(id) && idsOf(labels).length > 0) byResource.set(id, [run]);
    }
    for (const waiting = [...byResource.values()]; waiting.length > 0;) {
      const groups = waiting.splice(0, RESOURCES_PER_LOOKUP);
      const others = await this.#otherResources(groups.map(([run]) => run!.resource));
      const steps = await this.#storedSteps(others.flat());
      groups.forEach((ofResource, index) => {
        const [{ resource, time }, ids] = [ofResource[0]!, others[index]!];
        if (ids.length === 0) this.#alone.add(resource.id);
        for (const id of ids) this.#alone.delete(id);
        const copy = nearest(copiesIn(steps.filter(({ source }) => ids.includes(source))), time);
        if (copy) for (const run of ofResource) mergeInto(copy, run);
      });
    }
  }

  /** For each resource, the ids of those of its job's other copy. */
  async #otherResources(resources: ResourceRow[]): Promise<string[][]> {
    const ids = new Set(
      resources.flatMap(({ labels }) => idsOf(labels)).filter((id) => id.length <= MAX_ID_LENGTH),
    );
    if (ids.size === 0) return resources.map(() => []);
    // Rewritten to read subcolumns, the condition would not match the index.
    const rows = await this.#engine.select<{ key: string; labels: Record<string, string> }>(`
      SELECT toString(id) AS key, labels FROM ${RESOURCES}
      WHERE hasAny(${JOB_IDS}, [${[...ids].map(literal).join()}]) AND expires > now()
        AND labels['runnertap.source'] ${isImported(resources[0]!.labels) ? '!=' : '='} 'import'
      SETTINGS optimize_functions_to_subcolumns = 0`);
    const stored = rows.map(({ key, labels }): [string, Attributes] => [
      key,
      new Map(Object.entries(labels)),
    ]);
    return resources.map(({ labels }) =>
      stored.flatMap(([id, other]) => (isOtherCopy(labels, other) ? [id] : [])).slice(0, MAX_OTHER_RESOURCES),
    );
  }

  async #storedSteps(resourceIds: string[]): Promise<StepRow[]> {
    if (resourceIds.length === 0) return [];
    return this.#engine.select<StepRow>(`
      SELECT toString(resource_id) AS source, job AS key, step_id AS id, step_name AS name, step_number AS number,
        toString(min(time_ns)) AS first, groupUniqArrayIf(toString(event), event != '') AS events,
        max(attributes['${ATTRIBUTES.stepResult}']) AS result, toUInt32(countIf(isLine)) AS lines,
        maxIf(line, isLine) AS lastLine, toString(maxIf(time_ns, isLine)) AS last
      FROM (
        SELECT *, event = '' AND NOT mapContains(attributes, 'github.log.source') AS isLine FROM ${LINES}
        WHERE resource_id IN (${[...new Set(resourceIds)].join()}) AND expires > now()
      ) GROUP BY resource_id, job, step_id, step_name, step_number`);
  }
}
