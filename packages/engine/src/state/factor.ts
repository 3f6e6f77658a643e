import type { Interval, Rejection } from '@tailrace/events';
import type { ReturnSeries } from '@tailrace/volatility';
import type { Adjustment, Fit } from '../frame.ts';
import type { Depth } from '../liquidity/depth.ts';

export interface Print {
  readonly price: number;
  readonly time: number;
}

export interface Quote extends Print {
  readonly pace?: Pace;
}

/** How many recent ticks came close together, and the usual size of their moves. */
export type Pace = readonly [ticks: number, usualMove: number];

/** How often ticks come. `decide/rhythm.ts` learns it. It is a tuple because frames carry many. */
export type Rhythm = readonly [
  /** The time of the last tick that was sampled. */
  last: number,
  /** How many gaps between ticks it rests on. */
  gaps: number,
  longestGapMs: number,
  /** How long the ticks had gone on without a pause, at `last`. */
  runMs: number,
  /** How late the ticks arrive. */
  delayMs: number,
];

/** A follower's mark as of its leader's tick at `time`, and what it was before that tick. */
export interface Implied {
  readonly price: number;
  readonly time: number;
  readonly before: number;
}

/** A wild print. It is `held`, then `in-use` once it has waited, and `lapsed` if a close came first. */
export interface Suspect extends Print {
  readonly stage: 'held' | 'in-use' | 'lapsed';
  /** While it is in use, what it replaced. */
  readonly before?: { readonly quote: Quote; readonly today?: Today };
  readonly origin: Pick<Rejection, 'source' | 'input'>;
}

/** Set once a factor is quoted in the open day. */
export interface Today {
  readonly firstPrice: number;
  /** τ: the part of the 24 hours before the close that had passed at the latest quote. */
  readonly elapsed: number;
}

/** Anything with a price. */
export class Factor {
  quote?: Quote;
  today?: Today;
  fit?: Fit;
  depth?: Depth;
  stale = false;
  rhythm?: Rhythm;
  /** The stretches in which it ticked lately, oldest first, without the one that `rhythm` is in. */
  runs?: readonly Interval[];
  /** The time of its quote when it last missed a close. It is stale until it has a newer quote. */
  missedCloseAfter?: number;
  suspect?: Suspect;
  /** Where the factor that it follows has taken it since its own last tick. */
  implied?: Implied;
  /** Its mark at the last close, if that is not the close in its series. */
  opening?: number;
  /** Cash a share that has gone ex since the last close. */
  dividend?: number;
  adjustments?: readonly Adjustment[];
  /** The date of a split that the next price contradicted. It is stale until its closes are sent again. */
  doubtedSplit?: string;
  /** Somebody gave its history or its estimates, so it is kept even if nobody holds it. */
  isSupplied?: boolean;

  /** `index` is its row in the covariance. `openDay` gives the open day, as days since 1970. */
  constructor(
    readonly symbol: string,
    public index: number,
    public series: ReturnSeries,
    private readonly openDay: () => number,
  ) {}

  /** A copy that later frames leave as it is, but for its series, which grows at a close. */
  copy(series = this.series): Factor {
    return Object.assign(new Factor(this.symbol, this.index, series, this.openDay), this, {
      series,
    });
  }

  /** What it is marked at. Its closes are its own quotes alone. */
  get level(): number | undefined {
    return this.implied?.price ?? this.quote?.price;
  }

  /** Whether the pipeline has missed days since its last close, so that yesterday's level is unknown. */
  get lacksLastClose(): boolean {
    return this.series.missedBefore(this.openDay()) > 0;
  }

  /** The level that the day's P&L is measured from: yesterday's close, or else today's first price. */
  get reference(): number | undefined {
    if (this.opening !== undefined) return this.opening;
    if (this.lacksLastClose) return this.today?.firstPrice ?? this.level;
    return this.series.lastClose ?? this.today?.firstPrice;
  }

  /** Undefined until the factor has both a close and a later quote. */
  get dayReturn(): number | undefined {
    if (!this.today || !this.quote || this.series.lastClose === undefined) return undefined;
    return this.series.returnTo(this.quote.price, this.openDay());
  }
}
