// What a risk manager wants to know once a replay is over. It is plain JSON.
import type { IsoDate } from '@tailrace/basics';
import type { LimitState, LimitUnit, Slice } from '@tailrace/events';
import type { ScoredDay } from '@tailrace/monitor';

/** `start`, the date of a close, or an ISO time between two closes. */
export type When = string;

export interface Extreme {
  readonly amount: number;
  readonly on: When;
}

/** The largest fall in cumulative P&L from an earlier high, as a positive amount. */
export interface Drawdown {
  readonly amount: number;
  readonly from: When;
  readonly to: When;
}

/** VaR is the headline measure's. */
export interface BookSummary {
  readonly book: string;
  readonly firstVar: number | null;
  readonly peakVar: Extreme | null;
  readonly lastVar: number | null;
  readonly pnl: number | null;
  readonly worstDay: Extreme | null;
  readonly drawdown: Drawdown | null;
  /** Null if no day could be scored. */
  readonly exceptions: number | null;
  readonly daysScored: number;
}

export interface LimitSummary {
  readonly limit: string;
  readonly book: string;
  readonly slice?: Slice;
  readonly max: number;
  readonly unit?: LimitUnit;
  readonly atStart: LimitState;
  readonly atEnd: LimitState;
  readonly observedAtEnd: number | null;
  /** When it was first in each state, after the start. */
  readonly first: Readonly<Partial<Record<LimitState, When>>>;
  /** How often it went into breach, and how many days closed with it there. */
  readonly breaches: number;
  readonly closesInBreach: number;
}

/** The total at one close. `pnl` is the day's. */
export interface DaySummary {
  readonly date: IsoDate;
  readonly pnl: number | null;
  readonly cumulativePnl: number | null;
  readonly var: Readonly<Record<string, number | null>>;
}

export interface ReplaySummary {
  readonly books: readonly BookSummary[];
  readonly limits: readonly LimitSummary[];
  /** The total's, by measure. */
  readonly varAtStart: DaySummary['var'];
  readonly days: readonly DaySummary[];
  /** The total's days against its headline VaR. */
  readonly scored: readonly ScoredDay[];
  /** How many inputs were refused. */
  readonly rejected: number;
}
