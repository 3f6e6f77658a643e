import { memo, seriesDot, weakMemo } from '@tailrace/basics';
import { CRISES } from '@tailrace/crises';
import {
  inSymbolOrder,
  slopesAt,
  type Evaluation,
  type LiveFactor,
  type Portfolio,
  type ScenarioModel,
} from '@tailrace/evaluation';
import type { Plausibility } from '@tailrace/events';
import {
  marketShocks,
  pastCovariance,
  shockedLevel,
  sizesOf,
  yardsticksOn,
  type ReturnsOf,
  type Universe,
} from '@tailrace/scenarios';
import { returnBetween } from '@tailrace/volatility';
import { closesInForce } from './closes-in-force.ts';

/** From a day to a quarter. */
const EPISODE_DAYS = [1, 2, 3, 5, 10, 21, 42, 63];

/** A named crisis, and then a shorter run, is kept unless a later kind is this much nearer. */
const GAP_MARGIN = 0.05;

/** With fewer days than this, never having been seen says nothing. */
const HISTORY_DAYS_MIN = 60;

/** A day that the scenario repeats counts as being as large, whatever the rounding. */
const ROUNDING = 1e-9;

type History = NonNullable<Plausibility['history']>;
type Episode = NonNullable<Plausibility['nearest']>;
type Returns = ReadonlyMap<LiveFactor, number>;

/** Of the moves that the scenario states, and those that it takes from the past for this book. */
export function plausibilityOf(
  at: Evaluation,
  model: ScenarioModel,
  portfolio: Portfolio,
): Plausibility {
  const { targets, moves } = model;
  const held = inSymbolOrder(portfolio.factors).map(({ symbol }) => symbol);
  const own = moves.returnsOf([...new Set([...targets.shocks.keys(), ...held])]);
  // A book may be reached only through proxies or predictions.
  const returns = own.size > 0 ? own : moves.returnsOf(targets.symbols);
  if (returns.size === 0) return { distance: null, reason: 'it moves no factor' };

  const factors = inSymbolOrder(returns.keys()).filter(({ volatility }) => volatility > 0);
  if (factors.length === 0)
    return { distance: null, reason: 'none of the moved factors has a volatility' };

  const exposures = exposuresAt(model, portfolio, factors);
  const moved: ReturnsOf = (place) => [returns.get(factors[place]!)!];
  const distance = sizesOf(liveYardsticks(at)(factors, exposures), moved, 1)[0]!;
  if (!Number.isFinite(distance)) return { distance: null, reason: 'the moves cannot be sized' };
  const { period } = targets;
  const isPast = period && targets.shocks.size === 0;
  return {
    distance,
    history: inHistory(at, factors, exposures, moved),
    nearest: isPast
      ? { ...period, crisis: model.scenario.crisis, gap: 0 }
      : nearestEpisode(at, returns, targets.universe),
  };
}

/** The book's Greeks are taken at the moves. A reverse stress test's answer is then as far as its search found. */
function exposuresAt(
  { point }: ScenarioModel,
  { terms }: Portfolio,
  factors: readonly LiveFactor[],
): number[] {
  const exposures = new Map<LiveFactor, number>();
  for (const { quantity, unit } of terms) {
    for (const [i, exposure] of slopesAt(point, unit).exposures.entries()) {
      const factor = unit.factors[i]!;
      exposures.set(factor, (exposures.get(factor) ?? 0) + quantity * exposure);
    }
  }
  return factors.map((factor) => exposures.get(factor) || 0);
}

const liveYardsticks = weakMemo(({ live }: Evaluation) => yardsticksOn(live.estimates));

/**
 * Real days are measured on the covariance of them all. On the live one, a factor that is unusually
 * calm today would make most of its past look extreme.
 */
const longRunYardsticks = weakMemo((at: Evaluation) => {
  const dailyOf = memo((factor: LiveFactor) => returnsOver(at, factor, 1));
  const volatility = memo((factor: LiveFactor) => {
    const known = dailyOf(factor).filter(Number.isFinite);
    return Math.sqrt(seriesDot(known, known) / known.length) || factor.volatility;
  });
  const { correlations } = pastCovariance((f: LiveFactor) => dailyOf(f).map((each) => each || 0));
  return yardsticksOn({ volatility, correlations });
});

/** By the day on which the run ends. NaN where the factor was not trading. */
function returnsOver(at: Evaluation, factor: LiveFactor, days: number): Float64Array {
  const closes = closesInForce(at)(factor);
  const returns = new Float64Array(closes.length).fill(NaN);
  for (let end = days; end < returns.length; end++)
    returns[end] = returnBetween(factor.returns, closes[end - days]!, closes[end]!);
  return returns;
}

/** Looks at single days first, and at longer runs only if no day was as large. */
function inHistory(
  at: Evaluation,
  factors: readonly LiveFactor[],
  exposures: readonly number[],
  moved: ReturnsOf,
): History | undefined {
  const { dates } = at.state.market;
  if (dates.length < HISTORY_DAYS_MIN) return undefined;
  const yardstick = longRunYardsticks(at)(factors, exposures);
  const least = (1 - ROUNDING) * sizesOf(yardstick, moved, 1)[0]!;

  let outOf = 0;
  for (const within of EPISODE_DAYS) {
    const sizes = sizesOf(
      yardstick,
      (place) => returnsOver(at, factors[place]!, within),
      dates.length,
    );
    if (within === 1) outOf = sizes.filter((size) => !Number.isNaN(size)).length;
    if (outOf < HISTORY_DAYS_MIN) return undefined;
    const ends: number[] = [];
    for (const [end, size] of sizes.entries())
      if (size >= least && end >= (ends.at(-1) ?? -Infinity) + within) ends.push(end);
    if (ends.length > 0)
      return summarised({ within, times: ends.length, latest: dates[ends.at(-1)!], outOf });
  }
  return summarised({ within: EPISODE_DAYS.at(-1)!, times: 0, outOf });
}

function summarised(history: Omit<History, 'summary'>): History {
  const { within, times } = history;
  const [often, days] = [times, history.outOf].map((count) => count.toLocaleString('en-US'));
  const runs = `${often} ${times === 1 ? 'run' : 'runs'} of ${within} days`;
  const summary =
    times === 0
      ? `no day or quarter in ${days} days`
      : within === 1
        ? `${often} of ${days} days`
        : `no day in ${days}, but ${runs}`;
  return { ...history, summary };
}

/** Among the library's crises and every run of the desk's own days, with moves in live deviations. */
function nearestEpisode(at: Evaluation, returns: Returns, universe: Universe): Episode | undefined {
  const factors = [...returns.keys()].filter(({ volatility }) => volatility > 0);
  const wanted = factors.map((factor) => returns.get(factor)!);
  const gapTo = (returnOf: (factor: LiveFactor, i: number) => number): number => {
    let squares = 0;
    for (let i = 0; i < factors.length; i++) {
      // A factor with no data then counts as not having moved.
      squares += (((returnOf(factors[i]!, i) || 0) - wanted[i]!) / factors[i]!.volatility) ** 2;
    }
    return Math.sqrt(squares);
  };
  // An episode must be nearer than no move at all.
  const size = gapTo(() => 0);
  let nearest: Episode | undefined;
  let gapToBeat = 1;
  const isNearer = (gap: number): boolean => gap / size < Math.min(gapToBeat, nearest?.gap ?? 1);

  const own = new Map(factors.map(({ symbol }) => [symbol, universe.get(symbol)!]));
  for (const crisis of CRISES) {
    const shocks = marketShocks(crisis, [], own);
    const gap = gapTo((factor) => {
      const shock = shocks.ok ? shocks.value.get(factor.symbol)?.shock : undefined;
      return shock ? returnBetween(factor.returns, factor.level, shockedLevel(factor, shock)) : NaN;
    });
    const { id, from, to } = crisis;
    if (isNearer(gap)) nearest = { from, to, crisis: id, gap: gap / size };
  }

  const { dates } = at.state.market;
  const closes = factors.map(closesInForce(at));
  for (const days of EPISODE_DAYS) {
    if (nearest) gapToBeat = nearest.gap - GAP_MARGIN;
    for (let end = days; end < dates.length; end++) {
      const gap = gapTo((f, i) =>
        returnBetween(f.returns, closes[i]![end - days]!, closes[i]![end]!),
      );
      if (isNearer(gap)) nearest = { from: dates[end - days]!, to: dates[end]!, gap: gap / size };
    }
  }
  return nearest;
}
