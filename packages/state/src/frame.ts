import type { Day, Entries, Interval, IsoDate } from '@tailrace/basics';
import type { Attributes } from '@tailrace/basics/attributes';
import type {
  AdjustmentEvent,
  Definition,
  HoldingRow,
  Rejection,
  Settings,
  Signature,
} from '@tailrace/events';
import type { VarianceModel } from '@tailrace/volatility';
import type { DepthChange } from './depth.ts';
import type { PriceDoubt } from './price-doubts.ts';
import type { Proposal } from './proposals.ts';
import type { Calibration, Implied, Pace, Quote, Rhythm, Suspect, Today } from './quotes.ts';

/**
 * One step of the pipeline's history: what ingest decided, in order. It is plain JSON, and carries
 * all that could differ between machines, such as close times and fitted parameters.
 */
export interface Frame {
  readonly number: number;
  /** The pipeline's time, in epoch milliseconds. 0 until an input has brought one. */
  readonly time: number;
  readonly changes: readonly Change[];
  readonly rejections: readonly Rejection[];
  /** The input partitions that were read further. */
  readonly cursors: readonly Cursor[];
}

/** Where to resume an input partition. A record can span frames, so its first steps may be done. */
export interface Cursor {
  readonly topic: string;
  readonly partition: number;
  readonly offset: number;
  readonly stepsDone: number;
  /** Kafka's id of the topic that the offset is in. One that is made anew has another. */
  readonly topicId?: string;
}

export type Clock = 'wall' | 'event';

/** Who made a change that goes into the log of changes. Frames before format 4 lack it. */
export interface Signed extends Signature {
  /** When ingest took it, by the machine's clock. */
  readonly realTime?: number;
  readonly proposal?: string;
  readonly decidedBy?: string;
  readonly decisionNote?: string;
}

export type Change = ChangeTerms & { readonly signed?: Signed };

/** The kinds and their fields are stored, so they cannot be renamed. `applyChange` carries each out. */
type ChangeTerms = Readonly<
  | { kind: 'clock'; clock: Clock; since?: number }
  | { kind: 'settings'; settings: Settings }
  /** The desk file's definitions as applied, to tell its later edits from live ones. */
  | { kind: 'desk-file'; definitions: readonly Definition[] }
  | { kind: 'define'; entry: Definition; time: number }
  | {
      kind: 'history';
      history: History;
      by?: string;
      replace?: boolean;
      /** A day's official closes. They give no symbol a history, so its estimates and its fit stay. */
      isLateClose?: boolean;
      missed?: readonly IsoDate[];
    }
  | { kind: 'estimates'; estimates: GivenEstimates }
  | { kind: 'opening-positions'; rows: readonly HoldingRow[]; time: number }
  /** The pipeline was seeded with its whole price files, so it takes the closes that they gain later. */
  | { kind: 'follows-files' }
  /** The quantities first worked out for the positions file's rows that state only a market value. */
  | { kind: 'sized-rows'; sizes: Entries<number> }
  /** Holdings that were edited in the positions file, and taken at a restart. */
  | {
      kind: 'filed-positions';
      book: string;
      holdings: Entries<number>;
      parts?: readonly StatedPart[];
      time: number;
    }
  | {
      kind: 'quotes';
      quotes: readonly (readonly [symbol: string, price: number, time: number, pace?: Pace])[];
    }
  /** New marks for the factors that follow another between their own ticks. */
  | { kind: 'implied'; marks: Entries<Implied> }
  /** The spread, volatility or basis that each instrument's new market price implies. */
  | { kind: 'calibrations'; amounts: Entries<number> }
  /** Only the limits that are near a threshold are tested on this frame. */
  | { kind: 'interim' }
  /** An instrument's price was rejected, so it is stale until a good price comes. */
  | { kind: 'unexplained'; symbol: string }
  /** An instrument's calibration, solved again because its model changed. */
  | {
      kind: 'recalibration';
      symbol: string;
      calibration?: Calibration;
      time: number;
      keepsCosts?: boolean;
    }
  /** Holds a wild print for confirmation, or with no `suspect`, clears it. */
  | { kind: 'suspect'; symbol: string; suspect?: Suspect }
  /** Puts back the price from before an unconfirmed print that was in use. */
  | { kind: 'withdrawal'; symbol: string; quote: Quote; today?: Today; amount?: number }
  | { kind: 'adjustment'; adjustment: Adjustment }
  | { kind: 'price-doubts'; symbol: string; doubts: readonly PriceDoubt[] }
  /** The next price contradicted the split of this date. With no date, the doubt ends. */
  | { kind: 'split-doubt'; symbol: string; date?: IsoDate }
  | { kind: 'depth'; depths: Entries<DepthChange> }
  | { kind: 'trade'; trade: BookedTrade }
  /** A version of a trade that arrived after a newer version. */
  | { kind: 'late-version'; trade: BookedTrade }
  | ({ kind: 'position' } & Statement)
  /** A trade that was rejected because a position statement may or may not include it. */
  | { kind: 'doubtful-trade'; book: string; symbol: string; quantity: number }
  /** A trade that was rejected as too old. Its id is remembered. */
  | { kind: 'old-trade'; id: string }
  | { kind: 'close'; by?: string; time?: number }
  | { kind: 'open'; day: OpenDay; time: number; missed?: readonly IsoDate[] }
  | { kind: 'fits'; fits: Entries<RefitOutcome> }
  /** These slow measures run at this frame, and their results count at once. */
  | { kind: 'slow-measures'; ids: readonly string[]; time: number }
  /** These slow measures start in the background, each with the time from which it will count. */
  | { kind: 'slow-starts'; ends: Entries<number>; time: number }
  | { kind: 'slow-ends'; ids: readonly string[] }
  /** How often, and in which hours, the feed and each factor tick. Staleness is judged by it. */
  | { kind: 'rhythms'; feed: Feed; rhythms: Entries<Rhythm>; runs: Entries<readonly Interval[]> }
  /** These factors had no price on a day when they should have had one. */
  | { kind: 'missed-close'; symbols: readonly string[] }
  | { kind: 'staleness'; stale: Entries<boolean> }
  /** Starts a limit's temporary increase, or with no `until`, ends it. */
  | { kind: 'increase'; id: string; until?: number }
  /** Changes nothing, but makes a frame, so that workers see time pass. */
  | { kind: 'heartbeat' }
  /** There is no room for more unused symbols, so their ticks are ignored until the next close. */
  | { kind: 'full' }
  | ({ kind: 'forget' } & Forgotten)
  | { kind: 'acknowledge'; acknowledgement: Acknowledgement }
  | { kind: 'propose'; proposal: Proposal }
  | {
      kind: 'proposal-end';
      id: string;
      outcome: 'approved' | 'rejected' | 'expired' | 'outdated';
      reason?: string;
    }
>;

/** What nobody uses any longer, and is dropped to make room. */
export interface Forgotten {
  readonly symbols: readonly string[];
  readonly books: readonly string[];
}

export interface OpenDay extends Day {
  readonly previous: Day;
  /**
   * Valuation time moves on in steps of this length. Left out, as in format 1, it moves with every
   * frame. It is stored because the cost of a trade with no price follows from it.
   */
  readonly valuationStepMs?: number;
}

/** The ticks of all factors, taken together. */
export interface Feed {
  /** The time of the newest tick. */
  readonly lastTick: number;
  /** By the times at which ticks arrived, on the wall clock only. */
  readonly rhythm?: Rhythm;
  /** How many sampled ticks in a row were of a factor that had ticked just before. */
  readonly repeats: number;
}

/** Past closes, oldest first. Each symbol has one entry for each day, null where it has no quote. */
export interface History {
  readonly days: readonly Day[];
  readonly closes: Entries<readonly (number | null)[]>;
  /** Only from price files. An empty list is the user's word that the symbol's closes are right. */
  readonly doubts?: Entries<readonly PriceDoubt[]>;
}

export interface GivenEstimates {
  readonly prices: Entries<number>;
  readonly volatilities: Entries<number>;
  /** A valid matrix, in the order of `volatilities`. */
  readonly correlations: readonly (readonly number[])[];
  readonly time: number;
}

type TermsOf<Event> = Event extends unknown
  ? Omit<Event, 'symbol' | 'time' | keyof Signature>
  : never;

/** A split, a dividend or a roll. */
export interface Adjustment {
  readonly symbol: string;
  readonly terms: TermsOf<AdjustmentEvent>;
  readonly date: IsoDate;
  readonly time: number;
  /** False if `time` is the pipeline's, and so all that is already booked came before it. */
  readonly dated: boolean;
}

export interface BookedTrade {
  readonly id: string;
  readonly version: number;
  readonly book: string;
  readonly symbol: string;
  /** 0 once cancelled. */
  readonly quantity: number;
  readonly price?: number;
  /** As the trade stated them. */
  readonly attributes?: Attributes;
  readonly time: number;
  /** False if `time` is the pipeline's. Such a trade is newer than any position before it. */
  readonly dated: boolean;
}

/** How much of a stated holding has these attributes. */
export interface StatedPart {
  readonly symbol: string;
  readonly quantity: number;
  readonly attributes: Attributes;
}

/** A `position` event, or a `positions` event if it is `whole`. */
export interface Statement {
  readonly book: string;
  readonly holdings: Entries<number>;
  /** If it has these, it states the holdings' attributes as well. */
  readonly parts?: readonly StatedPart[];
  readonly whole: boolean;
  readonly time: number;
  readonly dated: boolean;
  /** By symbol, a later time up to which it includes the booked trades, as some clock was off. */
  readonly includesUpTo?: Entries<number>;
}

/** The outcome of the refit due once `closeCount` days had closed. */
export interface RefitOutcome {
  readonly closeCount: number;
  /** The last good fit, which may be an older one. With none, the factor runs on EWMA. */
  readonly model?: VarianceModel;
  readonly fault?: string;
}

/** Only the shard that owns the book knows whether the incident is open, so it may yet refuse. */
export interface Acknowledgement extends Pick<Rejection, 'source' | 'input'> {
  readonly incident: string;
  readonly limit: string;
  readonly book: string;
  readonly by: string;
  readonly note?: string;
}

export interface LastClose {
  readonly date: IsoDate;
  readonly frame: number;
  /** Missing from what format 2 and earlier stored. */
  readonly start?: DayStart;
}

/** What a day's P&L was measured from, which its close overwrites. */
export interface DayStart {
  /** Days since 1970. */
  readonly referenceDay: number;
  /** By each factor's index. Null if it had no price. */
  readonly references: readonly (number | null)[];
  readonly dividends: Entries<number>;
  /** Each instrument's calibration as it stood at the bell. */
  readonly calibrations: Entries<Calibration>;
}
