import { foldCase, type Leaf, type Pattern, type Query, type Regex } from '../../query/ast.ts';
import { ATTRIBUTES } from '../../query/fields.ts';
import { JSON_LITERALS, JSON_PREFIX } from '../json-fields.ts';
import { BEYOND_ASCII } from '../rules.ts';
import { type Literals, rarityOf } from './literals.ts';

/** On the lines of one step and level that hold none of `literals`, a query has one answer. */
interface Settled {
  literals: Literals;
  /** That answer, unless it depends on the step or the level. */
  answer?: boolean;
}

type LiteralsOfRegex = (regex: Regex) => Literals | undefined;

function rarest(options: Settled[]): Settled | undefined {
  return options.toSorted((a, b) => rarityOf(b.literals) - rarityOf(a.literals))[0];
}

function settleText(pattern: Pattern): Settled {
  const runs = pattern.flatMap((piece) => foldCase(piece).match(/[\0-\x7f]+|[^\0-\x7f]/g) ?? []);
  const options = runs.map((run) => ({ literals: [run < BEYOND_ASCII ? run : BEYOND_ASCII], answer: false }));
  return rarest(options) ?? { literals: [], answer: true };
}

function settleLeaf(leaf: Leaf, ofRegex: LiteralsOfRegex): Settled | undefined {
  if (leaf.kind === 'text') return settleText(leaf.pattern);
  if (leaf.kind === 'level') return { literals: [] };
  if (leaf.kind === 'regex') {
    const literals = ofRegex(leaf.regex);
    return literals && { literals, answer: false };
  }
  // A kind of condition that is not known here might read anything.
  if (leaf.kind !== 'match' && leaf.kind !== 'compare') return undefined;
  if (leaf.attribute === ATTRIBUTES.line || leaf.attribute === ATTRIBUTES.uid) return undefined;
  return { literals: leaf.attribute.startsWith(JSON_PREFIX) ? JSON_LITERALS : [] };
}

function settle(query: Query, ofRegex: LiteralsOfRegex): Settled | undefined {
  if (query.kind === 'not') {
    const term = settle(query.term, ofRegex);
    return term?.answer === undefined ? term : { ...term, answer: !term.answer };
  }
  if (!('terms' in query)) return settleLeaf(query, ofRegex);
  const decisive = query.kind === 'or';
  const terms = query.terms.map((term) => settle(term, ofRegex));
  const settled = terms.filter((term) => term !== undefined);
  const deciding = rarest(settled.filter(({ answer }) => answer === decisive));
  if (deciding || settled.length < terms.length) return deciding;
  return {
    literals: settled.flatMap(({ literals }) => literals),
    answer: settled.every(({ answer }) => answer === !decisive) ? !decisive : undefined,
  };
}

/**
 * The literals without which the query answers for a line as it does for an empty line of the same step and level.
 * Undefined if there are no such literals, so that it must be asked about every line.
 */
export function literalsOfQuery(query: Query, ofRegex: LiteralsOfRegex): Literals | undefined {
  return settle(query, ofRegex)?.literals;
}
