import { heldMemo, weakMemo } from '@tailrace/basics';
import {
  awaitsReopening,
  fundOver,
  liquidityInputs,
  type Basis,
  type Evaluation,
} from '@tailrace/evaluation';
import {
  benchmarkSymbols,
  isLiquidityFigure,
  type Benchmark,
  type Limit,
  type Scenario,
} from '@tailrace/events';
import type { BookLimit } from '@tailrace/limits';
import { reaches, restsOn } from '@tailrace/scenarios';
import {
  placeIn,
  positionsAt,
  type Frame,
  type Position,
  type ScenarioEdit,
  type State,
  type Touched,
} from '@tailrace/state';

/** Which of a book's results a frame changes. A new `var` always brings a new `scenario-var`. */
export type AffectedResults = 'none' | 'scenarios' | 'all';

/** `scenariosShownAt` is the frame of the book's latest `scenario-var`. */
export function effectOn(
  at: Evaluation,
  book: string,
  touched: Touched,
  scenariosShownAt: number,
): AffectedResults {
  const { state } = at;
  if (touched.everything || touched.books.has(book)) return 'all';
  const { benchmark } = state.catalogue.defined.fund.get(book) ?? {};
  if (touched.newDay && (holdsDated(at, book) || awaitsReopening(at.live, at.book(book).portfolio)))
    return 'all';
  if (benchmark && (touched.newDay || overlaps(touched.factors, factorsOf(at, listed(benchmark)))))
    return 'all';
  if (touched.factors.size + touched.scenarios.length === 0) return 'none';

  const factors = factorsOf(at, state.books.positions(book));
  if (overlaps(touched.factors, factors)) return 'all';
  if (liquidityInputs(at, book).some((symbol) => touched.factors.has(symbol))) return 'all';

  const edited = touched.scenarios.filter((edit) =>
    isChangedBy(state, edit, factors, scenariosShownAt),
  );
  const moved = restingOnTicks(at)(touched)
    .filter(({ targets }) => restsOn(targets, factors, touched.factors))
    .map(({ scenario }) => scenario);
  if (edited.length + moved.length === 0) return 'none';

  const changed = [...moved, ...edited.flatMap(({ before, after }) => [before, after])];
  const isMerged =
    changed.some((scenario) => scenario?.probability) &&
    [...state.catalogue.defined.measure.values()].some(({ scenarios }) => scenarios);
  return isMerged ? 'all' : 'scenarios';
}

/** Whether the frame may have moved the NAV that a limit is a share of, from outside the limit's book. */
export function movesNavOver(state: State, { unit, book }: Limit, touched: Touched): boolean {
  const fund = unit === 'nav' ? fundOver(state, book) : undefined;
  if (fund === undefined || fund === book) return false;
  const isBookValue = state.catalogue.defined.fund.get(fund)!.nav === undefined;
  return touched.books.has(fund) || (isBookValue && (touched.newDay || touched.factors.size > 0));
}

/** Tells which limits on slices a frame of nothing but trades leaves as they were, though it changes their books. */
export function sparedBy(at: Evaluation, { changes }: Frame): (limit: BookLimit) => boolean {
  const { state } = at;
  const traded = new Set<string>();
  for (const change of changes) {
    if (change.kind === 'interim') continue;
    if (change.kind !== 'trade') return () => false;
    const { superseded = [] } = state.ledger.trades.get(change.trade.id) ?? {};
    for (const { symbol } of [change.trade, ...superseded]) traded.add(symbol);
  }
  const symbols = [...traded];
  // What has no terms puts in doubt a `where` that it is not in.
  const haveTerms = symbols.every(
    (symbol) => state.catalogue.defined.instrument.has(symbol) && at.unit(symbol).ok,
  );
  return (limit) => {
    const { slice, unit, figure, where } = limit;
    if (!slice || unit || isLiquidityFigure(figure) || (where && !haveTerms)) return false;
    const held = positionsAt(state, limit);
    return symbols.every((symbol) => held[placeIn(held, symbol)]?.symbol !== symbol);
  };
}

type Listed = Pick<Position, 'symbol' | 'quantity'>;

const listed = weakMemo((benchmark: Benchmark): Listed[] =>
  benchmarkSymbols(benchmark).map((symbol) => ({ symbol, quantity: 1 })),
);

/** The scenarios that could rest on what ticked, for some book. */
const restingOnTicks = heldMemo(({ state }: Evaluation) =>
  weakMemo(({ factors: ticked }: Touched) => {
    const all = new Set(state.market.factors.keys());
    return [...state.catalogue.defined.scenario.values()].flatMap((scenario) => {
      const targets = state.targetsOf(scenario);
      return targets.ok && restsOn(targets.value, all, ticked)
        ? { scenario, targets: targets.value }
        : [];
    });
  }),
);

/** By list of positions, with the valuation day that they hold for if any is dated. A proxy's use can change at any tick. */
const keptFactors = weakMemo<
  Basis,
  WeakMap<readonly Listed[], { day?: number; factors: Set<string> }>
>(() => new WeakMap());

/** The symbols that the positions' value rests on, whether or not they have a price. */
function factorsOf(
  { state, marks, live, basis }: Evaluation,
  positions: readonly Listed[],
): ReadonlySet<string> {
  const { day } = marks.valuation;
  const known = keptFactors(basis).get(positions);
  if (known && (known.day ?? day) === day) return known.factors;

  const factors = new Set<string>();
  let [isLasting, isDated] = [true, false];
  for (const { symbol, quantity } of positions) {
    const instrument = quantity === 0 ? undefined : state.holdable(symbol);
    if (!instrument) continue;
    isDated ||= instrument.lastDay !== undefined;
    const needed = instrument.lastDay === undefined ? instrument : marks.unit(instrument);
    for (const factor of needed.factors) factors.add(factor);
    for (const quoted of instrument.impliedFrom) factors.add(quoted);
  }
  // A new listing borrows its proxy's volatility.
  for (const symbol of factors) {
    const { proxy } = state.catalogue.defined.factor.get(symbol) ?? {};
    if (proxy === undefined) continue;
    isLasting = false;
    const factor = live.factor(symbol);
    if (!factor.ok || factor.value.standIn) factors.add(proxy);
  }
  if (isLasting) keptFactors(basis).set(positions, { day: isDated ? day : undefined, factors });
  return factors;
}

function overlaps(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  if (a.size > b.size) return overlaps(b, a);
  for (const symbol of a) if (b.has(symbol)) return true;
  return false;
}

function isChangedBy(
  state: State,
  { before, after, since }: ScenarioEdit,
  factors: ReadonlySet<string>,
  shownAt: number,
): boolean {
  const isReached = (scenario: Scenario | undefined): boolean => {
    if (!scenario) return false;
    const { loss, liquidity, model, probability } = scenario;
    // These change a book's figures whatever it holds.
    if (loss ?? liquidity ?? model ?? probability) return true;
    const targets = state.targetsOf(scenario);
    return !targets.ok || reaches(targets.value, factors);
  };
  return isReached(before) || isReached(after) || (!after && !!before && since <= shownAt);
}

function holdsDated({ state }: Evaluation, book: string): boolean {
  return state.books
    .positions(book)
    .some(({ symbol }) => state.holdable(symbol)?.lastDay !== undefined);
}
