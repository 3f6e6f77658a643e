// A fund under its rule at each close of a run of days.
import type { IsoDate } from '@tailrace/basics';
import { Evaluation, fundAt, readingOf, sizeOf, withIncompleteDay } from '@tailrace/evaluation';
import {
  ruleLimit,
  RULES,
  totalNotInVar,
  type LimitState,
  type Measure,
  type Quality,
  type Rejection,
  type RuleName,
} from '@tailrace/events';
import { limitState, reasonFor } from '@tailrace/limits';
import { isException } from '@tailrace/measures';
import { Sequencer, type Desk, type Step } from '@tailrace/sequencer';
import { staleNavDate, State } from '@tailrace/state';

/** The rule's test at one close. */
export interface RuleTest {
  readonly date: IsoDate;
  readonly nav: number | null;
  /** By the rule's measure. */
  readonly var: number | null;
  /** A share of the NAV under the absolute test, and a multiple of the benchmark's VaR under the relative one. */
  readonly observed: number | null;
  /** The risks that `observed` leaves out, in its unit. */
  readonly notInVar: number;
  /** `breach` is above the rule's limit on this day, whatever the day before was. */
  readonly state: LimitState;
  readonly reason?: string;
  /** The sum of the derivatives' notionals, over the NAV. */
  readonly leverage: number | null;
  readonly quality: Quality['status'];
}

/** The day's P&L against the one-day VaR at the close before. */
export interface DayBacktest {
  readonly var: number;
  /** With the day's trades. */
  readonly actual: number;
  /** On the positions held at the close before. */
  readonly unchanged: number;
  readonly isActualException: boolean;
  readonly isUnchangedException: boolean;
}

export interface FundDay extends RuleTest {
  /** Missing if there was no forecast, a position was left out, or a close was missed. */
  readonly backtest?: DayBacktest;
}

export interface FundRun {
  /** The close that the desk starts at only makes the first forecast, and is not among them. */
  readonly days: readonly FundDay[];
  /** At the last close. */
  readonly last: Evaluation | undefined;
  readonly rejections: readonly Rejection[];
}

/** Each forecast is made before its day's prices are taken, so it cannot see them. */
export function runCloses(
  desk: Desk,
  steps: Iterable<Step>,
  book: string,
  rule: RuleName,
  now: number,
  { isCarriedBack = false } = {},
): FundRun {
  const state = new State();
  const days: FundDay[] = [];
  const rejections: Rejection[] = [];
  let forecast: number | null | undefined;
  const sequencer = new Sequencer(state, (frame) => {
    for (const rejection of frame.rejections) rejections.push(rejection);
    if (state.lastClose?.frame !== state.frame) return;
    // The last close's cash already holds the past days' margin and coupons.
    if (isCarriedBack) state.books.impliedCash.clear();
    const at = new Evaluation(state);
    if (forecast !== undefined)
      days.push({ ...ruleTestAt(at, book, rule), backtest: backtestAt(at, book, forecast) });
    forecast = oneDayVar(at, book, rule);
  });
  sequencer.start('event', desk, { atClose: true });
  for (const step of steps) sequencer.take(step, now);
  sequencer.cut();
  return { days, rejections, last: days.length > 0 ? new Evaluation(state) : undefined };
}

/** Against the rule's own limit, even if the desk has put another in its place. */
export function ruleTestAt(at: Evaluation, book: string, rule: RuleName): RuleTest {
  const { catalogue, lastClose } = at.state;
  const figures = at.book(book);
  const terms = catalogue.defined.fund.get(book);
  const measure = catalogue.defined.measure.get(rule);
  const limit = ruleLimit(book, rule, terms ?? {});
  const reading =
    terms?.rule === rule
      ? readingOf(at, limit, figures)
      : { observed: null, doubt: `${book} was not under ${RULES[rule].title}` };
  const state = limitState(limit, reading);
  const fund = fundAt(at, book);
  const nav =
    fund.ok && fund.value.nav.ok && !staleNavDate(at.state, fund.value.book)
      ? fund.value.nav.value
      : null;
  const notionals = sumOfNotionals(at, book);
  return {
    date: lastClose!.date,
    nav: fund.ok ? fund.value.foundNav : null,
    var: measure ? figures.measure(measure).var : null,
    observed: reading.observed,
    notInVar: totalNotInVar(reading.notInVar),
    state,
    reason: reasonFor(limit, reading, state),
    leverage: nav === null || notionals === null ? null : notionals / nav,
    quality: figures.quality().status,
  };
}

const DERIVATIVES = ['future', 'option', 'fx-forward', 'swap'];

/**
 * Long and short alike, with no netting between the fund's books and no delta adjustment. Null if a
 * position that may be a derivative has no known size.
 */
function sumOfNotionals(at: Evaluation, book: string): number | null {
  const { books, catalogue } = at.state;
  let sum = 0;
  for (const position of books.paths(book).flatMap((path) => books.ownPositions(path))) {
    const { symbol, quantity } = position;
    const kind = catalogue.defined.instrument.get(symbol)?.kind;
    if (quantity === 0) continue;
    const isDerivative = kind !== undefined && DERIVATIVES.includes(kind);
    if (kind === 'sensitivities' || kind === 'pnl-vector') return null;
    if ((isDerivative || kind === undefined || kind === 'unpriced') && !at.unit(symbol).ok)
      return null;
    if (isDerivative) sum += sizeOf(at, position, 'notional');
  }
  return sum;
}

/** The rule's model over one day. A day with a position left out, or with nothing at risk, is no test. */
function oneDayVar(at: Evaluation, book: string, rule: RuleName): number | null {
  const stated = at.state.catalogue.defined.measure.get(rule);
  const { portfolio, measure } = at.book(book);
  if (!stated || portfolio.leftOut.size > 0 || !portfolio.hasFactors) return null;
  const oneDay: Measure = { ...stated, confidence: RULES[rule].confidence, horizon: 1 };
  return measure(oneDay).var;
}

function backtestAt(
  at: Evaluation,
  book: string,
  forecast: number | null,
): DayBacktest | undefined {
  const { portfolio, totals } = at.book(book);
  if (forecast === null || withIncompleteDay(at, portfolio).length > 0) return undefined;
  const { closingPnl: actual, unchangedPnl: unchanged } = totals();
  const exceeds = (pnl: number): boolean => isException({ pnl, var: forecast, es: null });
  return {
    var: forecast,
    actual,
    unchanged,
    isActualException: exceeds(actual),
    isUnchangedException: exceeds(unchanged),
  };
}
