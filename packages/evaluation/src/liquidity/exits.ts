// What closing each of a portfolio's positions would cost, and how long it would take.
import { firstFew } from '@tailrace/basics';
import type { LiquidityGap, LiquidityShock } from '@tailrace/events';
import { addCosts, daysToLiquidate, exitCost, NO_COST, type ExitCost } from '@tailrace/liquidity';
import type { Stages } from '../stages.ts';
import type { Portfolio } from '../sums/portfolio.ts';
import { marketsAt, type UnitMarket } from './markets.ts';

export interface Exit {
  readonly symbol: string;
  readonly quantity: number;
  /** After any shock. */
  readonly market: UnitMarket;
  /** It leaves out the parts that `gaps` names. */
  readonly cost: ExitCost;
  readonly gaps: readonly LiquidityGap[];
  /** Undefined with no volume. */
  readonly days?: number;
}

/** Of the priced positions. The desk's own cash and what has expired need no closing. */
export function exitsOf(at: Stages, portfolio: Portfolio, shock?: LiquidityShock): Exit[] {
  return portfolio.positions.flatMap(({ symbol, quantity }) =>
    quantity !== 0 && needsClosing(at, symbol) ? exitOf(at, symbol, quantity, shock) : [],
  );
}

export function needsClosing(at: Stages, symbol: string): boolean {
  const unit = at.instruments.bySymbol(symbol).priced;
  if (!unit.ok || at.marks.isExpired(unit.value.instrument)) return false;
  const isCash = at.state.catalogue.defined.instrument.get(symbol)?.kind === 'cash';
  return !isCash || unit.value.factors.length > 0;
}

export function exitOf(at: Stages, symbol: string, quantity: number, shock?: LiquidityShock): Exit {
  const calm = marketsAt(at)(symbol);
  const market = shock ? shocked(calm, shock) : calm;
  const { spread, volume, impact, permanentShare, participation } = market;
  const gaps: LiquidityGap[] = [];
  if (!spread) gaps.push({ what: 'spread', of: symbol });
  if (!volume && impact > 0) gaps.push({ what: 'volume', of: symbol });
  const cost = exitCost(quantity, {
    spread: spread?.expected ?? 0,
    spreadDeviation: spread?.deviation ?? 0,
    slope: volume ? impact / volume.units : 0,
    permanentShare,
  });
  const days = volume && daysToLiquidate(quantity, volume.units, participation);
  return { symbol, quantity, market, cost, gaps, days };
}

export function totalCost(exits: readonly Exit[]): ExitCost {
  return exits.reduce((sum, { cost }) => addCosts(sum, cost), NO_COST);
}

export function costGaps(exits: readonly Exit[]): LiquidityGap[] {
  return exits.flatMap(({ gaps }) => gaps);
}

/** The slowest position's days, and those that cannot be timed. */
export function longestExit(exits: readonly Exit[]): { days: number; gaps: LiquidityGap[] } {
  const untimed = exits.filter(({ days }) => days === undefined);
  return {
    days: exits.reduce((longest, { days = 0 }) => Math.max(longest, days), 0),
    gaps: untimed.map(({ symbol }) => ({ what: 'volume', of: symbol })),
  };
}

export function describeGaps(gaps: readonly LiquidityGap[]): string | undefined {
  if (gaps.length === 0) return undefined;
  const clauses = [...new Set(gaps.map(({ what }) => what))].map((what) => {
    const names = [...new Set(gaps.filter((gap) => gap.what === what).map(({ of }) => of))];
    return `no ${what} for ${firstFew(names)}`;
  });
  return `there is ${clauses.join('; ')}`;
}

function shocked(market: UnitMarket, shock: LiquidityShock): UnitMarket {
  const { spread, volume } = market;
  const [wider, thinner] = [shock.spread ?? 1, shock.volume ?? 1];
  return {
    ...market,
    spread: spread && {
      source: spread.source,
      expected: wider * spread.expected,
      latest: wider * spread.latest,
      deviation: spread.deviation && wider * spread.deviation,
    },
    volume: volume && { ...volume, units: thinner * volume.units },
  };
}
