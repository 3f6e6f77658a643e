import assert from 'node:assert';
import type { Result } from '@tailrace/basics';
import type { Scenario } from '@tailrace/events';
import {
  varied,
  withVolatilityMoves,
  type Pricer,
  type Valuation,
  type VolatilityMove,
} from '@tailrace/pricing';
import {
  shockedVolatility,
  type CovarianceView,
  type FactorMove,
  type Targets,
} from '@tailrace/scenarios';
import { levelAfter, returnBetween } from '@tailrace/volatility';
import { column } from '../ids.ts';
import type { Point } from '../instruments/point.ts';
import type { Priced } from '../instruments/unit.ts';
import type { LiveFactor } from '../market/live-factor.ts';
import type { LiveMarket } from '../market/live-market.ts';
import { statedLoss } from './stated-loss.ts';

/** A scenario, resolved against one market. */
export interface ResolvedScenario {
  readonly live: LiveMarket;
  readonly valuation: Valuation;
  readonly scenario: Scenario;
  readonly targets: Targets;
  /** By factor id, for each factor that is measured. */
  readonly moveOf: readonly (Result<FactorMove> | undefined)[];
  readonly covariance: CovarianceView<LiveFactor>;
}

/** The market after a share of a scenario's moves. A factor that the scenario cannot move is at NaN. */
export class StressedPoint implements Point {
  /** By factor id. */
  private readonly levels: readonly number[];

  /** The share is taken in each factor's own kind of return. Moves that `isMade` refuses are left out. */
  constructor(
    private readonly resolved: ResolvedScenario,
    private readonly share: number,
    isMade?: (move: FactorMove) => boolean,
  ) {
    this.levels = resolved.moveOf.map((move, id) => {
      if (!move?.ok) return NaN;
      const { returns, level } = resolved.live.measured[id]!;
      if (isMade && !isMade(move.value)) return level;
      const to = move.value.level;
      return share === 1
        ? to
        : levelAfter(returns, level, share * returnBetween(returns, level, to));
    });
  }

  readonly level = ({ id }: LiveFactor): number => {
    assert(id < this.levels.length, 'A factor of another market was put to a scenario');
    return this.levels[id]!;
  };

  get reprices(): boolean {
    return this.resolved.targets.impliedVolatility.size > 0;
  }

  readonly pricer = (unit: Priced): Pricer => (this.reprices ? this.repriced(unit) : unit.pricer);

  statedLoss(book: string | undefined): number {
    return this.share * statedLoss(this.resolved.scenario, book);
  }

  private readonly repriced = column(({ instrument, pricer, factors }: Priced): Pricer => {
    const { valuation, targets } = this.resolved;
    if (instrument.settlesDaily || instrument.isStatic) return pricer;
    const moveOf = (name: string): VolatilityMove | undefined => {
      const move = targets.impliedVolatility.get(name);
      return move && ((volatility) => shockedVolatility(volatility, move, this.share));
    };
    // Naming an option's underlying, or any point of its futures curve, moves the volatility in use.
    const { priceFactors = [] } = instrument.local;
    const ofOption = instrument.underlying && priceFactors.map(moveOf).find(Boolean);
    if (ofOption)
      return instrument.unit(
        varied(valuation, { impliedVolatility: (_, sigma) => ofOption(sigma) }),
      );
    const moves = factors.map((f) => (f.kind === 'volatility' ? moveOf(f.symbol) : undefined));
    return withVolatilityMoves(pricer, moves);
  });
}
