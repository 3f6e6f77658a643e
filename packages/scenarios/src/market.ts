import type { FactorKind, IsoDate, Result, ReturnKind } from '@tailrace/basics';
import type { ScenarioPeriod } from '@tailrace/events';
import type { Correlations } from './covariance/correlations.ts';

export interface StressedFactor {
  /** A small whole number, which no other factor has. */
  readonly id: number;
  readonly symbol: string;
  readonly kind: FactorKind;
  readonly returns: ReturnKind;
  readonly level: number;
  readonly volatility: number;
}

/** What a scenario needs of the live market. */
export interface StressedMarket<F extends StressedFactor> extends Correlations<F> {
  /** Every factor's id is below this. */
  readonly factorCount: number;
  /** Fails for a factor with no price or no volatility. */
  factor(symbol: string): Result<F>;
  /** The close in force on the date, if the factor was trading then. */
  closeOn(symbol: string, date: IsoDate): number | undefined;
  returnsIn(period: ScenarioPeriod): Result<PastReturns<F>>;
}

export interface PastReturns<F> {
  /** One for each day, with missing days filled in. */
  of(factor: F): Float64Array;
  /** False if some of them rest on nothing but the factor's volatility now. */
  isKnown(factor: F): boolean;
}

/** Those of the symbols that have a price and a volatility. */
export function liveFactors<F extends StressedFactor>(
  market: StressedMarket<F>,
  symbols: readonly string[],
): F[] {
  return symbols.flatMap((symbol) => {
    const factor = market.factor(symbol);
    return factor.ok ? [factor.value] : [];
  });
}
