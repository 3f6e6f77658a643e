import { failure, memo, success, type IsoDate, type Period, type Result } from '@tailrace/events';
import type {
  Against,
  Covariance,
  PastReturns,
  StressedFactor,
  StressedMarket,
} from '@tailrace/stress';
import { liveVariance, NO_MOVE, returnBetween, type DayMove } from '@tailrace/volatility';
import { returnsIn } from '../methods/simulation/past-days.ts';
import type { Factor } from '../state/factor.ts';
import type { Market } from '../state/market.ts';

/** With fewer returns than this a volatility would be a guess. */
const RETURNS_MIN = 5;

/** With fewer than this it is used, and named as resting on a short history. */
export const RELIABLE_RETURNS_MIN = 60;

/** A factor that has both a price and a volatility. */
export interface LiveFactor extends StressedFactor {
  readonly source: Factor;
  /** Its row in the covariance. */
  readonly index: number;
  readonly move: DayMove;
  /** √Qᵢᵢ, which turns the EWMA covariance into correlations. */
  readonly ewmaDeviation: number;
  /** The proxy that lends it a volatility and a row, while it has too few returns of its own. */
  readonly standIn?: LiveFactor;
}

/** Volatilities and correlations at one frame, each worked out when first asked for. */
export class LiveMarket implements StressedMarket<LiveFactor> {
  readonly factor = memo((symbol: string) => this.measure(symbol));

  readonly estimates: Covariance<LiveFactor> = {
    volatility: ({ volatility }) => volatility,
    correlations: this,
  };

  constructor(
    private readonly market: Market,
    private readonly closingColumns = (indices: readonly number[]): Float64Array =>
      market.covariance.columnsAt(indices),
  ) {}

  /** Always the EWMA's, whichever model gives the volatilities. 0 for a factor that never moves. */
  readonly correlation = (a: LiveFactor, b: LiveFactor): number => {
    if (a === b) return 1;
    const scale = a.ewmaDeviation * b.ewmaDeviation;
    if (scale === 0) return 0;
    return this.market.covariance.live(a.index, b.index, a.move, b.move) / scale;
  };

  /** x′Rx under these correlations, far faster than asking for each pair. */
  variance(factors: readonly LiveFactor[], risks: readonly number[]): number {
    const weights: number[] = [];
    let own = 0;
    for (let i = 0; i < factors.length; i++) {
      const { ewmaDeviation } = factors[i]!;
      weights.push(ewmaDeviation === 0 ? 0 : risks[i]! / ewmaDeviation);
      own += risks[i]! * risks[i]!;
    }
    return own + 2 * this.market.covariance.sumOverPairs(factors, weights);
  }

  /** `correlation`, split as in `variance`. A view asks for one row several times running, so the last is kept. */
  readonly against = memo((members: readonly LiveFactor[]): Against<LiveFactor> => {
    const { covariance } = this.market;
    const closing = this.closingColumns(members.map(({ index }) => index));
    const over = (amount: number, { ewmaDeviation }: LiveFactor): number =>
      ewmaDeviation === 0 ? 0 : amount / ewmaDeviation;
    const decays = Float64Array.from(members, (member) => over(member.move.decay, member));
    const returns = Float64Array.from(members, (member) => over(member.move.dayReturn, member));
    const places = new Map(members.map((member, place) => [member, place]));
    const row = new Float64Array(members.length);
    let last: LiveFactor | undefined;
    return (factor) => {
      if (factor === last) return row;
      last = factor;
      const decay = over(factor.move.decay, factor);
      const today = (1 - covariance.lambda) * over(factor.move.dayReturn, factor);
      const from = factor.index * row.length;
      for (let k = 0; k < row.length; k++)
        row[k] = decay * decays[k]! * closing[from + k]! + today * returns[k]!;
      const place = places.get(factor);
      if (place !== undefined) row[place] = 1;
      return row;
    };
  });

  covariance(a: LiveFactor, b: LiveFactor): number {
    return this.correlation(a, b) * (a.volatility * b.volatility);
  }

  closeOn(symbol: string, date: IsoDate): number | undefined {
    return this.market.closeOn(symbol, date);
  }

  returnsIn(period: Period): Result<PastReturns<LiveFactor>> {
    return returnsIn(this.market, period);
  }

  private measure(symbol: string): Result<LiveFactor> {
    const source = this.market.factors.get(symbol);
    if (!source?.quote) return failure(`${symbol} has no price`);
    const { series, index } = source;
    if (series.given?.variance === undefined) {
      const { observed } = series;
      if (observed < RETURNS_MIN) {
        return (
          this.borrowed(source) ??
          failure(`${symbol} has ${observed} of the ${RETURNS_MIN} returns that a volatility needs`)
        );
      }
      if (observed < RELIABLE_RETURNS_MIN && series.variance === 0) {
        return failure(
          `${symbol} has not moved in its ${observed} days, so its volatility is unknown`,
        );
      }
    }

    const day = this.dayOf(source);
    const variance = day
      ? liveVariance(series.model, series.variance, day.dayReturn, day.elapsed)
      : series.variance;
    const move = day ? this.market.covariance.move(day.dayReturn, day.elapsed) : NO_MOVE;
    return success({
      symbol,
      kind: this.market.catalogue.factor(symbol).kind,
      returns: series.kind,
      level: source.level!,
      volatility: Math.sqrt(variance),
      source,
      index,
      move,
      ewmaDeviation: Math.sqrt(this.market.covariance.live(index, index, move, move)),
    });
  }

  /** A follower's implied move counts until the close, or a hedge would seem to come apart at each tick. */
  private dayOf({
    dayReturn,
    today,
    implied,
    quote,
    reference,
    series,
  }: Factor): { dayReturn: number; elapsed: number } | undefined {
    const from = today ? quote!.price : reference;
    if (!implied || from === undefined || implied.price === from) {
      return dayReturn === undefined ? undefined : { dayReturn, elapsed: today!.elapsed };
    }
    return {
      dayReturn: (dayReturn ?? 0) + returnBetween(series.kind, from, implied.price),
      elapsed: this.market.elapsedAt(implied.time),
    };
  }

  /** A beta of 1 to the proxy, and as much variance again of its own, as is usual for one share. */
  private borrowed(source: Factor): Result<LiveFactor> | undefined {
    const { kind, returns, proxy } = this.market.catalogue.factor(source.symbol);
    const lent = proxy === undefined ? undefined : this.factor(proxy);
    if (!lent?.ok || (returns === 'absolute') !== (lent.value.returns === 'absolute'))
      return undefined;
    const standIn = lent.value;
    return success({
      symbol: source.symbol,
      kind,
      returns,
      level: source.level!,
      volatility: Math.SQRT2 * standIn.volatility,
      source,
      index: standIn.index,
      move: standIn.move,
      ewmaDeviation: Math.SQRT2 * standIn.ewmaDeviation,
      standIn,
    });
  }
}
