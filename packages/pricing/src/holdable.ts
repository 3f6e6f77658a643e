import { success, type Entries, type Result } from '@tailrace/basics';
import { constant, ZERO } from './combinators.ts';
import { sum } from './compose.ts';
import type { PricingContext } from './context.ts';
import { converted } from './currencies.ts';
import { localInstrument, type Instrument } from './kinds.ts';
import type { Cost, LocalInstrument, Pricer, Valuation } from './pricer.ts';

/** An instrument in the desk's currency. */
export interface Holdable {
  readonly symbol: string;
  /** The symbols that it asks `Valuation.implied` for: its own, and its underlying future's. */
  readonly impliedFrom: readonly string[];
  /** All that it can depend on, on any day, FX included. */
  readonly factors: readonly string[];
  /** From this close on it is worth 0 and has no risk. */
  readonly lastDay?: number;
  /** Nothing is paid for it, and its P&L stays in its own currency until the close. */
  readonly settlesDaily: boolean;
  /** `unit` ignores the valuation. */
  readonly isStatic: boolean;
  /** The factor or the futures curve that an option is written on. */
  readonly underlying?: string;
  /** The dated P&L of one unit, oldest first. Its running sum is the level of the one factor. */
  readonly pnlVector?: Entries<number>;
  /** Its factors are only those needed on that day. It excludes what is paid by then. */
  unit(at: Valuation): Pricer;
  /** An amount of its own currency. */
  cash(amount: number): Pricer;
  /** One unit together with such an amount. */
  unitWithCash(at: Valuation, amount: number): Pricer;
  cost(at: Valuation): Cost;
  /** The cash that one unit pays on the dates in (after, upTo], if any. */
  paidOut(after: number, upTo: number, at: Valuation): Pricer | undefined;
  /** The two parts of the above, which the Greeks and a future's unsettled P&L keep apart. */
  readonly local: LocalInstrument;
  readonly conversion: Pricer | undefined;
}

const UNKNOWN = constant(NaN);

/** Resolves an instrument's terms, or says which curve, rate or factor is missing or ambiguous. */
export function holdable(
  symbol: string,
  terms: Instrument,
  context: PricingContext,
): Result<Holdable> {
  const resolved = localInstrument(symbol, terms, context);
  if (!resolved.ok) return resolved;
  const local = resolved.value;
  const rate = context.currencies.rate(local.currency ?? context.deskCurrency);
  if (!rate.ok) return rate;

  const conversion = rate.value;
  const { lastDay = Infinity } = local;
  const alive = (at: Valuation): Pricer =>
    local.lacks?.(at) === undefined ? local.unit(at) : UNKNOWN;
  const unit = (at: Valuation): Pricer =>
    at.day >= lastDay ? ZERO : converted(alive(at), conversion);
  let kept: Pricer | undefined;
  return success({
    symbol,
    impliedFrom: [local.quotation && symbol, local.quotedUnderlying].flatMap((name) => name ?? []),
    factors: [...new Set([...local.factors, ...(conversion?.factors ?? [])])],
    lastDay: local.lastDay,
    settlesDaily: local.settlesDaily ?? false,
    isStatic: local.isStatic ?? false,
    underlying: local.underlying,
    pnlVector: local.pnlVector,
    unit: local.isStatic ? (at) => (kept ??= unit(at)) : unit,
    cash: (amount) => converted(constant(amount), conversion),
    unitWithCash: (at, amount) =>
      converted(sum(at.day >= lastDay ? ZERO : alive(at), constant(amount)), conversion),
    cost: (at) => {
      const { point, offset } = local.cost(at);
      return { point: converted(point, conversion), offset: converted(offset, conversion) };
    },
    paidOut: (after, upTo, at) => {
      const until = Math.min(upTo, lastDay);
      const paid = after < until ? local.paidOut?.(after, until, at) : undefined;
      return paid && converted(paid, conversion);
    },
    local,
    conversion,
  });
}
