import type { IsoDate } from '@tailrace/basics';
import { EwmaCovariance, type Given, type ReturnSeries } from '@tailrace/volatility';
import { Factor } from './factor.ts';
import type { Feed, RefitOutcome, OpenDay } from './frame.ts';
import type { Market } from './market.ts';

/** A market, less its `MarketBulk`. It is plain JSON, and later frames leave it as it is. */
export interface MarketHead {
  readonly daysDropped: number;
  readonly openDay?: OpenDay;
  readonly firstDay?: number;
  readonly missedDays?: readonly number[];
  readonly feed?: Feed;
  readonly isFull?: boolean;
  readonly factors: readonly FactorHead[];
}

type FactorHead = Readonly<
  Omit<
    Factor,
    'index' | 'series' | 'level' | 'lacksLastClose' | 'reference' | 'dayReturn' | 'copy'
  > & {
    given?: Given;
  }
>;

/** The bulk of a market. Its lists are by factor. */
export interface MarketBulk {
  readonly dates: readonly IsoDate[];
  readonly closes: readonly number[][];
  /** Of the covariance. */
  readonly rows: readonly Float64Array[];
}

export function marketHead({
  daysDropped,
  openDay,
  firstDay,
  feed,
  isFull,
  factors,
  missed,
}: Market): MarketHead {
  // Spelled out, since a rest pattern here costs a fortieth of a long replay.
  const heads = [...factors.values()].map((factor) => {
    const {
      symbol,
      quote,
      today,
      fit,
      depth,
      stale,
      rhythm,
      runs,
      missedCloseAfter,
      suspect,
      implied,
      calibration,
      opening,
      dividend,
      adjustments,
      doubtedSplit,
      correctedOn,
      doubts,
      isSupplied,
    } = factor;
    const { given } = factor.series;
    return {
      symbol,
      quote,
      today,
      fit,
      depth,
      stale,
      rhythm,
      runs,
      missedCloseAfter,
      suspect,
      implied,
      calibration,
      opening,
      dividend,
      adjustments,
      doubtedSplit,
      correctedOn,
      doubts,
      isSupplied,
      given,
    } satisfies Record<keyof FactorHead, unknown>;
  });
  return { daysDropped, openDay, firstDay, feed, isFull, missedDays: missed.days, factors: heads };
}

/** It shares the market's memory. */
export function pastOf({ dates, factors, covariance }: Market): MarketBulk {
  const closes = [...factors.values()].map(({ series }) => series.closes);
  return { dates, closes, rows: covariance.rows };
}

/** Fills an empty market, which takes over the past's memory. `built` may save it building a series. */
export function restoreMarket(
  market: Market,
  head: MarketHead,
  { dates, closes, rows }: MarketBulk,
  built?: (symbol: string, fit: RefitOutcome | undefined) => ReturnSeries | undefined,
): void {
  market.missed.days = head.missedDays ?? [];
  market.useDates([...dates]);
  market.daysDropped = head.daysDropped;
  market.openDay = head.openDay;
  market.firstDay = head.firstDay;
  market.feed = head.feed;
  market.isFull = head.isFull;
  market.covariance = new EwmaCovariance(market.catalogue.volatility().lambda, [...rows]);
  for (const [index, { symbol, given, ...live }] of head.factors.entries()) {
    const series =
      built?.(symbol, live.fit) ?? market.seriesFor(symbol, closes[index]!, given, live.fit);
    const factor = Object.assign(new Factor(symbol, index, series, market.openDayNumber), live);
    market.factors.set(symbol, factor);
    if (factor.suspect) market.suspected.add(factor);
  }
}
