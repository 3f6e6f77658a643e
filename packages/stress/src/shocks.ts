import {
  describeMove,
  failure,
  isInPercent,
  multipleOf,
  success,
  type FactorDefinition,
  type Move,
  type Result,
} from '@tailrace/events';
import type { Currencies } from '@tailrace/pricing';
import type { Selected } from './selectors.ts';

/** A move as it applies to one factor: multiply its level, add to it, or go so many deviations. */
export interface Shock {
  readonly by: 'multiple' | 'amount' | 'deviations';
  readonly size: number;
}

export function shockFor(symbol: string, factor: FactorDefinition, move: Move): Result<Shock> {
  const { size, unit } = move;
  const inPercent = isInPercent(factor.kind);
  if (unit === 'sd') return success({ by: 'deviations', size });
  if (unit === 'abs') return success({ by: 'amount', size });
  if (unit === 'bp' && inPercent) return success({ by: 'amount', size: size / 100 });

  const stated = `${describeMove(move)} on ${symbol}`;
  if (unit === '%' && inPercent) {
    return failure(
      `${stated} is ambiguous on a ${factor.kind}; use bp, or a multiple such as x1.1`,
    );
  }
  const multiple = multipleOf(move) ?? 1 + size / 10_000;
  if (multiple < 0) return failure(`${stated} is a fall of more than 100%`);
  if (multiple === 0 && (factor.kind === 'fx' || factor.returns === 'log')) {
    return failure(`${stated} takes it to zero, which an FX rate or a log return cannot reach`);
  }
  return success({ by: 'multiple', size: multiple });
}

/**
 * A selector moves a foreign currency against the desk's, however its pair is quoted: for a dollar
 * desk, `kind:fx: -3%` lowers EURUSD and raises USDJPY. A pair named by its symbol moves as quoted.
 */
export function orientCurrencies(
  shocks: ReadonlyMap<string, Selected<Shock>>,
  currencies: Currencies,
): Map<string, Shock> {
  const oriented = new Map([...shocks].map(([symbol, { value }]) => [symbol, value]));
  const bySelector = (symbol: string): Shock | undefined => {
    const selected = shocks.get(symbol);
    return selected?.selector === symbol ? undefined : selected?.value;
  };

  // What each currency is multiplied by, in terms of the desk's.
  const multiples = new Map([[currencies.home, 1]]);
  for (const [currency, { factor, toward, inverted }] of currencies.links) {
    const shock = oriented.get(factor);
    const size = shock?.by === 'multiple' ? shock.size : 1;
    const asQuoted = multiples.get(toward)! * (inverted ? 1 / size : size);
    multiples.set(currency, bySelector(factor)?.by === 'multiple' ? size : asQuoted);
    if (shock && shock.by !== 'multiple' && bySelector(factor) && inverted) {
      oriented.set(factor, { by: shock.by, size: -shock.size });
    }
  }

  for (const [symbol, pair] of currencies.pairs) {
    const [base, quote] = [multiples.get(pair.base), multiples.get(pair.quote)];
    if (bySelector(symbol)?.by === 'multiple' && base !== undefined && quote !== undefined) {
      oriented.set(symbol, { by: 'multiple', size: base / quote });
    }
  }
  return oriented;
}
