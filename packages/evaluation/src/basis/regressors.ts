// What a factor is taken to have moved with, on the days that it has no returns for.
import { memo, type FactorKind } from '@tailrace/basics';
import type { Factor, Market } from '@tailrace/state';
import type { DailyReturns, ReturnSeries } from '@tailrace/volatility';
import { addMember, MarketIndex, usualSizeOf } from './market-index.ts';

/** A beta is taken over the latest days on which both were quoted, up to a year of them. */
const [BETA_DAYS_MIN, BETA_DAYS_MAX] = [5, 250];

/** A factor is seasoned if it has been quoted over this many latest days, or over all that there are. */
const SEASONED_DAYS = 500;

/**
 * A few days can show any correlation with the market, even one that makes a share look like a
 * hedge. So they are averaged with this many days at the usual one. Currencies are quoted either
 * way up and commodities have little in common, so theirs is 0.
 */
const USUAL = { days: 10, correlation: 0.5 };
const KINDS_APART: readonly FactorKind[] = ['fx', 'commodity'];

/** By chance alone, the best of any number of peers passes this test less than once in a hundred. */
const peerThreshold = (peers: number): number => 2 * Math.log(peers) + 8;

const CORRELATION_MAX = 1 - 1e-12;

export interface Regressor {
  readonly series: DailyReturns;
  readonly beta: number;
  /** The deviation of what the beta leaves unexplained. Undefined where it is half of the variance. */
  readonly specific: number | undefined;
  readonly correlation: number;
}

/** Sums of squares and products over the days that a regressor (x) and a factor (y) share. */
interface Products {
  readonly days: number;
  readonly xx: number;
  readonly xy: number;
  readonly yy: number;
}

export class Regressors {
  constructor(private readonly market: Market) {}

  /** The best first. A later one serves on the days before an earlier one's own history begins. */
  of(symbol: string, own: ReturnSeries): Regressor[] {
    const { kind, proxy } = this.market.catalogue.factor(symbol);
    const days = latestDays(own);
    const index = this.indexFor(kind, own);
    const onIndex = index && productsOf(index, own, days);
    const usual = KINDS_APART.includes(kind) ? 0 : USUAL.correlation;
    const market = onIndex && marketRegressor(index, own, towards(usual, onIndex));

    const stated = proxy === undefined ? undefined : this.market.factors.get(proxy)?.series;
    const first = stated?.observed
      ? proxyLeader(stated, own, days)
      : this.closePeer(kind, own, days, onIndex);
    return [first, market].filter((regressor) => regressor !== undefined);
  }

  /** A seasoned factor that explains far more than the market does, as another class of the same share would. */
  private closePeer(
    kind: FactorKind,
    own: ReturnSeries,
    days: readonly number[],
    onIndex?: Products,
  ): Regressor | undefined {
    const peers = this.seasoned(kind).filter((series) => series.missing < own.missing);
    const unexplained = (products?: Products): number =>
      products ? 1 - correlationOf(products) ** 2 : 1;
    let best: { series: ReturnSeries; products: Products } | undefined;
    for (const series of peers) {
      const products = productsOf(series, own, days);
      if (products && unexplained(products) < unexplained(best?.products))
        best = { series, products };
    }
    if (!best) return undefined;
    // Twice the gain in log-likelihood, with a few days taken off as a small sample flatters it.
    const gain =
      (best.products.days - 3) * Math.log(unexplained(onIndex) / unexplained(best.products));
    return gain > peerThreshold(peers.length) ? leaderFrom(best.series, best.products) : undefined;
  }

  /** In the order of their symbols, so that no sum depends on a file's order. */
  private readonly seasoned = memo((kind: FactorKind): ReturnSeries[] => {
    const { catalogue, factors, dates } = this.market;
    const first = Math.max(1, dates.length - SEASONED_DAYS);
    const isSeasoned = ({ symbol, series }: Factor): boolean =>
      catalogue.factor(symbol).kind === kind &&
      // The price of a bond or an option is of no kind, and each P&L vector is a thing apart.
      (kind !== 'equity' || (catalogue.defined.instrument.get(symbol)?.kind ?? kind) === kind) &&
      kind !== 'external' &&
      series.missing <= first + (dates.length - first) / 10 &&
      2 * series.observedIn(first, dates.length) > dates.length - first &&
      usualSizeOf(series) > 0;
    return [...factors.values()]
      .filter(isSeasoned)
      .sort((a, b) => (a.symbol < b.symbol ? -1 : 1))
      .map(({ series }) => series);
  });

  /** By day: the sum of the seasoned factors' returns, each over its usual size. */
  private readonly sumsOf = memo((kind: FactorKind): Float64Array => {
    const sums = new Float64Array(this.market.dates.length);
    for (const series of this.seasoned(kind)) addMember(sums, series, 1);
    return sums;
  });

  private readonly wholeIndex = memo((kind: FactorKind) =>
    indexOf(this.sumsOf(kind), this.seasoned(kind)),
  );

  /** The market of a kind, without the factor itself. */
  private indexFor(kind: FactorKind, own: ReturnSeries): MarketIndex | undefined {
    const members = this.seasoned(kind);
    if (!members.includes(own)) return this.wholeIndex(kind);
    const sums = this.sumsOf(kind).slice();
    addMember(sums, own, -1);
    return indexOf(
      sums,
      members.filter((series) => series !== own),
    );
  }
}

function indexOf(sums: Float64Array, members: readonly ReturnSeries[]): MarketIndex | undefined {
  const starts = members.map(({ missing }) => missing);
  return starts.length > 0 ? new MarketIndex(sums, starts) : undefined;
}

function latestDays(own: ReturnSeries): number[] {
  const days: number[] = [];
  for (let day = own.lastObservedDay; day >= own.missing && days.length < BETA_DAYS_MAX; day--)
    if (own.isObserved(day)) days.push(day);
  return days;
}

/** Undefined if they have too few days in common, or one never moved on them. */
function productsOf(
  regressor: DailyReturns,
  own: ReturnSeries,
  ownDays: readonly number[],
): Products | undefined {
  let days = 0,
    xx = 0,
    xy = 0,
    yy = 0;
  for (const day of ownDays) {
    if (!regressor.isObserved(day)) continue;
    const x = regressor.returnOn(day);
    const y = own.returns.at(day);
    days += 1;
    xx += x * x;
    xy += x * y;
    yy += y * y;
  }
  return days < BETA_DAYS_MIN || xx * yy === 0 ? undefined : { days, xx, xy, yy };
}

/** Through the origin, as means are zero. */
function correlationOf({ xx, xy, yy }: Products): number {
  return Math.max(-CORRELATION_MAX, Math.min(CORRELATION_MAX, xy / Math.sqrt(xx * yy)));
}

/** Averaging on Fisher's scale leaves a near-perfect correlation near perfect. */
function towards(usual: number, products: Products): number {
  const seen = products.days * Math.atanh(correlationOf(products));
  return Math.tanh((seen + USUAL.days * Math.atanh(usual)) / (products.days + USUAL.days));
}

function leaderFrom(series: ReturnSeries, products: Products): Regressor {
  const correlation = correlationOf(products);
  const { days, xx, yy } = products;
  const specific = Math.sqrt((yy * (1 - correlation ** 2)) / (days - 1));
  return { series, beta: correlation * Math.sqrt(yy / xx), specific, correlation };
}

/** A market explains only a part of a factor's moves, so their size is taken from its latest volatility. */
function marketRegressor(index: MarketIndex, own: ReturnSeries, correlation: number): Regressor {
  const beta = correlation * Math.sqrt(own.variance / index.variance);
  const specific = Math.sqrt(own.variance * (1 - correlation ** 2));
  return { series: index, beta, specific, correlation };
}

/** With too few days in common a factor moves one for one with its proxy, and a new one by more besides. */
function proxyLeader(series: ReturnSeries, own: ReturnSeries, days: readonly number[]): Regressor {
  const products = productsOf(series, own, days);
  if (products) return leaderFrom(series, products);
  const isNew = own.given?.variance === undefined && own.observed < BETA_DAYS_MIN;
  return isNew
    ? { series, beta: 1, specific: undefined, correlation: Math.SQRT1_2 }
    : { series, beta: 1, specific: 0, correlation: 1 };
}
