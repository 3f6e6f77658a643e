import { failure, success, type Result } from '@tailrace/basics';
import {
  charged,
  costGaps,
  describeGaps,
  exitsOf,
  heading,
  longestExit,
  unusedTerms,
  type Evaluation,
  type Figures,
} from '@tailrace/evaluation';
import {
  LIQUIDATION_DAYS_MAX,
  type LiquidityAnswer,
  type LiquidityGap,
  type LiquidityRequest,
} from '@tailrace/events';
import { frontier, outcomeOf } from '@tailrace/liquidity';
import { findBook, findMeasure, findUnpriced } from '../questions/look-up.ts';
import { costsOf, positionLine } from './cost-report.ts';
import { fundingReport } from './funding-report.ts';
import { hedgedWith, saleOf, strategiesFor, type Plan } from './strategies.ts';

/** A week, so that even a liquid book has slower strategies to compare. */
const DEFAULT_DAYS_MIN = 5;

/** What closing a book would cost, how fast to do it, and whether it can be funded meanwhile. */
export function liquidity(at: Evaluation, request: LiquidityRequest): Result<LiquidityAnswer> {
  const { state } = at;
  const { book, spread, volume, wait } = request;
  const named = findMeasure(at, request.measure);
  if (!named.ok) return named;
  const { id, measure: stated } = named.value;
  const found = findBook(at, book);
  if (!found.ok) return found;
  const unfit = findUnpriced(at, request.hedges);
  if (unfit) return failure(`${unfit.symbol} cannot be a hedge: ${unfit.reason}`);

  const figures = found.value;
  const { portfolio } = figures;
  const exits = exitsOf(at, portfolio, request);
  const longest = longestExit(exits);
  const needed = Math.max(DEFAULT_DAYS_MIN, Math.ceil(longest.days));
  const days = request.days ?? Math.min(needed, LIQUIDATION_DAYS_MAX);
  const { confidence = stated.confidence } = request;
  const plan: Plan = { ...request, days, measure: { ...stated, confidence, liquidity: false } };

  const market = figures.measure(plan.measure);
  const adjusted = charged(market, plan.measure, exits);
  const sale = saleOf(at, portfolio, plan);
  const { funding, gaps } = fundingReport(at, book);
  const unpriced = gaps.filter(({ what }) => what === 'price');
  const lacking = [...costGaps(exits), ...longest.gaps, ...childGaps(at, book), ...unpriced];
  return success({
    type: 'liquidity',
    ...heading(state),
    book,
    measure: id,
    confidence,
    horizon: stated.horizon,
    shock: spread === undefined && volume === undefined ? undefined : { spread, volume },
    ...costsOf(portfolio, exits),
    var: market.var,
    lvar: adjusted.var,
    reason: adjusted.var === null ? adjusted.reason : describeGaps(lacking),
    books: state.books.childrenOf(book).map((path) => {
      const child = at.book(path).portfolio;
      return { book: path, ...costsOf(child, exitsOf(at, child, request)) };
    }),
    positions: exits.map(positionLine).sort(byCost),
    days,
    wait,
    strategies: sale.ok ? strategiesFor(sale.value, plan) : [],
    frontier: sale.ok ? frontier(days).map((schedule) => outcomeOf(sale.value, schedule)) : [],
    hedges: [...new Set(request.hedges)].map((symbol) => hedgedWith(at, portfolio, symbol, plan)),
    scenarios: scenarioLines(at, figures),
    funding,
    missing: distinct([...lacking, ...gaps]),
    unused: unusedTerms(state),
    quality: figures.quality(),
  });
}

function scenarioLines(at: Evaluation, figures: Figures): LiquidityAnswer['scenarios'] {
  const { portfolio } = figures;
  const scenarios = [...at.state.catalogue.defined.scenario].filter(([, each]) => each.liquidity);
  return scenarios.map(([id, scenario]) => {
    const { pnl, liquidity } = figures.scenario(scenario);
    const { daysToLiquidate } = costsOf(portfolio, exitsOf(at, portfolio, scenario.liquidity));
    const loss = pnl === null ? null : 0 - pnl;
    return { scenario: id, loss, cost: liquidity?.cost ?? null, daysToLiquidate };
  });
}

/** What cancels in the book can still leave a child's line unknown. */
function childGaps(at: Evaluation, book: string): LiquidityGap[] {
  return at.state.books.childrenOf(book).flatMap((path) => {
    const exits = exitsOf(at, at.book(path).portfolio);
    return [...costGaps(exits), ...longestExit(exits).gaps];
  });
}

/** The dearest first, after any that cannot be costed. */
function byCost(a: { cost: number | null }, b: { cost: number | null }): number {
  return (b.cost ?? Number.MAX_VALUE) - (a.cost ?? Number.MAX_VALUE);
}

function distinct(gaps: readonly LiquidityGap[]): LiquidityGap[] {
  return [...new Map(gaps.map((gap) => [`${gap.what} ${gap.of}`, gap])).values()];
}
