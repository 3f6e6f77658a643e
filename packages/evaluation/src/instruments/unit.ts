// One unit of an instrument, priced now and at other points.
import type { Result } from '@tailrace/basics';
import type { Greeks, Holdable, Pricer } from '@tailrace/pricing';
import type { Mark } from '@tailrace/state';
import type { InstrumentId } from '../ids.ts';
import type { LiveFactor } from '../market/live-factor.ts';
import type { FactorRecord } from '../market/live-market.ts';

/** An instrument at one frame. It stands for as long as its `inputs` and its `day` do. */
export interface Unit {
  readonly id: InstrumentId;
  readonly symbol: string;
  /** Undefined if its terms cannot be resolved. */
  readonly instrument: Holdable | undefined;
  /** One for each of the instrument's factors, and then for each market price that it rests on. */
  readonly inputs: readonly (FactorRecord | undefined)[];
  readonly day: number;
  /** Undefined while a factor has no price. */
  readonly mark: Mark | undefined;
  /** Why it is left out of the risk figures, if it is. */
  readonly priced: Result<Priced>;
}

/** One unit of an instrument whose every factor has a price and a volatility. */
export interface Priced {
  readonly id: InstrumentId;
  readonly symbol: string;
  readonly instrument: Holdable;
  readonly pricer: Pricer;
  readonly factors: readonly LiveFactor[];
  readonly value: number;
}

/** What one unit adds to a portfolio's totals. It needs a price, but no volatility. */
export interface Valued extends Mark, Greeks {
  /** An option's delta, and anything else's notional, which for a share or cash is its value. */
  readonly exposure: number;
  readonly isExpired: boolean;
}
