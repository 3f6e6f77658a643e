import { failure, success, weakMemo, type Result } from '@tailrace/basics';
import {
  BaseSums,
  figureOf,
  measureOf,
  wholeFigureOf,
  worstOf,
  type Evaluation,
  type Figures,
} from '@tailrace/evaluation';
import {
  describePlace,
  intervalMs,
  type Cure,
  type Limit,
  type ProposedTrade,
} from '@tailrace/events';
import { clearLevel, type BookLimit } from '@tailrace/limits';
import { limitsOn, withParents } from '@tailrace/state';
import { estimatedAfter, readFrom } from '../questions/estimated-figures.ts';
import { describeLine, LimitCheck, type LimitLine } from '../questions/limit-check.ts';
import { figuresAfter, sizesAround } from '../questions/proposal.ts';
import { attributesToBeIn } from '../questions/traded-slices.ts';
import { isDaysLoss } from './comparison.ts';
import type { Contribution } from './contributors.ts';
import { figureFloor, type FigureFloor } from './figure-floor.ts';

/** How many positions are tried, and how closely the size is found. A slow measure gets less. */
const EFFORT = { symbols: 12, tolerance: 1e-4 };
const SLOW_EFFORT = { symbols: 2, tolerance: 1e-2 };

/** Multiples of the size that would do if the figure fell in a straight line, which it seldom does. */
const MULTIPLES = [1.001, 1.1, 1.25, 1.5, 2, 2.5, 3, 4, 6, 10];

/** An estimate this near the target, as a share of the figure, may be on it once booked. */
const ROUNDING = 1e-13;

/** Each at least halves the gap. A relative tolerance is never met as the size tends to 0. */
const NARROWINGS_MAX = 60;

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
 * Starts the search for the trade of least notional, in one thing that the book holds, that would
 * end the breach and would pass as a what-if.
 */
export function searchForCure(
  at: Evaluation,
  limit: BookLimit,
  observed: number,
  contributions: readonly Contribution[],
): Result<CureSearch> {
  if (isDaysLoss(limit)) return failure("no trade takes back a day's loss");
  const effort = isSlow(at, limit) ? SLOW_EFFORT : EFFORT;
  // A slow measure's breach is of its last run, and the book may have changed since.
  const now = wholeFigureOf(at, limit, at.place(limit));
  const whole = now === Infinity ? observed : now;
  const excess = whole - clearLevel(limit);
  if (excess <= 0) return failure('the figure has since come back within the limit');
  const tried = remedies(at, contributions, excess, effort.symbols);
  return success(new CureSearch(at, limit, whole, tried, effort.tolerance));
}

/** The limits that a cure is not checked against, since that would hold up the alert. */
export function uncheckedFor(at: Evaluation, limit: Limit): string[] {
  const unchecked = limitsOver(at, limit.book).filter((other) => !isChecked(at, limit, other));
  return [...new Set(unchecked.map(({ id }) => id))];
}

/** A slow measure takes a run. An interim frame is there to be quick, and a parent may hold the whole firm. */
function isChecked(at: Evaluation, breached: Limit, other: BookLimit): boolean {
  if (at.state.isInterim && other.book !== breached.book) return false;
  return isSlow(at, breached) || !isSlow(at, other);
}

function isSlow({ state }: Evaluation, limit: Limit): boolean {
  const measure = measureOf(state, limit);
  return measure.ok && intervalMs(measure.value) > 0;
}

/** Those that do most for their money, and those that weigh most, since a small one soon runs out. */
function remedies(
  at: Evaluation,
  contributions: readonly Contribution[],
  excess: number,
  count: number,
): Remedy[] {
  const all: Remedy[] = [];
  for (const { symbol, quantity, contribution } of contributions) {
    const unit = at.unit(symbol);
    if (!unit.ok || quantity === 0) continue;
    const notional = Math.abs(at.instruments.valued(unit.value.id)!.notional) || Infinity;
    const perUnit = contribution / quantity;
    const estimate = excess / Math.abs(perUnit);
    all.push({ symbol, held: quantity, side: -Math.sign(perUnit), notional, estimate });
  }
  const costs = all.map(({ estimate, notional }) =>
    Math.min(estimate * notional, Number.MAX_VALUE),
  );
  // The lowest first, and the earlier of a tie first.
  const cheapest = worstOf(new Float64Array(costs), count).map((k) => all[k]!);
  return [...new Set([...cheapest, ...all.slice(0, count)])];
}

/** Each book's limits with their places among all, since a crash asks for those of every book. */
const limitsByBook = weakMemo(({ state }: Evaluation) => {
  const byBook = new Map<string, [place: number, limit: BookLimit][]>();
  for (const entry of limitsOn(state, state.books.paths()).entries())
    if (!byBook.get(entry[1].book)?.push(entry)) byBook.set(entry[1].book, [entry]);
  return byBook;
});

/** On the book and its parents, in the order of the limits. */
function limitsOver(at: Evaluation, book: string): BookLimit[] {
  const found = withParents(book).flatMap((path) => limitsByBook(at).get(path) ?? []);
  return found.sort(([a], [b]) => a - b).map(([, limit]) => limit);
}

type Confirm = (estimated: Cure) => Cure | undefined;

interface Trial {
  readonly units: number;
  readonly figure: number;
}

/** A cure that estimates found, and the book as it would be with that trade booked. */
interface Candidate {
  readonly cure: Cure;
  readonly trade: ProposedTrade;
  readonly sums: BaseSums;
  readonly booked: Figures;
}

export class CureSearch {
  /** The best cure by estimates. An estimate is seldom overturned, so at first no other is confirmed. */
  readonly likeliest: Candidate | undefined;
  private readonly target: number;
  /** The target, and as much more as an estimate can be out by. */
  private readonly nearTarget: number;
  /** The first limit that ruled out a cure. */
  private obstacle?: LimitLine;
  private readonly check: LimitCheck;
  private readonly floor: FigureFloor;

  constructor(
    private readonly at: Evaluation,
    private readonly limit: BookLimit,
    private readonly observed: number,
    private readonly remedies: readonly Remedy[],
    private readonly tolerance: number,
  ) {
    this.target = clearLevel(limit);
    this.nearTarget = this.target + ROUNDING * Math.abs(observed);
    this.floor = figureFloor(at, limit);
    // Another shard may hold a parent's incident, so any limit that has not cleared counts as in breach.
    this.check = new LimitCheck(
      at,
      limitsOver(at, limit.book).filter((other) => isChecked(at, limit, other)),
      () => 'breach',
    );
    const estimated = this.best((cure) => cure);
    this.likeliest = estimated && this.candidate(estimated);
  }

  /** The confirmed cure, or why there is none. */
  finish(): Result<Cure> {
    const { likeliest } = this;
    const best =
      likeliest &&
      (this.confirmed(likeliest) ?? this.best((cure) => this.confirmed(this.candidate(cure))));
    if (best) return success(best);

    const { obstacle } = this;
    if (!obstacle) return failure('no single trade in what the book holds was found to cure it');
    const why =
      obstacle.verdict === 'unknown'
        ? describeLine(obstacle)
        : `${obstacle.limit} on ${describePlace(obstacle)} has no room for it`;
    return failure(`no cure was found that passes the other limits: ${why}`);
  }

  /** The cure of least notional among those that `confirm` gives back. */
  private best(confirm: Confirm): Cure | undefined {
    let best: Cure | undefined;
    for (const remedy of this.remedies) {
      if (best && remedy.notional === Infinity) continue;
      const unitsMax = best?.notional ? best.notional / remedy.notional : Infinity;
      best = this.cureBy(remedy, unitsMax, confirm) ?? best;
    }
    return best;
  }

  private candidate(cure: Cure): Candidate {
    const { at, limit } = this;
    const trade = this.tradeOf(cure.symbol, cure.quantity);
    const after = figuresAfter(at, limit.book, [trade], limit.slice);
    // They are the sums of an ordinary row, which many searches can then make in one batch.
    const sums = new BaseSums(at, after.portfolio);
    return { cure, trade, sums, booked: readFrom(at, sums, after) };
  }

  /** With the figure that booking it would give, if that cures the breach and passes every limit. */
  private confirmed({ cure, trade, booked }: Candidate): Cure | undefined {
    const { at, check, limit } = this;
    const trades = [trade];
    if (wholeFigureOf(at, limit, booked) > this.target) return undefined;
    const obstacle = check.obstacle(trades, undefined, (_, book, __, slice) => {
      if (book !== limit.book) return estimatedAfter(at, book, trades, slice);
      return (slice ?? limit.slice) ? figuresAfter(at, book, trades, slice) : booked;
    });
    this.obstacle ??= obstacle;
    if (obstacle) return undefined;
    const { attributes } = trade;
    const observed = figureOf(at, limit, booked).observed!;
    return { ...cure, ...(attributes && { attributes }), observed };
  }

  /** The least of this remedy that cures, if that is under `unitsMax`. */
  private cureBy(remedy: Remedy, unitsMax: number, confirm: Confirm): Cure | undefined {
    const { symbol, side, notional, held } = remedy;
    const bracket = this.bracket(remedy, unitsMax);
    if (!bracket) return undefined;
    const least = this.narrow(remedy, ...bracket);
    // What is held in whole units is traded in them, unless a whole one would overshoot.
    const whole = Number.isInteger(held) ? [Math.floor(least), Math.ceil(least)] : [];
    for (const units of new Set([...whole, sizesAround(least)[1], least])) {
      if (units === 0) continue;
      if (units >= unitsMax) return undefined;
      if (this.isSureToFail(remedy, units)) continue;
      const observed = this.figureAfter(remedy, units);
      if (observed > this.nearTarget) continue;
      const size = notional === Infinity ? null : units * notional;
      const cure = confirm({ symbol, quantity: side * units, notional: size, observed });
      if (cure) return cure;
    }
    return undefined;
  }

  /** A size that is too small and one that cures. A sample's VaR is jagged, so it is scanned for. */
  private bracket(remedy: Remedy, unitsMax: number): [Trial, Trial] | undefined {
    const { held, side, estimate } = remedy;
    const closing = side * held < 0 ? [Math.abs(held)] : [];
    const sizes = [...MULTIPLES.map((multiple) => multiple * estimate), ...closing, unitsMax]
      .filter((units) => units <= unitsMax && Number.isFinite(units))
      .sort((a, b) => a - b);
    // A size that fails matters only as the lower bound of a larger one that cures.
    while (sizes.length > 0 && this.isSureToFail(remedy, sizes.at(-1)!)) sizes.pop();
    let tooSmall = { units: 0, figure: this.observed };
    for (const units of sizes) {
      const trial = { units, figure: this.figureAfter(remedy, units) };
      if (trial.figure <= this.target) return [tooSmall, trial];
      if (trial.figure > this.observed) break;
      tooSmall = trial;
    }
    return undefined;
  }

  /** The figure is mostly straight in the size, so it tries each side of where a line would cross. */
  private narrow(remedy: Remedy, tooSmall: Trial, enough: Trial): number {
    let [low, high] = [tooSmall, enough];
    const attempt = (units: number): void => {
      if (!(units > low.units && units < high.units)) return;
      const trial = { units, figure: this.figureAfter(remedy, units) };
      if (trial.figure <= this.target) high = trial;
      else low = trial;
    };
    const gap = (): number => high.units - low.units;
    for (let round = 0; round < NARROWINGS_MAX && gap() > this.tolerance * high.units; round++) {
      const before = gap();
      const crossing =
        low.units + (before * (low.figure - this.target)) / (low.figure - high.figure);
      attempt(crossing * (1 + this.tolerance / 4));
      attempt(crossing * (1 - this.tolerance / 4));
      if (gap() > before / 2) attempt(low.units + gap() / 2);
    }
    return high.units;
  }

  /** Whether the figure's floor rules the size out, which costs far less than `figureAfter`. */
  private isSureToFail({ symbol, side }: Remedy, units: number): boolean {
    return this.floor(symbol, side * units) > this.nearTarget;
  }

  private figureAfter({ symbol, side }: Remedy, units: number): number {
    const { at, limit } = this;
    const trades = [this.tradeOf(symbol, side * units)];
    return wholeFigureOf(at, limit, estimatedAfter(at, limit.book, trades, limit.slice));
  }

  private tradeOf(symbol: string, quantity: number): ProposedTrade {
    const { at, limit } = this;
    return { book: limit.book, symbol, quantity, attributes: attributesToBeIn(at, limit, symbol) };
  }
}
