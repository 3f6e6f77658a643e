import {
  didYouMean,
  failure,
  isInPercent,
  success,
  type Entries,
  type FactorDefinition,
  type Result,
} from '@tailrace/basics';
import { CRISES, MARKETS, type Crisis, type CrisisMarket } from '@tailrace/crises';
import { pairOf, tenorYears } from '@tailrace/pricing';
import { assign, type Universe } from './selectors.ts';
import type { Shock } from './shocks.ts';

/** A crisis's move for one of the user's factors. */
export interface MarketShock {
  readonly shock: Shock;
  readonly market: string;
  /** False if the factor is that very market. */
  readonly isInferred: boolean;
  /** The desk's factor that is that very market, which this one may have a beta to. */
  readonly index?: string;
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
export function findMarket(
  id: string,
  symbol: string,
  factor: FactorDefinition,
): Result<CrisisMarket> {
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

/**
 * Each factor takes the market that it is, else the one that the scenario names for it, else the one
 * that its definition names, else the one that its curve is named after.
 */
export function marketShocks(
  crisis: Moves,
  mapping: Entries<string>,
  universe: Universe,
): Result<Map<string, MarketShock>> {
  const stated = assign(mapping, universe);
  if (!stated.ok) return stated;
  const shocks = new Map<string, MarketShock>();
  const anchors = new Map<string, string>();
  for (const [symbol, factor] of universe) {
    const id = stated.value.get(symbol)?.value ?? factor.market;
    const chosen = id === undefined ? undefined : findMarket(id, symbol, factor);
    if (chosen?.ok === false) return chosen;
    const own = ownShock(crisis, symbol, factor);
    const followed = chosen?.value ?? MARKETS.find((market) => isNamedAfter(market, factor));
    const found =
      own ?? (followed && following(crisis, followed, symbol, universe)) ?? onCurve(crisis, factor);
    if (!found) continue;

    // A market's move is that of the spot price or the one-month volatility. Given to every tenor
    // it would hide the risk between them, so the nearest takes it and the others are inferred.
    const family = factor.kind === 'rate' || own ? undefined : familyOf(factor);
    if (family !== undefined && stated.value.get(symbol)?.selector !== symbol) {
      const key = `${family} ${found.market}`;
      const rival = anchors.get(key);
      if (rival !== undefined && !isNearer(factor, universe.get(rival)!)) continue;
      if (rival !== undefined) shocks.delete(rival);
      anchors.set(key, symbol);
    }
    shocks.set(symbol, found);
  }
  return success(shocks);
}

/** The markets' moves between two sets of closes by symbol, in the units of a crisis's. */
export function marketMoves(
  from: ReadonlyMap<string, number>,
  to: ReadonlyMap<string, number>,
): Record<string, number> {
  const moves = MARKETS.flatMap(({ id, kind, symbols, currency }): [string, number][] => {
    const inverse = kind === 'fx' ? `${NUMERAIRE}${currency}` : undefined;
    const symbol = [...symbols, inverse].find((each) => each && from.has(each) && to.has(each));
    if (symbol === undefined) return [];
    const [before, after] = [from.get(symbol)!, to.get(symbol)!];
    const multiple = symbol === inverse ? before / after : after / before;
    return [[id, 100 * (isInPercent(kind) ? after - before : multiple - 1)]];
  });
  return Object.fromEntries(moves);
}

/** The curve or the surface that a factor is a point of. */
export function familyOf({ kind, curve, surface = curve }: FactorDefinition): string | undefined {
  return surface && `${kind} ${surface}`;
}

/** The shorter tenor, then the nearer to the money, then the lower strike. */
function isNearer(a: FactorDefinition, b: FactorDefinition): boolean {
  const [ofA, ofB] = [a, b].map(({ tenor = '', moneyness = 1 }) => [
    tenorYears(tenor) ?? 0,
    Math.abs(moneyness - 1),
    moneyness,
  ]) as [number[], number[]];
  return (ofA.map((each, k) => each - ofB[k]!).find((gap) => gap !== 0) ?? 0) < 0;
}

function isNamedAfter(market: CrisisMarket, { kind, curve }: FactorDefinition): boolean {
  return kind === market.kind && curve !== undefined && !!market.curves?.includes(curve);
}

type Found = MarketShock | undefined;
type Moves = Pick<Crisis, 'moves'>;

function ownShock(crisis: Moves, symbol: string, factor: FactorDefinition): Found {
  if (factor.kind === 'fx') return onPair(crisis, symbol, factor);
  const market = MARKETS.find((each) => each.symbols.includes(symbol) && isLike(each, factor));
  const shock = market && shockOf(crisis, market);
  return shock && { shock, market: market.id, isInferred: false };
}

function following(crisis: Moves, market: CrisisMarket, symbol: string, universe: Universe): Found {
  const factor = universe.get(symbol)!;
  if (factor.kind === 'fx') return onPair(crisis, symbol, factor, market);
  const shock = shockOf(crisis, market);
  const index = market.symbols.find((each) => {
    const other = universe.get(each);
    return other && isLike(market, other);
  });
  return shock && { shock, market: market.id, isInferred: true, index };
}

function shockOf({ moves }: Moves, { id, kind }: CrisisMarket): Shock | undefined {
  const move = moves[id];
  if (move === undefined) return undefined;
  return isInPercent(kind)
    ? { by: 'amount', size: move / 100 }
    : { by: 'multiple', size: 1 + move / 100 };
}

/** A chosen market stands for the pair's first currency that is not the dollar. */
function onPair(
  crisis: Moves,
  symbol: string,
  factor: FactorDefinition,
  chosen?: CrisisMarket,
): Found {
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
  const market = markets.map((m) => m!.id).join(', ');
  return { shock: { by: 'multiple', size }, market, isInferred: chosen !== undefined };
}

/** A rate on a curve named for its currency lies between the government yields on either side. */
function onCurve(crisis: Moves, { kind, curve, tenor }: FactorDefinition): Found {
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
  const market = from === to ? from.id : `${from.id}, ${to.id}`;
  return { shock: { by: 'amount', size }, market, isInferred: from.at !== years };
}

function isLike(market: CrisisMarket, { kind }: FactorDefinition): boolean {
  const isFx = (market.kind === 'fx') === (kind === 'fx');
  return isFx && kind !== 'external' && isInPercent(market.kind) === isInPercent(kind);
}
