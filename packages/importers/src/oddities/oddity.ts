import type { FactorDefinition, IsoDate } from '@tailrace/basics';
import type { History } from '@tailrace/state';
import type { Needs } from '../desk/needs.ts';
import type { StatedHolding } from '../positions/holdings.ts';
import type { PriceFile } from '../prices/price-file.ts';

export interface Loaded {
  readonly files: readonly PriceFile[];
  readonly history: History;
  readonly holdings: readonly StatedHolding[];
  readonly needs: Needs;
  /** False for files alone, whose currencies and exchange rates are worked out from them. */
  readonly hasDesk: boolean;
}

type OddityKind =
  | 'gap'
  | 'flat'
  | 'spike'
  | 'split'
  | 'short'
  | 'infrequent'
  | 'returns'
  | 'yield'
  | 'fx'
  | 'currency'
  | 'value'
  | 'unpriced';

/** Something in the data that looks wrong, though it can be read. */
export interface Oddity {
  readonly kind: OddityKind;
  readonly symbol?: string;
  /** When it ends, unless it is about the whole series. */
  readonly date?: IsoDate;
  readonly message: string;
  /** The figures say as much themselves, so only `check` need mention it. */
  readonly isMinor?: boolean;
}

/** One symbol's closes, oldest first and without the gaps. */
export interface Quotes {
  readonly symbol: string;
  readonly dates: readonly IsoDate[];
  readonly prices: readonly number[];
  /** Undefined if the desk does not declare it. */
  readonly factor?: FactorDefinition;
  /** A currency, `$` or `%`, if its file says. */
  readonly unit?: string;
}

export function median(values: readonly number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1] ?? NaN;
}

/** Enough digits to find it in the file. */
export function shown(value: number): number {
  return Number(value.toPrecision(7));
}
