import { ZERO } from '../combinators.ts';
import { byPoint, compose, type Formula } from '../compose.ts';
import { exp } from '../exp.ts';
import type { Pricer } from '../pricer.ts';
import { bracket, type Curve } from './curve.ts';

export interface CashFlow {
  /** From now. An amount in the past has grown at the curve's shortest rate. */
  readonly years: number;
  readonly amount: number;
}

/** amount × exp(−lowerYears × one zero rate − upperYears × the next − years × the spread) */
interface Term extends CashFlow {
  readonly lower: number;
  readonly upper: number;
  readonly lowerYears: number;
  readonly upperYears: number;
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

  const terms: Term[] = [];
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

function discounting(terms: readonly Term[], dueNow: number): Formula {
  const worth = (term: Term, rates: readonly number[]): number => {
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
    values: (inputs, points) => {
      const rates = byPoint(inputs, points);
      const values = new Float64Array(points).fill(dueNow);
      for (const term of terms) addWorth(values, term, rates);
      return values;
    },
  };
}

function addWorth(values: Float64Array, term: Term, rates: readonly Float64Array[]): void {
  const { amount, years, lowerYears, upperYears } = term;
  const [lows, highs, spreads] = [rates[term.lower]!, rates[term.upper]!, rates[SPREAD]!];
  for (let k = 0; k < values.length; k++) {
    const logGrowth = lowerYears * lows[k]! + upperYears * highs[k]!;
    values[k]! += amount * exp(-logGrowth - years * spreads[k]!);
  }
}
