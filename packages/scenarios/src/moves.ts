import { failure, success, type Result } from '@tailrace/basics';
import type { MoveSource } from '@tailrace/events';
import { levelAfter, returnBetween } from '@tailrace/volatility';
import type { Covariance } from './covariance/correlations.ts';
import { liveFactors, type StressedFactor, type StressedMarket } from './market.ts';
import { PrincipalMoves, type Prediction } from './principal-moves.ts';
import { shockedLevel, type Shock } from './shocks.ts';
import { proxiesOf, type Targets } from './targets.ts';

export interface FactorMove {
  readonly level: number;
  readonly source: MoveSource;
  /** The market of the crisis library, or the proxy. */
  readonly via?: string;
}

interface SourcedShock extends Omit<FactorMove, 'level'> {
  readonly shock: Shock;
}

/** What one scenario does to each factor's level, from the market as it stands. */
export class Moves<F extends StressedFactor> {
  /** Set once some factor has needed it. */
  private predicted?: Result<Prediction<F>>;

  /** Predictions rest on `covariance`. */
  constructor(
    private readonly targets: Targets,
    private readonly market: StressedMarket<F>,
    private readonly covariance: Covariance<F>,
  ) {}

  of(factor: F): Result<FactorMove> {
    const { symbol, kind, returns, level } = factor;
    const found = this.own(symbol) ?? this.inherited(factor);
    if (found) {
      const moved = shockedLevel(factor, found.shock);
      const isPossible = returns === 'absolute' || (returns === 'log' ? moved > 0 : moved >= 0);
      if (!isPossible) return failure(`the move takes ${symbol} from ${level} to below zero`);
      return success({ level: moved, source: found.source, via: found.via });
    }
    if (!this.targets.predicts) {
      const isCovered = !this.targets.period && kind !== 'external';
      return success({ level, source: isCovered ? 'unchanged' : 'uncovered' });
    }
    const { prediction } = this;
    if (!prediction.ok) return prediction;
    const predicted = levelAfter(returns, level, prediction.value.returnOf(factor));
    return success({ level: predicted, source: 'predicted' });
  }

  get prediction(): Result<Prediction<F>> {
    if (!this.predicted) {
      const moved = PrincipalMoves.of(this.returnsOf(this.targets.symbols), this.covariance);
      this.predicted = moved.ok
        ? success(moved.value.prediction())
        : failure(`the other factors cannot be predicted: ${moved.reason}`);
    }
    return this.predicted;
  }

  /** The returns of those that have a move of their own: not inherited, and not predicted. */
  returnsOf(symbols: readonly string[]): Map<F, number> {
    const moved = symbols.filter((symbol) => this.own(symbol));
    return new Map(
      liveFactors(this.market, moved).map((factor) => {
        const level = shockedLevel(factor, this.own(factor.symbol)!.shock);
        return [factor, returnBetween(factor.returns, factor.level, level)];
      }),
    );
  }

  /** What the scenario says comes first, then the factor's own past, then its market's. */
  private own(symbol: string): SourcedShock | undefined {
    const shock = this.targets.shocks.get(symbol);
    if (shock) return { shock, source: 'stated' };
    const mapped = this.targets.marketShocks.get(symbol);
    const past = mapped?.isStated ? undefined : this.pastShock(symbol);
    if (past) return { shock: past, source: 'history' };
    return mapped && { shock: mapped.shock, source: 'market', via: mapped.market };
  }

  private pastShock(symbol: string): Shock | undefined {
    const { period, universe } = this.targets;
    if (!period) return undefined;
    const from = this.market.closeOn(symbol, period.from);
    const to = this.market.closeOn(symbol, period.to);
    if (from === undefined || to === undefined) return undefined;
    return shockBetween(universe.get(symbol)?.returns === 'absolute', from, to);
  }

  private inherited({ symbol, returns }: F): SourcedShock | undefined {
    for (const via of proxiesOf(this.targets, symbol)) {
      const shock = this.own(via)?.shock;
      if (!shock) continue;
      if (shock.by === 'multiple') return { shock, source: 'proxy', via };
      // Points or deviations of the proxy mean nothing here until they are a return.
      const proxy = this.market.factor(via);
      if (!proxy.ok) continue;
      const isAbsolute = returns === 'absolute' && proxy.value.returns === 'absolute';
      const moved = shockedLevel(proxy.value, shock);
      return { shock: shockBetween(isAbsolute, proxy.value.level, moved), source: 'proxy', via };
    }
    return undefined;
  }
}

function shockBetween(isAbsolute: boolean, from: number, to: number): Shock {
  return isAbsolute ? { by: 'amount', size: to - from } : { by: 'multiple', size: to / from };
}
