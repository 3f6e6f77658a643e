import { weakMemo, type IsoDate } from '@tailrace/basics';
import { standardNormalQuantile } from '@tailrace/measures';
import type { ReturnSeries } from '@tailrace/volatility';
import MurmurHash3 from 'imurmurhash';
import type { LiveFactor } from '../market/live-factor.ts';

/** A beta is taken over the latest days on which both were quoted, up to a year of them. */
const [BETA_DAYS_MIN, BETA_DAYS_MAX] = [5, 250];

interface ProxyFit {
  readonly beta: number;
  /** The deviation of what the beta leaves unexplained. */
  readonly specific: number;
  readonly correlation: number;
}

/**
 * A return for a day that the factor has none for, which is not a calm day. With a proxy it is beta
 * times the proxy's, plus specific risk. Otherwise it is all specific, at the volatility now.
 */
export function standInFor(
  dates: readonly IsoDate[],
  factor: LiveFactor,
  filtered: boolean,
): (day: number) => number {
  const { symbol, volatility, source, proxySeries: proxy } = factor;
  const draws = drawsOf(source.series);
  const noise = (day: number): number => (draws[day] ??= draw(symbol, dates[day]!));
  const scale = filtered ? 1 : volatility;
  if (!proxy) return (day) => scale * noise(day);

  const { beta, specific, correlation } = fitOn(proxy, source.series) ?? unfitted(factor);
  const unexplained = Math.sqrt(Math.max(0, 1 - correlation ** 2));
  return (day) => {
    if (day < proxy.missing) return scale * noise(day);
    return filtered
      ? correlation * proxy.residuals.at(day) + unexplained * noise(day)
      : beta * proxy.returns.at(day) + specific * noise(day);
  };
}

/** With too few days in common it moves one for one with its proxy, and a new one by more besides. */
function unfitted({ standIn }: LiveFactor): ProxyFit {
  return standIn
    ? { beta: 1, specific: standIn.volatility, correlation: Math.SQRT1_2 }
    : { beta: 1, specific: 0, correlation: 1 };
}

/** Least squares through the origin, as means are zero. */
function fitOn(proxy: ReturnSeries, own: ReturnSeries): ProxyFit | undefined {
  let [count, xx, xy, yy] = [0, 0, 0, 0];
  for (let day = own.lastObservedDay; day >= own.missing && count < BETA_DAYS_MAX; day--) {
    if (!own.isObserved(day) || !proxy.isObserved(day)) continue;
    const [x, y] = [proxy.returns.at(day), own.returns.at(day)];
    [count, xx, xy, yy] = [count + 1, xx + x * x, xy + x * y, yy + y * y];
  }
  if (count < BETA_DAYS_MIN || xx * yy === 0) return undefined;
  const beta = xy / xx;
  const specific = Math.sqrt(Math.max(0, yy - beta * xy) / (count - 1));
  return { beta, specific, correlation: xy / Math.sqrt(xx * yy) };
}

/** By day. A series is replaced whenever its days are renumbered. */
const drawsOf = weakMemo<ReturnSeries, Partial<Record<number, number>>>(() => ({}));

/** A standard normal that the symbol and date fix, so a figure is steady as the window rolls. */
function draw(symbol: string, date: string): number {
  return standardNormalQuantile((MurmurHash3(`${symbol} ${date}`).result() + 0.5) / 2 ** 32);
}
