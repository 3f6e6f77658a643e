// Stage 2, the market: a copy of every factor at one frame, which cannot change under a reader.
import assert from 'node:assert';
import { failure, memo, type IsoDate, type Result } from '@tailrace/basics';
import type { ScenarioPeriod } from '@tailrace/events';
import type { Against, Covariance, PastReturns, StressedMarket } from '@tailrace/scenarios';
import { recordedClose, type Factor, type MarkedMarket, type Market } from '@tailrace/state';
import { ClosingCovariance } from '../basis/closing-covariance.ts';
import { FilledCovariance } from '../basis/filled-covariance.ts';
import { returnsIn, type MarketHistory } from '../basis/past-days.ts';
import type { FactorId } from '../ids.ts';
import { measureFactor, type LiveFactor } from './live-factor.ts';

/** One factor at one frame. A new record means that something about the factor has changed. */
export interface FactorRecord {
  readonly source: Factor;
  /** Fails if it has no price or no volatility. */
  readonly live: Result<LiveFactor>;
}

/** What a market is made of. An explanation takes the parts from two frames. */
export interface MarketParts {
  /** By symbol, in the order of the factors' ids. */
  readonly records: ReadonlyMap<string, FactorRecord>;
  readonly closing: ClosingCovariance;
  readonly history: MarketHistory;
  /** The day that the day's P&L is measured from. */
  readonly referenceDay: number;
}

export class LiveMarket implements StressedMarket<LiveFactor>, MarketParts, MarkedMarket {
  readonly records: ReadonlyMap<string, FactorRecord>;
  readonly closing: ClosingCovariance;
  readonly history: MarketHistory;
  readonly referenceDay: number;
  readonly openDay: MarketHistory['openDay'];
  /** The factors that have a price and a volatility, by id. */
  readonly measured: readonly (LiveFactor | undefined)[];

  /** Some factor borrows another's row of the covariance. */
  readonly hasStandIns: boolean;
  readonly hasStalePrices: boolean;
  /** The instruments' own market prices that are stale or unconfirmed, by symbol. */
  readonly weakQuotes = new Map<string, Factor>();
  readonly memos = new Map<object, unknown>();
  readonly factors = { get: (symbol: string) => this.records.get(symbol)?.source };

  readonly estimates: Covariance<LiveFactor> = {
    volatility: ({ volatility }) => volatility,
    correlations: this,
  };

  constructor({ records, closing, history, referenceDay }: MarketParts) {
    this.records = records;
    this.closing = closing;
    this.history = history;
    this.referenceDay = referenceDay;
    this.openDay = history.openDay;
    const measured: (LiveFactor | undefined)[] = [];
    for (const { live, source } of records.values()) {
      measured.push(live.ok ? live.value : undefined);
      if (source.calibration && (source.stale || source.suspect))
        this.weakQuotes.set(source.symbol, source);
    }
    this.measured = measured;
    this.hasStandIns = measured.some((factor) => factor && factor.row !== factor.id);
    this.hasStalePrices = measured.some((factor) => factor?.source.stale);
  }

  /**
   * The state's market as it stands. With `earlier`, which must be from the same day and the same
   * definitions, the factors that are not among the `changed` keep their records.
   */
  static of(market: Market, earlier?: LiveMarket, changed?: ReadonlySet<string>): LiveMarket {
    const filled = earlier?.closing.source ?? new FilledCovariance(market);
    const renew = (factor: Factor): FactorRecord => {
      const source = factor.copy();
      return { source, live: measureFactor(market, filled, source, lookUp) };
    };
    const lookUp = (symbol: string): Result<LiveFactor> => {
      const factor = market.factors.get(symbol);
      return factor ? renew(factor).live : noPrice(symbol);
    };

    const records = new Map<string, FactorRecord>();
    for (const [symbol, factor] of market.factors) {
      // A factor with a proxy can change when only the proxy does.
      const isSame = !changed?.has(symbol) && market.catalogue.factor(symbol).proxy === undefined;
      records.set(symbol, (isSame && earlier?.records.get(symbol)) || renew(factor));
    }
    const closing =
      earlier?.records.size === records.size
        ? earlier.closing
        : new ClosingCovariance(filled.matrix, [...records.keys()], filled);
    return new LiveMarket({ records, closing, history: market, referenceDay: market.referenceDay });
  }

  readonly factor = (symbol: string): Result<LiveFactor> =>
    this.records.get(symbol)?.live ?? noPrice(symbol);

  byId(id: FactorId): LiveFactor {
    const factor = this.measured[id];
    assert(factor, 'A portfolio names a factor that is not measured');
    return factor;
  }

  get factorCount(): number {
    return this.measured.length;
  }

  /** The EWMA's decay. */
  get lambda(): number {
    return this.closing.matrix.lambda;
  }

  /** Always the EWMA's, whichever model gives the volatilities. 0 for a factor that never moves. */
  readonly correlation = (a: LiveFactor, b: LiveFactor): number => {
    if (a.id === b.id) return 1;
    const scale = a.ewmaDeviation * b.ewmaDeviation;
    if (scale === 0) return 0;
    return this.closing.matrix.live(a.row, b.row, a.move, b.move) / scale;
  };

  /** The correlation of two factors is keptᵢ·keptⱼ·Qᵢⱼ(last close) + freshᵢ·freshⱼ. */
  kept({ move, ewmaDeviation }: LiveFactor): number {
    return ewmaDeviation === 0 ? 0 : move.decay / ewmaDeviation;
  }

  fresh({ move, ewmaDeviation }: LiveFactor): number {
    return ewmaDeviation === 0 ? 0 : (Math.sqrt(1 - this.lambda) * move.dayReturn) / ewmaDeviation;
  }

  /** A view asks for one row several times running, so the last is kept. */
  readonly against = memo((members: readonly LiveFactor[]): Against<LiveFactor> => {
    const closing = this.closing.columnsAt(members.map(({ row }) => row));
    const kepts = new Float64Array(members.map((member) => this.kept(member)));
    const freshes = new Float64Array(members.map((member) => this.fresh(member)));
    const places = new Map(members.map((member, place) => [member, place]));
    const row = new Float64Array(members.length);
    let last: LiveFactor | undefined;
    return (factor) => {
      if (factor === last) return row;
      last = factor;
      const kept = this.kept(factor);
      const fresh = this.fresh(factor);
      const from = factor.row * row.length;
      for (let k = 0; k < row.length; k++)
        row[k] = kept * kepts[k]! * closing[from + k]! + fresh * freshes[k]!;
      const place = places.get(factor);
      if (place !== undefined) row[place] = 1;
      return row;
    };
  });

  covariance(a: LiveFactor, b: LiveFactor): number {
    return this.correlation(a, b) * (a.volatility * b.volatility);
  }

  closeOn(symbol: string, date: IsoDate): number | undefined {
    return this.history.closeOn(symbol, date);
  }

  recordedClose(symbol: string, date: IsoDate): number | undefined {
    return recordedClose(this.history, symbol, date);
  }

  returnsIn(period: ScenarioPeriod): Result<PastReturns<LiveFactor>> {
    return returnsIn(this.history, period);
  }
}

function noPrice(symbol: string): Result<never> {
  return failure(`${symbol} has no price`);
}
