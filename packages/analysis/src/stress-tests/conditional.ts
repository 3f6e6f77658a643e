import { allOf, failure, success, type IsoDate, type Result } from '@tailrace/basics';
import {
  NOW,
  pnlAt,
  returnsOver,
  type Evaluation,
  type LiveFactor,
  type Portfolio,
} from '@tailrace/evaluation';
import type { StressAnswer } from '@tailrace/events';
import { ageWeights } from '@tailrace/measures';
import { pastCovariance, PrincipalMoves, select, type Covariance } from '@tailrace/scenarios';
import { levelAfter } from '@tailrace/volatility';
import { byRisk, type Test } from './stress-test.ts';

const DAYS_SHOWN = 5;
/** A factor with less than this share of the largest one's risk is not chosen as a key. */
const KEY_RISK_SHARE_MIN = 0.1;
/** The covariance before a day needs this many earlier ones, and older than this weigh nothing. */
const [EARLIER_DAYS_MIN, EARLIER_DAYS_MAX] = [60, 1000];

type Row = NonNullable<StressAnswer['conditional']>[number];

/**
 * Kupiec (1998) on past days: today's book under the key factors' moves alone, with the others
 * predicted from them, and with the others as they really moved. By default the days are those with
 * the most surprising move in one of the book's main factors, and the one that made it is the key.
 */
export const conditional: Test = (at, portfolio, request) => {
  const keys = request.factors && keyFactors(at, request.factors);
  if (keys?.ok === false) return keys;
  const hectic = request.covariance && at.live.returnsIn(request.covariance);
  if (hectic?.ok === false) return failure(`covariance: ${hectic.reason}`);

  const candidates = keys?.value ?? mainFactors(at, portfolio);
  const youngest = [...candidates, ...portfolio.factors].reduce((a, b) =>
    b.source.series.missing > a.source.series.missing ? b : a,
  );
  const unknown =
    hectic && [...candidates, ...portfolio.factors].find((f) => !hectic.value.isKnown(f));
  if (unknown) return failure(`covariance: ${unknown.symbol} was not quoted in that period`);
  const start = youngest.source.series.missing;
  const first = start + EARLIER_DAYS_MIN;
  const { market } = at.state;
  const tooEarly = `it needs ${EARLIER_DAYS_MIN} earlier days of ${youngest.symbol}`;
  if (first >= market.dates.length) return failure(`no day can be tested: ${tooEarly}`);

  const dayOf = (date: IsoDate): Result<number> => {
    const day = market.daysUpTo(date) - 1;
    if (market.dates[day] !== date) return failure(`there is no close on ${date}`);
    return day < first ? failure(`${date} is too early: ${tooEarly}`) : success(day);
  };
  const days = request.dates
    ? allOf(request.dates.map(dayOf))
    : success(surprisingDays(candidates, first, request.count ?? DAYS_SHOWN));
  if (!days.ok) return days;

  const rows = allOf(
    days.value.map((day) => {
      const covariance = hectic
        ? pastCovariance((factor: LiveFactor) => hectic.value.of(factor))
        : covarianceBefore(at, start, day);
      return rowFor(
        at,
        portfolio,
        day,
        keys?.value ?? [mostSurprising(candidates, day)],
        covariance,
      );
    }),
  );
  return rows.ok ? success({ conditional: rows.value }) : rows;
};

function rowFor(
  at: Evaluation,
  portfolio: Portfolio,
  day: number,
  keys: readonly LiveFactor[],
  covariance: Covariance<LiveFactor>,
): Result<Row> {
  const date = at.state.market.dates[day]!;
  const actual = ({ source }: LiveFactor): number => source.series.returns.at(day);
  const principal = PrincipalMoves.of(new Map(keys.map((key) => [key, actual(key)])), covariance);
  if (!principal.ok) return failure(`${date}: ${principal.reason}`);
  const { returnOf, droppedEigenvalues } = principal.value.prediction();

  const lossWith = (other: (factor: LiveFactor) => number): number => {
    const level = (factor: LiveFactor): number =>
      levelAfter(factor.returns, factor.level, (keys.includes(factor) ? actual : other)(factor));
    return 0 - pnlAt(at, portfolio, { ...NOW, level });
  };
  return success({
    date,
    keys: keys.map((key) => {
      const deviations = actual(key) / (covariance.volatility(key) || Infinity);
      return { factor: key.symbol, deviations };
    }),
    narrowLoss: lossWith(() => 0),
    predictedLoss: lossWith(returnOf),
    actualLoss: lossWith(actual),
    droppedEigenvalues: droppedEigenvalues || undefined,
  });
}

/** The EWMA of the days before, so that the prediction has not seen the day itself. */
function covarianceBefore(
  { state }: Evaluation,
  start: number,
  day: number,
): Covariance<LiveFactor> {
  const count = Math.min(day - start, EARLIER_DAYS_MAX);
  const returns = returnsOver({ first: day - count, count });
  const weights = ageWeights(count, state.market.covariance.lambda);
  return pastCovariance((factor: LiveFactor) => returns.of(factor), weights);
}

function keyFactors(
  { state, live }: Evaluation,
  selectors: readonly string[],
): Result<LiveFactor[]> {
  const symbols = allOf(selectors.map((selector) => select(selector, state.universe())));
  return symbols.ok ? allOf([...new Set(symbols.value.flat())].map(live.factor)) : symbols;
}

function mainFactors(at: Evaluation, portfolio: Portfolio): LiveFactor[] {
  const ranked = byRisk(at, portfolio);
  const least = KEY_RISK_SHARE_MIN * ranked[0]!.size;
  return ranked.filter(({ size }) => size >= least).map(({ factor }) => factor);
}

function surprise({ source }: LiveFactor, day: number): number {
  return Math.abs(source.series.residuals.at(day));
}

function mostSurprising(factors: readonly LiveFactor[], day: number): LiveFactor {
  return factors.reduce((a, b) => (surprise(b, day) > surprise(a, day) ? b : a));
}

function surprisingDays(factors: readonly LiveFactor[], first: number, count: number): number[] {
  const end = factors[0]!.source.series.closes.length;
  return Array.from({ length: end - first }, (_, k) => first + k)
    .map((day) => ({ day, size: surprise(mostSurprising(factors, day), day) }))
    .sort((a, b) => b.size - a.size)
    .slice(0, count)
    .map(({ day }) => day);
}
