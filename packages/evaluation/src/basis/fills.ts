// Returns for the days that a factor has none for, such as those before it was listed. They are not
// calm days, and they are not its own alone either. Each is made of two parts:
//
// - A regressor's move on that day, times a beta. The regressor is the factor's proxy, or a close peer, or
//   the market of its kind.
// - A specific move. It is a random mixture of what the regressor left unexplained on the days that the
//   factor does have. All factors use the same mixture, so they keep the correlations that they have
//   shown with each other.
//
// All of it follows from the closes, whoever holds the factor.
import { memo, weakMemo } from '@tailrace/basics';
import type { Mixture } from '@tailrace/kernels';
import type { Factor, Market } from '@tailrace/state';
import type { DailyReturns, ReturnSeries } from '@tailrace/volatility';
import { keyOf, mixedNormalsFor, ownNormalFor, tailScaleFor } from './keyed-draws.ts';
import { Regressors, type Regressor } from './regressors.ts';

/** A mixture weighs a factor's days as the usual EWMA does, so the latest hundred are all that count. */
const MIXTURE = { decay: 0.94, daysMax: 100, daysMin: 5 };

const KURTOSIS_DAYS = 1000;

/** Specific moves are drawn for this many days at once. */
const BLOCK_DAYS = 64;

/** By how many of the factor's own days have come since. */
const MIXTURE_WEIGHTS = Array.from({ length: MIXTURE.daysMax }, (_, k) => MIXTURE.decay ** (k / 2));

/** One factor's stand-in returns, by the index of the day. */
export interface Fill {
  /** Whether some other factor's moves go into that day's. */
  isLed(day: number): boolean;
  /** With a variance of about 1, as a recorded residual has. */
  residualOn(day: number): number;
  /** `volatility` sizes it where no regressor can. */
  returnOn(day: number, volatility: number): number;
}

/** A regressor, or none, with the specific moves that go with it. These have a variance of 1. */
interface Source {
  readonly regressor?: Regressor;
  readonly specificOn: (day: number) => number;
}

/** Discard it at the next close, history or definition. Nothing is worked out until it is read. */
export class Fills {
  private readonly regressors: Regressors;

  constructor(private readonly market: Market) {
    this.regressors = new Regressors(market);
  }

  /** Give it the state's own factor, and not a copy. */
  readonly of = weakMemo((factor: Factor): Fill => {
    const { symbol, series } = factor;
    let sources: Source[] | undefined;
    const sourceOn = (day: number): Source => {
      sources ??= [...this.regressors.of(symbol, series), undefined].map((regressor) => ({
        regressor,
        specificOn: this.specificMoves(symbol, series, regressor),
      }));
      let best = 0;
      while (day < (sources[best]!.regressor?.series.missing ?? -Infinity)) best++;
      return sources[best]!;
    };

    return {
      isLed: (day) => sourceOn(day).regressor !== undefined,
      residualOn(day) {
        const { regressor, specificOn } = sourceOn(day);
        if (!regressor) return specificOn(day);
        const { correlation } = regressor;
        const unexplained = Math.sqrt(Math.max(0, 1 - correlation ** 2));
        return correlation * regressor.series.residualOn(day) + unexplained * specificOn(day);
      },
      returnOn(day, volatility) {
        const { regressor, specificOn } = sourceOn(day);
        if (!regressor) return volatility * specificOn(day);
        const { beta, specific = volatility * Math.SQRT1_2 } = regressor;
        return beta * regressor.series.returnOn(day) + specific * specificOn(day);
      },
    };
  });

  private specificMoves(
    symbol: string,
    series: ReturnSeries,
    regressor?: Regressor,
  ): Source['specificOn'] {
    const mixed = this.mixedFor(series, regressor);
    // With too few days of its own, nothing is known of its ties to other factors or of its tails.
    if (!mixed) return memo((day: number) => ownNormalFor(symbol, this.market.dates[day]!));
    const blocks: Float64Array[] = [];
    return (day) => {
      const block = Math.floor(day / BLOCK_DAYS);
      blocks[block] ??= this.blockFrom(block * BLOCK_DAYS, series, mixed, regressor?.series);
      return blocks[block][day % BLOCK_DAYS]!;
    };
  }

  /** Draws go by the date, so that a figure is steady as its window rolls. */
  private blockFrom(
    first: number,
    series: ReturnSeries,
    mixed: Mixture,
    regressor?: DailyReturns,
  ): Float64Array {
    const dates = this.market.dayNumbers.slice(first, first + BLOCK_DAYS);
    const moves = mixedNormalsFor(dates, mixed);
    // A gap gets no fat tails, since the move across it has already swollen the factor's volatility.
    const unlisted = Math.min(moves.length, series.missing - first);
    const share = regressor && unlisted > 0 ? this.fatTailShareOf(regressor) : 1;
    for (let k = 0; k < unlisted; k++) {
      const scale = tailScaleFor(dates[k]!, regressor?.residualOn(first + k));
      moves[k]! *= Math.sqrt(1 - share + share * scale ** 2);
    }
    return moves;
  }

  /** Specific moves get fat tails as far as the regressor has them: none at a normal's kurtosis, and all from 4. */
  private readonly fatTailShareOf = weakMemo((regressor: DailyReturns): number => {
    const first = Math.max(regressor.missing, regressor.days - KURTOSIS_DAYS);
    let squares = 0;
    let fourths = 0;
    for (let day = first; day < regressor.days; day++) {
      const square = regressor.residualOn(day) ** 2;
      squares += square;
      fourths += square * square;
    }
    const kurtosis = ((regressor.days - first) * fourths) / squares ** 2;
    return Math.min(1, Math.max(0, kurtosis - 3)) || 0;
  });

  private mixedFor(series: ReturnSeries, regressor?: Regressor): Mixture | undefined {
    const [keys, loadings]: [number[], number[]] = [[], []];
    const first = Math.max(series.missing, regressor?.series.missing ?? 0);
    for (let day = series.lastObservedDay; day >= first && keys.length < MIXTURE.daysMax; day--) {
      if (!series.isObserved(day)) continue;
      const explained = regressor ? regressor.beta * regressor.series.returnOn(day) : 0;
      loadings.push(MIXTURE_WEIGHTS[keys.length]! * (series.returnOn(day) - explained));
      keys.push(this.market.dayNumbers[day]!);
    }
    const given = series.given?.loadings ?? [];
    return (
      (keys.length >= MIXTURE.daysMin ? normalised(keys, loadings) : undefined) ??
      normalised(
        given.map((_, k) => keyOf(`given ${k}`)),
        given,
      )
    );
  }
}

/** The loadings' squares add up to 1. */
function normalised(keys: readonly number[], loadings: readonly number[]): Mixture | undefined {
  const length = Math.hypot(...loadings);
  return length > 0 ? { keys, loadings: loadings.map((loading) => loading / length) } : undefined;
}
