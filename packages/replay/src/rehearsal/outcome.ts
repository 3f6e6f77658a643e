// The last line of `replay --rehearse --json`. Every date in it is the past's, unless it says so.
import type { FactorDefinition, IsoDate } from '@tailrace/basics';
import type { BookSummary, DaySummary, Extreme, LimitSummary, ReplaySummary } from '../summary.ts';
import type { Coverage } from './coverage.ts';
import type { Crossing } from './levels.ts';
import type { Roll } from './rolls.ts';

export interface RehearsalOutcome extends ReplaySummary {
  readonly type: 'rehearsal';
  readonly schema: 1;
  /** The closes that the moves ran between. `to` is the last that has data. */
  readonly from: IsoDate;
  readonly to: IsoDate;
  /** The close whose prices, positions and limits they were applied to. */
  readonly today: IsoDate;
  readonly currency: string;
  readonly books: readonly RehearsedBook[];
  readonly limits: readonly RehearsedLimit[];
  /** `rehearsedOn` is the `closeDate` of the day's events. */
  readonly days: readonly (DaySummary & { readonly rehearsedOn: IsoDate })[];
  /** Those that the desk holds. */
  readonly factors: readonly RehearsedFactor[];
  /** Each time that a contract came to its expiry, and was rolled. */
  readonly expiries: readonly Roll[];
  /** How many of the feeds' events were not prices, and so were left out. */
  readonly ignored: number;
}

export interface RehearsedBook extends BookSummary {
  /** Its factors that have no data at all. If they are material, its figures are null. */
  readonly uncovered: readonly string[];
  /** Those that lack some days. */
  readonly gapped: readonly string[];
  /** Those that take a proxy's returns on some days, or all. */
  readonly proxied: readonly string[];
  /** Those that follow a market, or a regression on others. */
  readonly inferred: readonly string[];
  /** Positions with a constant rate, spread or implied volatility, which the past cannot move. */
  readonly constants: readonly string[];
  readonly reason?: string;
}

export interface RehearsedLimit extends LimitSummary {
  /** Its use at each of `days`, as a share of `max`. Null while it reads `unknown`. */
  readonly use: readonly (number | null)[];
  /** The highest at a close or an alert, or at the start if its breach lasts to the first close. */
  readonly peakUse: Extreme | null;
}

export interface RehearsedFactor extends Coverage, Pick<FactorDefinition, 'kind' | 'returns'> {
  readonly symbol: string;
  readonly today: number;
  /** Null if it has no data. */
  readonly end: number | null;
  readonly crossing?: Crossing;
}
