import { addDiscounted, exp, zeros, type DiscountedFlow } from '@tailrace/kernels';
import { ZERO } from '../combinators.ts';
import { compose, type Formula } from '../compose.ts';
import type { Pricer } from '../pricer.ts';
import { bracket, type Curve } from './curve.ts';

export interface CashFlow {
  /** From now. An amount in the past has grown at the curve's shortest rate. */
  readonly years: number;
  readonly amount: number;
}

const SPREAD = 0;

/** Σ amount × exp(−(zero rate + spread + shift) × years), on only the pillars that it needs. */
export function presentValue(
  flows: readonly CashFlow[],
  curve: Curve,
  shift = 0,
  spread: Pricer = ZERO,
): Pricer {
  const inputs = [spread];
  const placeOf = (zero: Pricer): number => {
    const place = inputs.lastIndexOf(zero);
    return place < 0 ? inputs.push(zero) - 1 : place;
  };

  const terms: DiscountedFlow[] = [];
  let dueNow = 0;
  for (const { years, amount } of flows) {
    if (years === 0) dueNow += amount;
    if (years === 0 || amount === 0) continue;
    const { lower, upper, weight } = bracket(curve, years);
    terms.push({
      years,
      amount: amount * exp(-shift * years),
      lower: placeOf(lower.zero),
      upper: placeOf(upper.zero),
      lowerYears: (1 - weight) * years,
      upperYears: weight * years,
    });
  }
  return compose(discounting(terms, dueNow), inputs);
}

function discounting(terms: readonly DiscountedFlow[], dueNow: number): Formula {
  const worth = (term: DiscountedFlow, rates: readonly number[]): number => {
    const { amount, years, lower, upper, lowerYears, upperYears } = term;
    const logGrowth = lowerYears * rates[lower]! + upperYears * rates[upper]!;
    return amount * exp(-logGrowth - years * rates[SPREAD]!);
  };
  return {
    value: (rates) => terms.reduce((total, term) => total + worth(term, rates), dueNow),
    deltas: (rates) => {
      const deltas = rates.map(() => 0);
      for (const term of terms) {
        const value = worth(term, rates);
        deltas[term.lower]! -= term.lowerYears * value;
        deltas[term.upper]! -= term.upperYears * value;
        deltas[SPREAD]! -= term.years * value;
      }
      return deltas;
    },
    values: (rates, points, into = zeros(points)) => addDiscounted(terms, rates, into.fill(dueNow)),
  };
}
