import {
  failure,
  success,
  type CorrelationOutcome,
  type FactorKind,
  type IsoDate,
  type Result,
  type ReturnKind,
} from '@tailrace/events';
import { levelAfter, returnBetween } from '@tailrace/volatility';
import { averageCorrelation, withAverageCorrelation, type Correlation } from './finger.ts';
import type { Shock } from './shocks.ts';
import type { Targets } from './targets.ts';

export interface StressedFactor {
  readonly symbol: string;
  readonly kind: FactorKind;
  readonly returns: ReturnKind;
  readonly level: number;
  readonly volatility: number;
}

/** What a view needs of the live market. */
export interface StressedMarket<F extends StressedFactor> {
  /** Fails for a factor with no price or no volatility. */
  factor(symbol: string): Result<F>;
  readonly correlation: Correlation<F>;
  /** The close in force on the date, if the factor was trading then. */
  closeOn(symbol: string, date: IsoDate): number | undefined;
}

export interface FactorMove {
  /** The level after the whole move, and after the weight times it in the factor's kind of return. */
  readonly moved: number;
  readonly mean: number;
  /**
   * False where the scenario has nothing to say that it should: a historical one with no data for
   * the factor, or any other on another system's P&L, which cannot be revalued.
   */
  readonly isCovered: boolean;
}

interface AppliedGroup<F> {
  readonly among: readonly string[];
  readonly members: readonly F[];
}

/** One scenario's levels, volatilities and correlations, from the market as it stands. */
export class View<F extends StressedFactor> {
  private stressed?: Result<{ correlation: Correlation<F>; groups: AppliedGroup<F>[] }>;

  constructor(
    readonly targets: Targets,
    private readonly market: StressedMarket<F>,
  ) {}

  /** What the scenario does to the factor's level. */
  moveOf(factor: F, weight: number): Result<FactorMove> {
    const { symbol, kind, returns, level } = factor;
    const shock = this.targets.shocks.get(symbol);
    const past = shock ? undefined : this.historicalReturn(symbol, returns);
    const isCovered = !!shock || (this.targets.period ? past !== undefined : kind !== 'external');
    const moved = shock ? shockedLevel(factor, shock) : levelAfter(returns, level, past ?? 0);
    if (returns !== 'absolute' && (returns === 'log' ? moved <= 0 : moved < 0)) {
      return failure(`the move takes ${symbol} from ${level} to below zero`);
    }
    const mean =
      weight === 1
        ? moved
        : levelAfter(returns, level, weight * returnBetween(returns, level, moved));
    return success({ moved, mean, isCovered });
  }

  volatility({ symbol, volatility }: F): number {
    return volatility * (this.targets.volatilityMultiples.get(symbol) ?? 1);
  }

  /** The view's correlations, and what they do to a book that depends on `held`. */
  correlations(
    held: readonly F[],
  ): Result<{ correlation: Correlation<F>; outcomes: CorrelationOutcome[] }> {
    this.stressed ??= this.applyGroups();
    if (!this.stressed.ok) return this.stressed;
    const { correlation, groups } = this.stressed.value;
    const live = this.market.correlation;

    const outcomes = groups.map(({ among, members }) => {
      let outsiderShift = 0;
      for (const outsider of held.filter((factor) => !members.includes(factor))) {
        for (const member of members) {
          const shift = Math.abs(correlation(member, outsider) - live(member, outsider));
          outsiderShift = Math.max(outsiderShift, shift);
        }
      }
      const [before, after] = [live, correlation].map((rho) => averageCorrelation(rho, members));
      return { among: [...among], before: before!, after: after!, outsiderShift };
    });
    return success({ correlation, outcomes });
  }

  /** In order, so where groups overlap the later one meets its target. */
  private applyGroups(): NonNullable<typeof this.stressed> {
    let { correlation } = this.market;
    const groups: AppliedGroup<F>[] = [];
    for (const { among, members: symbols, to } of this.targets.groups) {
      const members = symbols.flatMap((symbol) => {
        const factor = this.market.factor(symbol);
        return factor.ok ? [factor.value] : [];
      });
      const next =
        members.length < 2
          ? failure('fewer than two of them have a volatility')
          : withAverageCorrelation(correlation, members, to);
      if (!next.ok) return failure(`among ${among.join(', ')}, ${next.reason}`);
      correlation = next.value;
      groups.push({ among, members });
    }
    return success({ correlation, groups });
  }

  private historicalReturn(symbol: string, returns: ReturnKind): number | undefined {
    const { period } = this.targets;
    if (!period) return undefined;
    const from = this.market.closeOn(symbol, period.from);
    const to = this.market.closeOn(symbol, period.to);
    return from === undefined || to === undefined ? undefined : returnBetween(returns, from, to);
  }
}

function shockedLevel({ returns, level, volatility }: StressedFactor, { by, size }: Shock): number {
  switch (by) {
    case 'multiple':
      return level * size;
    case 'amount':
      return level + size;
    case 'deviations':
      return levelAfter(returns, level, size * volatility);
  }
}
