import { failure, heldMemo, isoTime, memo, success, type Result } from '@tailrace/basics';
import {
  evaluateWatched,
  Evaluation,
  figureOf,
  measureOf,
  type Basis,
  type MarketFigures,
  type Subject,
} from '@tailrace/evaluation';
import {
  CHANGE_PARTS,
  type ChangePart,
  type FigureChange,
  type Measure,
  type Place,
} from '@tailrace/events';
import { isSame, positionsAt, type Baseline, type Position, type State } from '@tailrace/state';
import { blend, type Sources } from './blend.ts';
import { stateAtLastClose } from './last-close.ts';
import { redefinitions, restated } from './restatement.ts';

type Parts = FigureChange['parts'];
type MarketPart = keyof Sources;

const MARKET_PARTS = ['prices', 'volatilities', 'correlations', 'window'] as const;

/** Summing a day's P&L in another order moves it by far less than this share of gross. */
const ROUNDING = 1e-12;

/** From the last close to this frame. There is none at the first. Limits breached together share it. */
export const sinceLastClose = heldMemo((at: Evaluation): Comparison | undefined => {
  const { baseline } = at.state;
  return baseline && new Comparison(lastCloseOf(at, baseline), at);
});

/** What it borrows from the present state changes only with the basis or the baseline. */
const lastCloses = new WeakMap<Basis, { readonly baseline: Baseline; readonly at: Evaluation }>();

function lastCloseOf({ state, basis }: Evaluation, baseline: Baseline): Evaluation {
  let kept = lastCloses.get(basis);
  if (kept?.baseline !== baseline) {
    kept = { baseline, at: new Evaluation(stateAtLastClose(state, baseline)) };
    lastCloses.set(basis, kept);
  }
  return kept.at;
}

/**
 * Splits the change in any figure between two frames. One input after another is brought up to
 * date and the figure is computed again, so the parts add up, and their order matters.
 */
export class Comparison {
  /** The earlier frame, under the later one's definitions and history. */
  readonly start: Evaluation;
  private readonly isRedefined: boolean;

  constructor(
    readonly before: Evaluation,
    readonly after: Evaluation,
  ) {
    const state = restated(before.state, after.state);
    this.start = state === before.state ? before : new Evaluation(state);
    this.isRedefined = this.start !== before || redefinitions(state, after.state).length > 0;
  }

  /** Evaluates in batches what `split` is about to read for these subjects. */
  prepare(subjects: readonly Subject[]): void {
    const byMarket = new Map<MarketFigures, Subject[]>([[this.before, [...subjects]]]);
    for (const subject of subjects) {
      const steps = this.stepsFor(subject);
      for (let taken = this.isRedefined ? 0 : 1; taken <= steps.length; taken++) {
        const market = this.blendOf(keyOf(steps.slice(0, taken).flat()));
        if (!byMarket.get(market)?.push(subject)) byMarket.set(market, [subject]);
      }
    }
    for (const [market, read] of byMarket) evaluateWatched(market, read);
  }

  /** `to` is the later figure as it was published. */
  split(subject: Subject, to: number): Result<FigureChange> {
    const parts = Object.fromEntries(CHANGE_PARTS.map((part) => [part, 0])) as Parts;
    const stated = this.startingFigure(subject);
    if (isDaysLoss(subject) && this.spansAClose) return this.acrossDays(subject, stated, to);

    // A figure that could not be computed then starts from what today's definitions make of it.
    const redefined = this.isRedefined || !stated.ok ? this.figureWith([], subject) : stated;
    if (!redefined.ok) return redefined;
    const from = stated.ok ? stated.value : redefined.value;
    parts.definitions = redefined.value - from;

    let reached = redefined.value;
    const updated: MarketPart[] = [];
    for (const [part, ...companions] of this.stepsFor(subject)) {
      updated.push(part, ...companions);
      const figure = this.figureWith(updated, subject);
      if (!figure.ok) return figure;
      parts[part] = figure.value - reached;
      reached = figure.value;
    }
    if (to !== reached) parts[this.whoGetsTheRest(subject, to - reached)] += to - reached;
    return success({ since: sinceOf(this.before.state), from, to, parts });
  }

  /** A day's loss starts from nothing at a close. */
  private startingFigure(subject: Subject): Result<number> {
    const { before } = this;
    return isDaysLoss(subject) && before.isClosing ? success(0) : figureAt(before, subject);
  }

  /** Whether a day closed after the earlier frame and before the later one. */
  private get spansAClose(): boolean {
    return (this.after.state.baseline?.outline.lastClose?.frame ?? 0) > this.before.state.frame;
  }

  /** The earlier day's loss rolls out, and the later day's is split from its own start. */
  private acrossDays(subject: Subject, from: Result<number>, to: number): Result<FigureChange> {
    if (!from.ok) return from;
    const lastDay = sinceLastClose(this.after)!.split(subject, to);
    if (!lastDay.ok) return lastDay;
    const parts = { ...lastDay.value.parts, window: 0 - from.value };
    return success({ since: sinceOf(this.before.state), from: from.value, to, parts });
  }

  /** Each step names the part that gets its change, and then what else moves with it. */
  private stepsFor(subject: Subject): (readonly [MarketPart, ...MarketPart[]])[] {
    if (isDaysLoss(subject)) return [['prices']];
    const measure = measureOf(this.after.state, subject);
    // Where correlations cannot change the figure, they get no step, which saves evaluating a market.
    const skipsCorrelations = measure.ok && !readsCorrelations(measure.value);
    // With no close between the frames, past days can differ only by a volatility model's refit.
    if (this.before.state.lastClose?.frame === this.after.state.lastClose?.frame) {
      return skipsCorrelations
        ? [['prices'], ['volatilities', 'window', 'correlations']]
        : [['prices'], ['volatilities', 'window'], ['correlations']];
    }
    if (skipsCorrelations) return [['prices'], ['volatilities', 'correlations'], ['window']];
    // Monte Carlo has no window: it draws its correlations from the past days.
    if (measure.ok && measure.value.method === 'monte-carlo')
      return [['prices'], ['volatilities'], ['correlations', 'window']];
    return MARKET_PARTS.map((part) => [part]);
  }

  /** With no trades, what is left is a rounding, or the time that has passed since a slow run. */
  private whoGetsTheRest(subject: Subject, rest: number): ChangePart {
    const { after } = this;
    const { books: booksBefore } = this.start.state;
    if (
      !isSame(
        holdingsAt(after.state, booksBefore, subject),
        holdingsAt(after.state, after.state.books, subject),
      )
    )
      return 'trades';
    // Buying and selling again leaves a loss, though no position.
    const isRoundTrip =
      isDaysLoss(subject) && Math.abs(rest) > ROUNDING * after.place(subject).totals().gross;
    return isRoundTrip ? 'trades' : 'prices';
  }

  private figureWith(updated: readonly MarketPart[], subject: Subject): Result<number> {
    return figureAt(this.blendOf(keyOf(updated)), subject);
  }

  private readonly blendOf = memo((updated: string) => {
    const { start, after } = this;
    const sources = MARKET_PARTS.map((part) => [part, updated.includes(part) ? after : start]);
    return blend(start, after, Object.fromEntries(sources) as Sources);
  });
}

/** Historical simulation never reads the correlation matrix, unless scenarios or a cost of selling out are added. */
function readsCorrelations({ method, scenarios, liquidity }: Measure): boolean {
  return (method !== 'historical' && method !== 'filtered') || !!scenarios || !!liquidity;
}

function keyOf(updated: readonly MarketPart[]): string {
  return updated.toSorted().join();
}

export function isDaysLoss({ figure, scenario }: Subject): boolean {
  return figure === 'loss' && scenario === undefined;
}

function figureAt(at: MarketFigures, subject: Subject): Result<number> {
  const { observed, doubt } = figureOf(at, subject, at.place(subject));
  return observed === null ? failure(`there is no earlier figure: ${doubt}`) : success(observed);
}

/** A slice's, under the state's definitions. A book's go book by book, since moving a position can change their funding. */
function holdingsAt(state: State, books: State['books'], place: Place): unknown[] {
  const open = (positions: readonly Position[]): unknown[] =>
    positions.flatMap(({ symbol, quantity }) => (quantity === 0 ? [] : [symbol, quantity]));
  if (place.slice) {
    const desk = { books, catalogue: state.catalogue, holdable: state.holdable.bind(state) };
    return open(positionsAt(desk, place));
  }
  return books.paths(place.book).flatMap((book) => {
    const held = open(books.ownPositions(book));
    return held.length === 0 ? [] : [book, held];
  });
}

function sinceOf({ frame, time, lastClose }: State): FigureChange['since'] {
  return {
    frame,
    time: isoTime(time),
    ...(lastClose?.frame === frame && { closeDate: lastClose.date }),
  };
}
