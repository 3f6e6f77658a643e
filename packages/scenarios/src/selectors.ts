import {
  didYouMean,
  failure,
  success,
  type Entries,
  type FactorDefinition,
  type Result,
} from '@tailrace/basics';

/** Every factor that a scenario may name. */
export type Universe = ReadonlyMap<string, FactorDefinition>;

/** A value that a selector gave to one factor. */
export interface Selected<T> {
  readonly selector: string;
  readonly value: T;
}

const CLASS_SELECTOR = /^(kind|tag|curve|surface):(.+)$/;

/** The factors that a symbol, `kind:NAME`, `tag:NAME`, `curve:NAME` or `surface:NAME` stands for, sorted. */
export function select(selector: string, universe: Universe): Result<string[]> {
  if (universe.has(selector)) return success([selector]);
  if (!CLASS_SELECTOR.test(selector)) {
    const hint = didYouMean(selector, universe.keys()) || '; declare it, or send its prices first';
    return failure(`${selector} is not a known factor${hint}`);
  }

  const matches = matcherOf(selector);
  const symbols: string[] = [];
  universe.forEach((factor, symbol) => matches(factor) && symbols.push(symbol));
  return symbols.length > 0 ? success(symbols.sort()) : failure(`${selector} matches no factor`);
}

/** Gives each factor its most specific value: a symbol's, then a tag's or curve's, then a kind's. */
export function assign<T>(
  values: Entries<T>,
  universe: Universe,
): Result<Map<string, Selected<T>>> {
  const specificity = (selector: string): number =>
    universe.has(selector) ? 2 : selector.startsWith('kind:') ? 0 : 1;
  const assigned = new Map<string, Selected<T>>();

  for (const [selector, value] of values.toSorted(([a], [b]) => specificity(b) - specificity(a))) {
    const symbols = select(selector, universe);
    if (!symbols.ok) return symbols;
    for (const symbol of symbols.value) {
      const earlier = assigned.get(symbol);
      if (!earlier) {
        assigned.set(symbol, { selector, value });
      } else if (
        specificity(earlier.selector) === specificity(selector) &&
        JSON.stringify(earlier.value) !== JSON.stringify(value)
      ) {
        return failure(
          `${earlier.selector} and ${selector} disagree on ${symbol}; name it directly`,
        );
      }
    }
  }
  return success(assigned);
}

function matcherOf(selector: string): (factor: FactorDefinition) => boolean {
  const [, by, name] = CLASS_SELECTOR.exec(selector) ?? [];
  if (name === undefined) return () => false;
  return (factor) =>
    by === 'tag' ? factor.tags.includes(name) : name === factor[by as 'kind' | 'curve' | 'surface'];
}
