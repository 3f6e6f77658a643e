import { CRISES } from '@tailrace/crises';
import {
  inSymbolOrder,
  type Evaluation,
  type LiveFactor,
  type Portfolio,
  type ScenarioModel,
} from '@tailrace/evaluation';
import type { Plausibility } from '@tailrace/events';
import { marketShocks, PrincipalMoves, shockedLevel, type Universe } from '@tailrace/scenarios';
import { returnBetween } from '@tailrace/volatility';
import { closesInForce } from './closes-in-force.ts';

/** From a day to a quarter. */
const EPISODE_DAYS = [1, 2, 3, 5, 10, 21, 42, 63];

/** A named crisis, and then a shorter run, is kept unless a later kind is this much nearer. */
const GAP_MARGIN = 0.05;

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

  const principal = PrincipalMoves.of(returns, at.live.estimates);
  const { period } = targets;
  const isPast = period && targets.shocks.size === 0;
  return {
    ...(principal.ok
      ? { distance: principal.value.distance }
      : { distance: null, reason: principal.reason }),
    nearest: isPast
      ? { ...period, crisis: model.scenario.crisis, gap: 0 }
      : nearestEpisode(at, returns, targets.universe),
  };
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
