import {
  didYouMean,
  failure,
  isInPercent,
  success,
  type Entries,
  type FactorDefinition,
  type Result,
} from '@tailrace/basics';
import { CRISES, MARKETS, type Crisis, type Market } from '@tailrace/crises';
import { pairOf, tenorYears } from '@tailrace/pricing';
import { assign, type Universe } from './selectors.ts';
import type { Shock } from './shocks.ts';

/** A crisis's move for one of the user's factors. */
export interface MarketShock {
  readonly shock: Shock;
  readonly market: string;
  /** The scenario chose the market, so it outranks the factor's own history. */
  readonly isStated: boolean;
}

/** The library's currencies are valued in this one. */
const NUMERAIRE = 'USD';

/** Beyond the last yield that a crisis has, a tenor up to this many times as long or short follows it. */
const TENOR_RATIO_MAX = 3;

export function findCrisis(id: string): Result<Crisis> {
  const crisis = CRISES.find((known) => known.id === id);
  const ids = CRISES.map((known) => known.id);
  const hint = crisis ? '' : didYouMean(id, ids) || ` (known: ${ids.join(', ')})`;
  return crisis ? success(crisis) : failure(`there is no crisis called ${id}${hint}`);
}

/** The market with this id, if the factor can move as it does. */
export function findMarket(id: string, symbol: string, factor: FactorDefinition): Result<Market> {
  const market = MARKETS.find((known) => known.id === id);
  if (market && isLike(market, factor)) return success(market);
  if (market)
    return failure(
      `${symbol}, of kind ${factor.kind}, cannot move as ${id} does; name a market of its own kind, or state its move`,
    );
  const ids = MARKETS.map((known) => known.id);
  const hint = didYouMean(id, ids) || ` (known: ${ids.join(', ')})`;
  return failure(`there is no market called ${id}${hint}`);
}

/** Each factor takes the market that the scenario names, else its own, else one that it is. */
export function marketShocks(
  crisis: Crisis,
  mapping: Entries<string>,
  universe: Universe,
): Result<Map<string, MarketShock>> {
  const stated = assign(mapping, universe);
  if (!stated.ok) return stated;
  const shocks = new Map<string, MarketShock>();
  for (const [symbol, factor] of universe) {
    const id = stated.value.get(symbol)?.value ?? factor.market;
    const chosen = id === undefined ? undefined : findMarket(id, symbol, factor);
    if (chosen?.ok === false) return chosen;
    const found = shockOn(crisis, symbol, factor, chosen?.value);
    if (found) shocks.set(symbol, { ...found, isStated: stated.value.has(symbol) });
  }
  return success(shocks);
}

type Found = Omit<MarketShock, 'isStated'> | undefined;

function shockOn(crisis: Crisis, symbol: string, factor: FactorDefinition, chosen?: Market): Found {
  if (factor.kind === 'fx') return onPair(crisis, symbol, factor, chosen);
  const market = chosen ?? MARKETS.find((m) => m.symbols.includes(symbol) && isLike(m, factor));
  const move = market && crisis.moves[market.id];
  if (move === undefined) return chosen ? undefined : onCurve(crisis, factor);
  const shock: Shock = isInPercent(factor.kind)
    ? { by: 'amount', size: move / 100 }
    : { by: 'multiple', size: 1 + move / 100 };
  return { shock, market: market!.id };
}

/** A chosen market stands for the pair's first currency that is not the dollar. */
function onPair(crisis: Crisis, symbol: string, factor: FactorDefinition, chosen?: Market): Found {
  const pair = pairOf(symbol, factor);
  if (!pair) return undefined;
  const foreign = [pair.base, pair.quote].filter((currency) => currency !== NUMERAIRE);
  const markets = foreign.map(
    (currency, i) =>
      (i === 0 ? chosen : undefined) ??
      MARKETS.find((market) => market.kind === 'fx' && market.currency === currency),
  );
  const multipleOf = (currency: string): number => {
    if (currency === NUMERAIRE) return 1;
    const market = markets[foreign.indexOf(currency)];
    return 1 + ((market && crisis.moves[market.id]) ?? NaN) / 100;
  };
  const size = multipleOf(pair.base) / multipleOf(pair.quote);
  if (Number.isNaN(size)) return undefined;
  return { shock: { by: 'multiple', size }, market: markets.map((m) => m!.id).join(', ') };
}

/** A rate on a curve named for its currency lies between the government yields on either side. */
function onCurve(crisis: Crisis, { kind, curve, tenor }: FactorDefinition): Found {
  const years = kind === 'rate' && tenor !== undefined ? tenorYears(tenor) : undefined;
  if (years === undefined) return undefined;
  const points = MARKETS.flatMap(({ id, kind, currency, tenorYears: at }) => {
    const move = crisis.moves[id];
    const isOnCurve = kind === 'rate' && currency !== undefined && currency === curve;
    return isOnCurve && at !== undefined && move !== undefined ? [{ id, at, move }] : [];
  }).sort((a, b) => a.at - b.at);

  const below = points.findLast(({ at }) => at <= years);
  const above = points.find(({ at }) => at >= years);
  // One tenor says little about a distant one: in 2008 bills fell while ten-year yields rose.
  const isNear = ({ at }: { at: number }): boolean =>
    Math.max(at / years, years / at) <= TENOR_RATIO_MAX;
  const [from, to] = [below ?? above, above ?? below];
  if (!from || !to || (from === to && !isNear(from))) return undefined;
  const along = from === to ? 0 : (years - from.at) / (to.at - from.at);
  const size = (from.move + along * (to.move - from.move)) / 100;
  return { shock: { by: 'amount', size }, market: from === to ? from.id : `${from.id}, ${to.id}` };
}

function isLike(market: Market, { kind }: FactorDefinition): boolean {
  const isFx = (market.kind === 'fx') === (kind === 'fx');
  return isFx && kind !== 'external' && isInPercent(market.kind) === isInPercent(kind);
}
