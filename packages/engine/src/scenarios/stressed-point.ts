import { memo, type Move, type Scenario } from '@tailrace/events';
import type { Pricer } from '@tailrace/pricing';
import { shockedVolatility, type Moves, type Targets } from '@tailrace/stress';
import { levelAfter, returnBetween } from '@tailrace/volatility';
import type { Evaluation } from '../evaluate/evaluation.ts';
import type { LiveFactor } from '../evaluate/live-market.ts';
import { revaluation, type Point } from '../evaluate/point.ts';
import type { Portfolio } from '../evaluate/portfolio.ts';
import type { Priced } from '../evaluate/units.ts';
import { statedLoss } from './stated-loss.ts';

/** A scenario, resolved against the market as it stands. */
export interface ResolvedScenario {
  readonly at: Evaluation;
  readonly scenario: Scenario;
  readonly targets: Targets;
  readonly moves: Moves<LiveFactor>;
}

/** The market after a share of a scenario's moves. Check first that each factor has a move. */
export class StressedPoint implements Point {
  private readonly revalued: (portfolio: Portfolio) => number;

  constructor(
    private readonly resolved: ResolvedScenario,
    private readonly share: number,
  ) {
    this.revalued = revaluation(this);
  }

  /** The share is taken in the factor's own kind of return. */
  readonly level = (factor: LiveFactor): number => {
    const move = this.resolved.moves.of(factor);
    if (!move.ok) throw new Error(move.reason);
    const { returns, level } = factor;
    if (this.share === 1) return move.value.level;
    return levelAfter(returns, level, this.share * returnBetween(returns, level, move.value.level));
  };

  readonly pricer = (unit: Priced): Pricer =>
    this.resolved.targets.impliedVolatility.size === 0 ? unit.pricer : this.repriced(unit);

  pnl(portfolio: Portfolio): number {
    return this.revalued(portfolio) - this.statedLoss(portfolio);
  }

  statedLoss({ book }: Pick<Portfolio, 'book'>): number {
    return this.share * statedLoss(this.resolved.scenario, book);
  }

  private readonly repriced = memo(({ instrument, pricer, factors }: Priced): Pricer => {
    const { at, targets } = this.resolved;
    const moveOf = (name?: string): Move | undefined => targets.impliedVolatility.get(name ?? '');
    const [ofFactor] = factors.flatMap((f) => (f.kind === 'volatility' && moveOf(f.symbol)) || []);
    // An option asks by its underlying, though the scenario may name its volatility factor instead.
    const ofOption = instrument.underlying && (moveOf(instrument.underlying) ?? ofFactor);
    if (instrument.settlesDaily || !(ofOption ?? ofFactor)) return pricer;

    const impliedVolatility = (name: string, volatility: number): number => {
      const move = ofOption || moveOf(name);
      return move ? shockedVolatility(volatility, move, this.share) : volatility;
    };
    return instrument.unit({ ...at.marks.valuation, impliedVolatility });
  });
}
