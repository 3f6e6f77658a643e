// A market that never was: its prices from one frame, its volatilities from another, and so on.
import { memo, success, type Scenario } from '@tailrace/events';
import { EwmaCovariance, NO_MOVE } from '@tailrace/volatility';
import { Evaluation } from '../evaluate/evaluation.ts';
import type { LiveMarket } from '../evaluate/live-market.ts';
import { Factor } from '../state/factor.ts';
import { Market } from '../state/market.ts';
import { State } from '../state/state.ts';

/** Where each part of the market comes from. */
export interface Sources {
  /** With them come spreads, volumes and the valuation date. */
  readonly prices: Evaluation;
  readonly volatilities: Evaluation;
  readonly correlations: Evaluation;
  /** The past days. */
  readonly window: Evaluation;
}

/** The earlier frame's holdings in that market, under the later frame's definitions. */
export function blend(before: Evaluation, after: Evaluation, sources: Sources): Evaluation {
  const market = new BlendedMarket(after.state.market, sources);
  const state = new BlendedState(after.state, market, before.state);
  const at = new Evaluation(state, sources.prices.state.time);
  Object.assign(at.live, { factor: blendedFactors(market, after, sources) });
  return at;
}

class BlendedState extends State {
  constructor(
    private readonly definitions: State,
    market: Market,
    { books }: State,
  ) {
    super();
    const { catalogue, frame, time } = definitions;
    Object.assign(this, { catalogue, frame, time, market, books });
  }

  override instrument(symbol: string): ReturnType<State['instrument']> {
    return this.definitions.instrument(symbol);
  }

  override targetsOf(scenario: Scenario): ReturnType<State['targetsOf']> {
    return this.definitions.targetsOf(scenario);
  }
}

/** A factor that had no price at the earlier frame has none to blend, so it comes whole from the later. */
class BlendedMarket extends Market {
  private readonly clock: Market;

  constructor(latest: Market, { prices, correlations, window }: Sources) {
    super(latest.catalogue);
    const past = window.state.market;
    this.clock = prices.state.market;
    this.dates = past.dates;
    this.daysDropped = past.daysDropped;
    this.openDay = past.openDay ?? latest.openDay;
    this.firstDay = past.firstDay ?? latest.firstDay;

    const { lambda, rows } = correlations.state.market.covariance;
    this.covariance = new EwmaCovariance(lambda, [...rows]);
    while (this.covariance.rows.length < latest.factors.size) this.covariance.addFactor();

    for (const [symbol, newest] of latest.factors) {
      const [quoted, recorded] = [this.clock.factors.get(symbol), past.factors.get(symbol)];
      const factor =
        quoted?.quote && recorded?.quote
          ? Object.assign(
              new Factor(symbol, newest.index, recorded.series, this.openDayNumber),
              quoted,
              {
                series: recorded.series,
              },
            )
          : newest;
      this.factors.set(symbol, factor);
    }
  }

  override valuationDay(time: number): number {
    return this.clock.openDay ? this.clock.valuationDay(time) : (this.firstDay ?? 0);
  }
}

/** A factor that had no volatility at the earlier frame is correlated with nothing there. */
function blendedFactors(
  market: Market,
  after: Evaluation,
  { volatilities, correlations }: Sources,
): LiveMarket['factor'] {
  return memo((symbol: string) => {
    const latest = after.live.factor(symbol);
    if (!latest.ok) return latest;
    const source = market.factors.get(symbol)!;
    const [scale, shape] = [volatilities.live.factor(symbol), correlations.live.factor(symbol)];
    return success({
      ...latest.value,
      source,
      level: source.level!,
      volatility: (scale.ok ? scale : latest).value.volatility,
      move: shape.ok ? shape.value.move : NO_MOVE,
      ewmaDeviation: shape.ok ? shape.value.ewmaDeviation : 0,
    });
  });
}
