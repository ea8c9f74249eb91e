// What each key of a folder's stored progress must hold. A value of another shape would stop its folder for good.

type Check = (value: unknown) => boolean;

const number: Check = (value) => typeof value === 'number';
const natural: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const text: Check = (value) => typeof value === 'string';
const flag: Check = (value) => typeof value === 'boolean';

function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

function listOf(check: Check): Check {
  return (value) => Array.isArray(value) && value.every(check);
}

function pairOf(check: Check): Check {
  return (value) => listOf(check)(value) && (value as unknown[]).length === 2;
}

function objectOf(members: Record<string, Check>): Check {
  return (value) =>
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    Object.entries(members).every(([name, check]) => check((value as Record<string, unknown>)[name]));
}

const clock = { time: number, origin: number };
const cursor = objectOf({ ...clock, line: natural, part: natural });
const ranges = listOf(pairOf(natural));

const job = objectOf({
  uid: text,
  jobGuid: optional(text),
  started: flag,
  announced: natural,
  alsoAnnounced: listOf(natural),
  lastWords: optional(text),
  incomplete: flag,
  finished: flag,
  hasSuccessor: optional(flag),
  presumedDeadAt: optional(natural),
  cutShort: optional(listOf(natural)),
  previewed: optional(pairOf(natural)),
});

const stepFailure = objectOf({
  index: natural,
  step: objectOf({}),
  outputs: optional(listOf(text)),
  failure: objectOf({
    cause: listOf(objectOf({ line: number, text })),
    summary: text,
    kind: text,
    fingerprint: text,
  }),
});

const jobPage = objectOf({
  step: optional(natural),
  wholeFromStep: optional(natural),
  previous: optional(number),
  clockWentBack: optional(flag),
  ...clock,
  position: natural,
  wholeFrom: number,
  undecided: listOf(objectOf({ hash: number, time: number, from: natural, to: natural, stamped: flag })),
  strays: ranges,
  strayCursor: cursor,
});

const finishedStep = objectOf({ index: optional(natural), source: (value) => value === undefined });
const activeStep = objectOf({
  index: optional(natural),
  source: (value) => value === 'own pages' || value === 'job page' || value === 'none',
  position: natural,
  cursor,
  countedFromPage: natural,
  recovered: ranges,
  endsInJobPage: optional(flag),
  inJobPage: optional(pairOf(natural)),
  shipped: objectOf({ ...clock, position: natural, queue: listOf(number), blindUntil: optional(number) }),
});

const SHAPES: [RegExp, Check][] = [
  [/^done$/, listOf(pairOf(text))],
  [/^done\//, listOf(natural)],
  [/^executions$/, listOf((value) => listOf(text)(value) && (value as string[]).length >= 2)],
  [/^shipped-until$/, number],
  [/^listener\/|\/diagnostics$/, natural],
  [/\/step\//, (value) => finishedStep(value) || activeStep(value)],
  [/\/job$/, job],
  [/\/backstop$/, jobPage],
  [/\/failures$/, listOf(stepFailure)],
  [/\/context$/, (value) => objectOf({})(value) && Object.values(value as object).every(isContextPart)],
];

function isContextPart(part: unknown): boolean {
  return text(part) || (objectOf({})(part) && Object.values(part as object).every(text));
}

/** A key that this release does not know may hold anything. */
export function hasSavedShape(key: string, value: unknown): boolean {
  return SHAPES.find(([pattern]) => pattern.test(key))?.[1](value) ?? true;
}
