import type { Interval, IsoDate } from '@tailrace/basics';
import type { ReturnSeries } from '@tailrace/volatility';
import type { Depth } from './depth.ts';
import type { Adjustment, RefitOutcome } from './frame.ts';
import type { PriceDoubt } from './price-doubts.ts';
import type { Calibration, Implied, Quote, Rhythm, Suspect, Today } from './quotes.ts';

/** Anything with a price. */
export class Factor {
  quote?: Quote;
  today?: Today;
  fit?: RefitOutcome;
  depth?: Depth;
  stale = false;
  rhythm?: Rhythm;
  /** The stretches in which it ticked lately, oldest first, without the one that `rhythm` is in. */
  runs?: readonly Interval[];
  /** The time of its quote when it last missed a close. It is stale until it has a newer quote. */
  missedCloseAfter?: number;
  /** A wild print that no later tick has confirmed yet. */
  suspect?: Suspect;
  /** Where the factor that it follows has taken it since its own last tick. */
  implied?: Implied;
  /** Set if it is no risk factor, but the market price of a bond, an option, a future or a forward. */
  calibration?: Calibration;
  /** Its mark at the last close, if that is not the close in its series. */
  opening?: number;
  /** Cash a share that has gone ex since the last close. */
  dividend?: number;
  adjustments?: readonly Adjustment[];
  /** The date of a split that the next price contradicted. It is stale until its closes are sent again. */
  doubtedSplit?: string;
  /** The last day whose close a `history` event has overwritten. A `close` must not undo that. */
  correctedOn?: IsoDate;
  /** What its price file gave cause to doubt. `openDoubts` says which still hold. */
  doubts?: readonly PriceDoubt[];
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
