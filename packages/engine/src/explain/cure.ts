import { failure, intervalMs, success, type Cure, type Limit, type Result } from '@tailrace/events';
import { clearLevel } from '@tailrace/limits';
import type { Evaluation } from '../evaluate/evaluation.ts';
import { Portfolio } from '../evaluate/portfolio.ts';
import { figureOf, measureOf } from '../evaluate/readings.ts';
import { describeLine, LimitCheck, type LimitLine } from '../questions/limit-check.ts';
import { figuresAfter, sizesAround } from '../questions/proposal.ts';
import { withParents } from '../state/books.ts';
import { limitsOn } from '../state/limits-in-force.ts';
import { isDaysLoss } from './comparison.ts';
import type { Contribution } from './contributors.ts';

/** How many positions are tried, and how closely the size is found. A slow measure gets less. */
const EFFORT = { symbols: 12, tolerance: 1e-4 };
const SLOW_EFFORT = { symbols: 2, tolerance: 1e-2 };

/** Multiples of the size that would do if the figure fell in a straight line, which it seldom does. */
const MULTIPLES = [1.001, 1.1, 1.25, 1.5, 2, 2.5, 3, 4, 6, 10];

/** One way to trade: selling a position that adds to the figure, or buying more of a hedge. */
interface Remedy {
  readonly symbol: string;
  readonly held: number;
  readonly side: number;
  /** Of one unit. Infinity if it has no known size, so that any other remedy is preferred. */
  readonly notional: number;
  /** The units that a straight line would need. */
  readonly estimate: number;
}

/**
 * The trade of least notional, in one thing that the book holds, that would end the breach and
 * would pass as a what-if.
 */
export function smallestCure(
  at: Evaluation,
  limit: Limit,
  observed: number,
  contributions: readonly Contribution[],
): Result<Cure> {
  if (isDaysLoss(limit)) return failure("no trade takes back a day's loss");
  const measure = measureOf(at.state, limit);
  const effort = measure.ok && intervalMs(measure.value) > 0 ? SLOW_EFFORT : EFFORT;
  const search = new Search(at, limit, observed, effort.tolerance);

  let best: Cure | undefined;
  for (const remedy of remedies(at, contributions, observed - search.target, effort.symbols)) {
    if (best && remedy.notional === Infinity) continue;
    const unitsMax = best?.notional ? best.notional / remedy.notional : Infinity;
    best = search.cureBy(remedy, unitsMax) ?? best;
  }
  if (best) return success(best);
  const { obstacle } = search;
  if (!obstacle) return failure('no single trade in what the book holds was found to cure it');
  const why =
    obstacle.verdict === 'unknown'
      ? describeLine(obstacle)
      : `${obstacle.limit} on ${obstacle.book} has no room for it`;
  return failure(`no cure was found that passes the other limits: ${why}`);
}

/** Those that do most for their money, and those that weigh most, since a small one soon runs out. */
function remedies(
  at: Evaluation,
  contributions: readonly Contribution[],
  excess: number,
  count: number,
): Remedy[] {
  const all = contributions.flatMap(({ symbol, quantity, contribution }) => {
    const unit = at.unit(symbol);
    if (!unit.ok || quantity === 0) return [];
    const notional = Math.abs(at.marks.greeks(unit.value.instrument).notional) || Infinity;
    const perUnit = contribution / quantity;
    const estimate = excess / Math.abs(perUnit);
    return { symbol, held: quantity, side: -Math.sign(perUnit), notional, estimate };
  });
  const cost = ({ estimate, notional }: Remedy): number =>
    Math.min(estimate * notional, Number.MAX_VALUE);
  const cheapest = all.toSorted((a, b) => cost(a) - cost(b));
  return [...new Set([...cheapest.slice(0, count), ...all.slice(0, count)])];
}

class Search {
  readonly target: number;
  /** The first limit that ruled out a cure. */
  obstacle?: LimitLine;
  private readonly check: LimitCheck;

  constructor(
    private readonly at: Evaluation,
    private readonly limit: Limit,
    private readonly observed: number,
    private readonly tolerance: number,
  ) {
    this.target = clearLevel(limit);
    // Another shard may hold a parent's incident, so any limit that has not cleared counts as in breach.
    this.check = new LimitCheck(at, limitsOn(at.state, withParents(limit.book)), () => 'breach');
  }

  /** The least of this remedy that cures, if that is under `unitsMax`. */
  cureBy(remedy: Remedy, unitsMax: number): Cure | undefined {
    const { symbol, side, notional, held } = remedy;
    const bracket = this.bracket(remedy, unitsMax);
    if (!bracket) return undefined;
    const least = this.narrow(remedy, ...bracket);
    // What is held in whole units is traded in them, unless a whole one would overshoot.
    const whole = Number.isInteger(held) ? [Math.floor(least), Math.ceil(least)] : [];
    for (const units of new Set([...whole, sizesAround(least)[1], least])) {
      if (units === 0) continue;
      if (units >= unitsMax) return undefined;
      const observed = this.verified(symbol, side * units);
      if (observed > this.target) continue;
      const obstacle = this.check.obstacle([
        { book: this.limit.book, symbol, quantity: side * units },
      ]);
      this.obstacle ??= obstacle;
      if (obstacle) return undefined;
      const size = notional === Infinity ? null : units * notional;
      return { symbol, quantity: side * units, notional: size, observed };
    }
    return undefined;
  }

  /** A size that is too small and one that cures. A sample's VaR is jagged, so it is scanned for. */
  private bracket(remedy: Remedy, unitsMax: number): [number, number] | undefined {
    const { held, side, estimate } = remedy;
    const closing = side * held < 0 ? [Math.abs(held)] : [];
    const sizes = [...MULTIPLES.map((multiple) => multiple * estimate), ...closing, unitsMax]
      .filter((units) => units <= unitsMax && Number.isFinite(units))
      .sort((a, b) => a - b);
    let tooSmall = 0;
    for (const units of sizes) {
      const figure = this.figureAfter(remedy, units);
      if (figure <= this.target) return [tooSmall, units];
      if (figure > this.observed) break;
      tooSmall = units;
    }
    return undefined;
  }

  private narrow(remedy: Remedy, tooSmall: number, enough: number): number {
    let [low, high] = [tooSmall, enough];
    while (high - low > this.tolerance * high) {
      const middle = (low + high) / 2;
      if (this.figureAfter(remedy, middle) <= this.target) high = middle;
      else low = middle;
    }
    return high;
  }

  private figureAfter({ symbol, side }: Remedy, units: number): number {
    const { at, limit } = this;
    const figures = figuresAfter(at, limit.book, [
      { book: limit.book, symbol, quantity: side * units },
    ]);
    return figureOf(at, limit, figures).observed ?? Infinity;
  }

  /** The search adds a trade to sums that it has kept. This runs the whole book again, as booking it would. */
  private verified(symbol: string, quantity: number): number {
    const { at, limit } = this;
    const traded = figuresAfter(at, limit.book, [{ book: limit.book, symbol, quantity }]);
    const afresh = at.figuresOf(Portfolio.of(at, traded.portfolio.positions, limit.book));
    return figureOf(at, limit, { ...traded, ...afresh }).observed ?? Infinity;
  }
}
