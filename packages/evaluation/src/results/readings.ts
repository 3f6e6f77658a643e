import { failure, firstFew, success, type Result } from '@tailrace/basics';
import {
  intervalMs,
  isLiquidityFigure,
  totalNotInVar,
  type Limit,
  type Measure,
  type Place,
  type Scenario,
  type Watched,
} from '@tailrace/events';
import type { Reading } from '@tailrace/limits';
import type { Greeks } from '@tailrace/pricing';
import type { DeskState } from '../basis/rows.ts';
import type { Wanted } from '../evaluate.ts';
import type { Evaluation } from '../evaluation.ts';
import type { Figures, MarketFigures } from '../figures.ts';
import { doubtInFund, navOver, referenceVar } from '../funds/fund-limits.ts';
import { liquidityReading } from '../liquidity/figures.ts';
import { dayPnlOf } from '../sums/totals.ts';
import { OVERFLOW } from '../tails/estimate.ts';
import { bucketReading, isBucketed } from './bucket-readings.ts';
import { doubtInData } from './data-doubt.ts';
import { incompleteDayReason, withIncompleteDay } from './incomplete-day.ts';
import { risksNotInVar } from './not-in-var/not-in-var.ts';
import { doubtInSelection } from './unplaced-holdings.ts';
import { shareOfGross } from './weak-shares.ts';

/** One figure of one book or slice, as a limit names it. */
export interface Subject extends Watched, Place {}

/** Evaluates in batches what these subjects are about to read. A slow measure runs in its own turn. */
export function evaluateWatched(at: MarketFigures, subjects: readonly Subject[]): void {
  const batches = new Map<Measure | Scenario, { places: Place[]; wanted: Wanted }>();
  const add = (key: Measure | Scenario, place: Place, wanted: Wanted): void => {
    if (!batches.has(key)) batches.set(key, { places: [], wanted });
    batches.get(key)!.places.push(place);
  };
  for (const subject of subjects) {
    const { figure, scenario: id } = subject;
    const scenario = id === undefined ? undefined : at.state.catalogue.defined.scenario.get(id);
    const measure = measureOf(at.state, subject);
    if (scenario && !isLiquidityFigure(figure))
      add(scenario, subject, { measures: [], scenarios: [scenario] });
    else if (measure.ok && intervalMs(measure.value) === 0)
      add(measure.value, subject, { measures: [measure.value], scenarios: [] });
  }
  for (const { places, wanted } of batches.values()) at.evaluatePlaces(places, wanted);
}

/** The figure that a limit watches, and any cause to doubt it. */
export function readingOf(at: Evaluation, limit: Limit, figures: Figures): Reading {
  const { observed, doubt } = figureOf(at, limit, figures, limit.max);
  return {
    observed,
    doubt:
      doubt ??
      doubtInData(at, figures.portfolio, limit.tolerance) ??
      doubtInLoss(at, figures, limit) ??
      doubtInSelection(at, limit) ??
      doubtInFund(at, limit, figures),
    notInVar: observed === null ? undefined : notInFigure(at, limit, figures, observed),
  };
}

/** What must fall to a limit's clear level to end its breach: the figure and what it leaves out. */
export function wholeFigureOf(at: MarketFigures, subject: Subject, figures: Figures): number {
  const { observed } = figureOf(at, subject, figures);
  if (observed === null) return Infinity;
  return observed + totalNotInVar(notInFigure(at, subject, figures, observed));
}

/** The risks that a watched VaR or ES leaves out, if any. A scenario's has the headline's terms. */
function notInFigure(
  at: MarketFigures,
  subject: Subject,
  figures: Figures,
  observed: number,
): Reading['notInVar'] {
  const { figure, measure: id } = inMoney(subject);
  if (figure !== 'var' && figure !== 'es') return undefined;
  const { headline, defined } = at.state.catalogue;
  const measure = id === undefined ? headline[1] : defined.measure.get(id)!;
  const unit = unitSizeOf(at, subject, figures);
  const size = unit.ok ? unit.value : 1;
  const risks = risksNotInVar(at, figures.portfolio, measure, figure, () => observed * size);
  if (risks.length === 0) return undefined;
  return size === 1 ? risks : risks.map((risk) => ({ ...risk, amount: risk.amount / size }));
}

/**
 * In the subject's unit: this is the one place where a figure is divided by a NAV or a benchmark's
 * VaR. A scenario's small gap is no cause for doubt if the figure would be within `max` with it.
 */
export function figureOf(
  at: MarketFigures,
  subject: Subject,
  figures: Figures,
  max = -Infinity,
): Reading {
  const money = inMoney(subject);
  if (money === subject) return plainFigureOf(at, subject, figures, max);
  const size = unitSizeOf(at, subject, figures);
  if (!size.ok) return { observed: null, doubt: size.reason };
  const { observed, doubt } = plainFigureOf(at, money, figures, max * size.value);
  const share = observed === null ? null : observed / size.value;
  return share === null || Number.isFinite(share)
    ? { observed: share, doubt }
    : { observed: null, doubt: OVERFLOW };
}

/** The amount that a share of NAV or a relative VaR is made from. Any other subject is returned as it is. */
export function inMoney(subject: Subject): Subject {
  const { figure, unit } = subject;
  if (figure === 'relative-var') return { ...subject, figure: 'var', unit: undefined };
  return unit === undefined ? subject : { ...subject, unit: undefined };
}

/** What the subject's amount is divided by: its fund's NAV, its benchmark's VaR, or 1. */
export function unitSizeOf(at: MarketFigures, subject: Subject, figures: Figures): Result<number> {
  const { figure, unit, book } = subject;
  if (figure !== 'relative-var') return unit === 'nav' ? navOver(at, book, figures) : ONE;
  const measure = measureOf(at.state, subject);
  return measure.ok ? referenceVar(at, book, figures, measure.value) : measure;
}

const ONE = success(1);

function plainFigureOf(
  at: MarketFigures,
  subject: Subject,
  figures: Figures,
  max: number,
): Reading {
  const { figure, book, scenario: id } = subject;
  const scenario = id === undefined ? undefined : at.state.catalogue.defined.scenario.get(id);
  if (id !== undefined && !scenario) return { observed: null, doubt: `there is no scenario ${id}` };
  if (isLiquidityFigure(figure)) return liquidityReading(at, figures, figure, book, scenario);

  if (scenario) {
    const result = figures.scenario(scenario);
    const loss = result.pnl === null ? null : 0 - result.pnl;
    const observed = figure === 'var' || figure === 'es' ? result[figure] : loss;
    const { uncovered, uncoveredRisk = uncovered ? Infinity : -Infinity, constants } = result;
    const gap =
      (observed ?? 0) + uncoveredRisk > max ? whatIsLeftOut(uncovered, constants) : undefined;
    return { observed, doubt: observed === null ? result.reason : gap };
  }

  if (figure === 'var' || figure === 'es') {
    const measure = measureOf(at.state, subject);
    if (!measure.ok) return { observed: null, doubt: measure.reason };
    const result = figures.measure(measure.value);
    const gap = result.uncovered && `its scenarios do not cover ${firstFew(result.uncovered)}`;
    return { observed: result[figure], doubt: result[figure] === null ? result.reason : gap };
  }

  const totals = figures.totals();
  if (!totals.hasValue) return { observed: null, doubt: 'no position has a price' };
  if (isBucketed(subject)) return bucketReading(at, subject, figures.portfolio);
  if (figure === 'loss') return { observed: 0 - dayPnlOf(totals, at.isClosing) };
  return {
    observed: Math.abs(
      figure === 'gross' || figure === 'net'
        ? totals[figure]
        : totals.greeks[figure as keyof Greeks],
    ),
  };
}

function whatIsLeftOut(uncovered?: readonly string[], constants?: readonly string[]): string {
  if (uncovered) return `the scenario does not cover ${firstFew(uncovered)}`;
  return constants
    ? `the past cannot move the constant rate, spread or implied volatility of ${firstFew(constants)}`
    : 'the scenario does not cover the basis between positions that share a factor';
}

/** The measure whose VaR or ES the subject watches. It fails for any other kind of figure. */
export function measureOf({ catalogue }: DeskState, subject: Watched): Result<Measure> {
  const { figure, scenario, measure: id = catalogue.headline[0] } = subject;
  if (scenario !== undefined || (figure !== 'var' && figure !== 'es' && figure !== 'relative-var'))
    return failure('the figure is not that of a measure');
  const measure = catalogue.defined.measure.get(id);
  return measure ? success(measure) : failure(`there is no measure ${id}`);
}

function doubtInLoss(at: Evaluation, { portfolio }: Figures, limit: Limit): string | undefined {
  if (limit.figure !== 'loss' || limit.scenario !== undefined) return undefined;
  const symbols = withIncompleteDay(at, portfolio);
  if (symbols.length === 0) return undefined;
  const share = shareOfGross(at, portfolio, 'notional')(new Set(symbols));
  return share !== null && share <= limit.tolerance ? undefined : incompleteDayReason(symbols);
}
