import { weakMemo } from '@tailrace/events';
import { Scaling } from '@tailrace/kernels';
import { liveFactors, type Correlations, type Loading, type Targets } from '@tailrace/stress';
import type { FactorClasses } from '../evaluate/factor-classes.ts';
import type { LiveFactor } from '../evaluate/live-market.ts';
import type { Portfolio } from '../evaluate/portfolio.ts';
import { UnitColumn } from '../evaluate/unit-column.ts';
import { riskOf } from '../methods/normal/plain-variance.ts';
import type { ResolvedScenario } from './stressed-point.ts';

/** A view's volatility multiples: one for each class, and the symbols that differ from theirs. */
interface Multiples {
  readonly byClass: Float64Array;
  readonly exceptions: readonly string[];
  of(symbol: string): number;
}

/**
 * A plain portfolio's variance under a view, if that only scales the live volatilities and reshapes
 * the live correlations. It is then a scaling of sums that the book has already.
 */
export function plainVarianceUnder(
  { at, targets }: ResolvedScenario,
  correlations: Correlations<LiveFactor>,
  hasVolatilities: boolean,
): ((portfolio: Portfolio) => number) | undefined {
  const { root = correlations, scales: reshaped, products = [] } = correlations.reshaping ?? {};
  if (root !== at.live || targets.covariancePeriod) return undefined;
  const { classes } = at.workspace;
  const multiples = hasVolatilities ? multiplesOf(classes)(targets) : ones(classes);

  const odd = new Set([...liveFactors(at.live, multiples.exceptions), ...(reshaped?.keys() ?? [])]);
  const exceptions = [...odd].sort((a, b) => a.index - b.index).filter(({ standIn }) => !standIn);
  const excessOf = (factor: LiveFactor): number =>
    multiples.of(factor.symbol) * (reshaped?.get(factor) ?? 1) -
    multiples.byClass[classes.of(factor.symbol)]!;
  const scaling = new Scaling(
    multiples.byClass,
    Int32Array.from(exceptions, ({ index }) => index),
    Float64Array.from(exceptions, excessOf),
  );
  const sumOf = (loading: Loading<LiveFactor>): UnitColumn =>
    new UnitColumn('sum', (unit) => {
      const [factor] = unit.factors;
      const scale = factor ? loading(factor) : 0;
      return scale === 0 ? 0 : riskOf(unit) * multiples.of(factor!.symbol) * scale;
    });
  const pairs = products.map(([a, b]) => ({ a: sumOf(a), b: sumOf(b) }));

  return (portfolio) => {
    let variance = at.plain.scaled(portfolio, scaling);
    for (const { a, b } of pairs) variance += a.over(portfolio) * b.over(portfolio);
    return variance;
  };
}

const multiplesOf = weakMemo((classes: FactorClasses) =>
  weakMemo(({ volatilityMultiples, volatilityMultipleFor, symbols }: Targets): Multiples => {
    const byClass = Float64Array.from(classes.examples, volatilityMultipleFor);
    const of = (symbol: string): number => volatilityMultiples.get(symbol) ?? 1;
    const exceptions = symbols.filter((symbol) => of(symbol) !== byClass[classes.of(symbol)]);
    return { byClass, exceptions, of };
  }),
);

function ones({ examples }: FactorClasses): Multiples {
  return { byClass: new Float64Array(examples.length).fill(1), exceptions: [], of: () => 1 };
}
