// Each instrument's spread and volume, from its ticks and from what the desk has stated.
import { memo, weakMemo } from '@tailrace/basics';
import type { LiquidityTerms, Width } from '@tailrace/events';
import { estimateSpread, usualVolume } from '@tailrace/liquidity';
import { portfolioDeviation } from '@tailrace/measures';
import type { Factor } from '@tailrace/state';
import type { Priced } from '../instruments/unit.ts';
import type { Stages } from '../stages.ts';
import { unitExpansion } from '../sums/linear-risk.ts';
import { dealingOf } from './dealing.ts';
import { termsOf } from './terms.ts';

/** A stated figure stands until ticks have given this many days. */
const LIVE_DAYS_MIN = 5;

const DEFAULT_PARTICIPATION = 0.2;

type Source = 'live' | 'stated';

/** Prices are for one unit, in the desk's currency. */
export interface UnitMarket {
  readonly size: number;
  readonly spread?: SpreadFigures;
  readonly volume?: { readonly units: number; readonly source: Source };
  /** What the price gives way to a whole day's volume. */
  readonly impact: number;
  readonly permanentShare: number;
  readonly participation: number;
  readonly haircut?: number;
}

interface SpreadFigures {
  /** The mean, or the latest quote's while that is wider. */
  readonly expected: number;
  readonly latest: number;
  readonly deviation?: number;
  readonly source: Source;
}

/** Undefined for a fraction of a size that is not known. */
type ToMoney = (width: Width | undefined) => number | undefined;

/** Only for a symbol that is priced. */
export const marketsAt = weakMemo((at: Stages) =>
  memo((symbol: string): UnitMarket => {
    const unit = at.instruments.bySymbol(symbol).priced;
    if (!unit.ok) throw new Error(unit.reason);
    return marketOf(at, symbol, unit.value);
  }),
);

function marketOf(at: Stages, symbol: string, unit: Priced): UnitMarket {
  const { state, marks, live } = at;
  const [terms, dealing] = [termsOf(state, symbol), dealingOf(state, symbol)];
  const size = Math.abs(
    dealing.size === 'notional' ? marks.greeks(unit.instrument).notional : unit.value,
  );
  // Another system's figures may come with no value, of which any fraction would be free.
  const isSized = size > 0 || dealing.size !== 'stated';
  const point = pointValue(at, unit);
  const toMoney: ToMoney = (width) => {
    if (width?.unit === 'points') return width.size * point;
    return width && (isSized || width.size === 0) ? width.size * size : undefined;
  };

  const factor = live.factors.get(symbol);
  const quoted = quotedSpreads(factor).map((points) => points * point);
  return {
    size,
    spread: spreadOf(quoted, toMoney(terms.spread), toMoney(terms.spreadVolatility)),
    volume: volumeOf(factor, terms),
    impact: toMoney(terms.impact) ?? dailyDeviation(at, unit),
    permanentShare: terms.permanent ?? 0,
    participation: terms.participation ?? DEFAULT_PARTICIPATION,
    haircut: isSized ? terms.haircut : undefined,
  };
}

function spreadOf(
  quoted: readonly number[],
  stated: number | undefined,
  statedDeviation: number | undefined,
): SpreadFigures | undefined {
  const live = estimateSpread(quoted);
  const isSeasoned = quoted.length >= LIVE_DAYS_MIN;
  const mean = isSeasoned ? live?.mean : (stated ?? live?.mean);
  if (mean === undefined) return undefined;
  const latest = quoted.at(-1) ?? mean;
  return {
    expected: Math.max(mean, latest),
    latest,
    deviation: isSeasoned ? live?.deviation : (statedDeviation ?? live?.deviation),
    source: isSeasoned || stated === undefined || latest > stated ? 'live' : 'stated',
  };
}

/** One a day, oldest first, in points of today's price. */
function quotedSpreads(factor: Factor | undefined): number[] {
  if (!factor?.depth || !factor.quote) return [];
  const { depth, quote, series } = factor;
  return [...depth.past, depth.today].flatMap(({ spread }) => {
    if (!spread) return [];
    const [points, mid] = spread;
    return series.kind === 'absolute' || mid <= 0 ? points : points * (quote.price / mid);
  });
}

/** Today's volume is incomplete, so it counts only when there is nothing else. */
function volumeOf(factor: Factor | undefined, terms: LiquidityTerms): UnitMarket['volume'] {
  const past = factor?.depth?.past.flatMap(({ volume }) => volume ?? []) ?? [];
  if (terms.volume !== undefined && past.length < LIVE_DAYS_MIN) {
    return { units: terms.volume, source: 'stated' };
  }
  const units = usualVolume(past) ?? factor?.depth?.today.volume;
  if (units) return { units, source: 'live' };
  // Some feeds give a volume of 0 for whatever they do not count.
  return terms.volume === undefined ? undefined : { units: terms.volume, source: 'stated' };
}

/** What one point of the quoted price is worth. */
function pointValue({ live, marks }: Stages, { instrument }: Priced): number {
  const { point } = instrument.cost(marks.valuation);
  const levels = point.factors.map((name) => live.factors.get(name)?.level ?? NaN);
  return Math.abs(point.value(levels));
}

function dailyDeviation(at: Stages, unit: Priced): number {
  const { factors, risks } = unitExpansion(unit);
  return portfolioDeviation(risks, (i, j) => at.live.correlation(factors[i]!, factors[j]!));
}
