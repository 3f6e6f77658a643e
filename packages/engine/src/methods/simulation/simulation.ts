import { memo, success, type Measure, type Result } from '@tailrace/events';
import { addWeighted, Vector } from '@tailrace/kernels';
import { rankedTail, worstFew, type SampleRisk, type Share } from '@tailrace/measures';
import { levelPerReturn, levelsAfter } from '@tailrace/volatility';
import { ArrayPool } from '../../evaluate/array-pool.ts';
import type { LiveFactor } from '../../evaluate/live-market.ts';
import { lossByFactor, NOW } from '../../evaluate/point.ts';
import { perPortfolio, type Portfolio } from '../../evaluate/portfolio.ts';
import type { Priced } from '../../evaluate/units.ts';
import type { KeptWindow } from '../../evaluate/workspace.ts';
import { Screen, type Terms } from './screen.ts';

/** A factor's return in each outcome is `scale` times its entry. */
export interface Outcomes {
  readonly returns: Vector;
  readonly scale: number;
}

/** One unit's P&L in each outcome is its slope times the entry. */
interface UnitPnl {
  readonly vector: Vector;
  readonly slope: number;
}

const RISKLESS = new Vector(new Float64Array(0));

/** Full revaluation under a set of outcomes: past days, or simulated paths. */
export class Simulation {
  private readonly outcomes: (factor: LiveFactor) => Outcomes;
  private readonly pool = new ArrayPool();
  /** By unit. */
  private readonly unitVectors: (Vector | undefined)[] = [];
  private readonly slopes: number[] = [];
  private weights = new Float64Array(0);
  /** Each full scan uses the same two arrays. */
  private scanned?: readonly [steady: Float64Array, pnl: Float64Array];

  /** `kept` is given where the outcomes stay the same from frame to frame. */
  constructor(
    readonly size: number,
    outcomesOf: (factor: LiveFactor) => Outcomes,
    private readonly kept?: KeptWindow,
  ) {
    this.outcomes = memo(outcomesOf);
  }

  /** By outcome. It is remembered, so do not change it. */
  readonly pnl: (portfolio: Portfolio) => Float64Array = perPortfolio((portfolio) => {
    const total = this.pool.zeros(this.size);
    const terms = this.termsOf(portfolio);
    addWeighted(total, terms.vectors, terms.weights);
    return withRest(total, terms, total);
  });

  /** With equally likely outcomes. It mostly needs only a few of them. */
  risk(portfolio: Portfolio, measure: Measure): Result<SampleRisk> {
    const tail = this.tailFor(measure);
    if (!tail.ok) return tail;
    const worst = this.worst(portfolio, tail.value.count);
    return worst.ok ? success(tail.value.riskOf(worst.value)) : worst;
  }

  /** One unit's loss over these outcomes, split among its factors. */
  lossByFactor(unit: Priced, shares: readonly Share[]): number[] {
    const losses = unit.factors.map(() => 0);
    for (const { outcome, weight } of shares) {
      const point = { ...NOW, level: (factor: LiveFactor) => this.levels(factor)[outcome]! };
      for (const [i, loss] of lossByFactor(point, unit).entries()) losses[i]! += weight * loss;
    }
    return losses;
  }

  /** By outcome. They are remembered, so do not change them. */
  readonly levels = memo((factor: LiveFactor) => {
    const { returns, scale } = this.outcomes(factor);
    const into = this.pool.zeros(this.size);
    return levelsAfter(factor.returns, factor.level, returns.entries, scale, into);
  });

  private readonly tailFor = memo(({ confidence, quantile }: Measure) =>
    rankedTail(this.size, confidence, quantile),
  );

  /** The P&L of at least this many of the worst outcomes, worst first. */
  private worst(portfolio: Portfolio, count: number): Result<ArrayLike<number>> {
    const screens = this.kept?.screens;
    const { book } = portfolio;
    if (!screens || book === undefined) {
      const pnl = this.pnl(portfolio);
      const worst = worstFew(pnl, count);
      return worst.ok ? success(worst.value.map((outcome) => pnl[outcome]!)) : worst;
    }

    let screen = screens.get(book);
    const terms = this.termsOf(portfolio, screen?.vectors);
    if (screen?.vectors !== terms.vectors) screens.set(book, (screen = new Screen(terms.vectors)));
    const screened = screen.worst(terms, count);
    if (screened) return success(screened);

    const [steady, pnl] = (this.scanned ??= [
      this.pool.zeros(this.size),
      this.pool.zeros(this.size),
    ]);
    addWeighted(steady.fill(0), terms.vectors, terms.weights);
    return screen.keep(terms, steady, withRest(steady, terms, pnl), count);
  }

  /** If its steady vectors are the `expected` ones, that very list comes back. */
  private termsOf({ units, ids, quantities }: Portfolio, expected: readonly Vector[] = []): Terms {
    const { unitVectors, slopes } = this;
    while (slopes.length < units.count) {
      unitVectors.push(undefined);
      slopes.push(NaN);
    }
    if (this.weights.length < ids.length) this.weights = new Float64Array(2 * ids.length);
    const all = this.weights;
    let steady = 0;
    let isExpected = true;
    let others: number[] | undefined;
    for (let k = 0; k < ids.length; k++) {
      const id = ids[k]!;
      const vector = unitVectors[id] ?? this.learn(id, units.priced(id));
      if (vector === expected[steady] || vector.life === 'lasting') {
        isExpected &&= vector === expected[steady];
        all[steady++] = quantities[k]! * slopes[id]!;
      } else if (vector !== RISKLESS) {
        (others ??= []).push(k);
      }
    }

    const weights = all.subarray(0, steady);
    const vectors =
      isExpected && steady === expected.length
        ? expected
        : Array.from(ids, (id) => unitVectors[id]!).filter(({ life }) => life === 'lasting');
    if (!others) return { vectors, weights };
    const rest = this.pool.zeros(this.size);
    const theirs = others.map((k) => unitVectors[ids[k]!]!);
    addWeighted(
      rest,
      theirs,
      Float64Array.from(others, (k) => quantities[k]! * slopes[ids[k]!]!),
    );
    return { vectors, weights, rest };
  }

  private learn(id: number, unit: Priced): Vector {
    const { vector, slope } = this.unitPnl(unit);
    this.slopes[id] = slope;
    return (this.unitVectors[id] = vector);
  }

  private unitPnl({ pricer, factors, value }: Priced): UnitPnl {
    const [factor] = factors;
    if (!factor) return { vector: RISKLESS, slope: 0 };
    if (pricer.isLinear && factor.returns !== 'log') {
      // A straight line needs no levels, unless a fall could take the price through zero.
      const { returns, scale } = this.outcomes(factor);
      if (factor.returns === 'absolute' || scale * returns.lowest > -1) {
        const perReturn =
          pricer.deltas([factor.level])[0]! * levelPerReturn(factor.returns, factor.level);
        return { vector: returns, slope: scale * perReturn };
      }
    }
    const values = pricer.values(factors.map(this.levels), this.size);
    const pnl = this.pool.zeros(this.size);
    for (let k = 0; k < pnl.length; k++) pnl[k] = values[k]! - value;
    return { vector: new Vector(pnl), slope: 1 };
  }
}

function withRest(steady: Float64Array, { rest }: Terms, into: Float64Array): Float64Array {
  if (!rest) return steady;
  for (let k = 0; k < into.length; k++) into[k] = steady[k]! + rest[k]!;
  return into;
}
