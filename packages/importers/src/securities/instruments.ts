// From what the files state of a security to its definition. Terms that leave a doubt give an instrument
// that is unpriced, with the reason. Only a share, or something with prices of its own, is worth its price.
import { failure, success, type Result } from '@tailrace/basics';
import { REASON_LENGTH_MAX, type Instrument } from '@tailrace/pricing';
import { isCurrency } from '../cells/currencies.ts';
import { bond } from './bonds.ts';
import type { ClosingMarket } from './closing-market.ts';
import { faultIn, isOnFuture, parsed, type InstrumentEntry } from './entries.ts';
import { forward } from './forwards.ts';
import { future } from './futures.ts';
import { option } from './options.ts';
import type { StatedSecurity } from './securities.ts';
import type { SecurityKind, Term } from './terms.ts';

export interface MadeInstruments {
  readonly instruments: ReadonlyMap<string, Instrument>;
  /** The futures and options whose multiplier no row states. They are defined with a multiplier of 1 for now. */
  readonly withoutMultiplier: ReadonlySet<string>;
}

type Maker = (security: StatedSecurity, market: ClosingMarket) => Result<InstrumentEntry>;

const MAKERS: Record<SecurityKind, Maker> = {
  equity: share,
  cash,
  future,
  'fx-forward': forward,
  'zero-bond': bond,
  bond,
  swap,
  option,
  other: ({ terms }) => failure(terms.faults!.kind!),
};

/** Each instrument is added to the market's as it is made, since an option may be on a future in the same file. */
export function makeInstruments(
  securities: Iterable<StatedSecurity>,
  market: ClosingMarket,
): MadeInstruments {
  const rankOf = ({ terms: { kind = 'equity' } }: StatedSecurity): number =>
    kind === 'equity' ? 0 : kind === 'option' ? 2 : 1;
  const instruments = new Map<string, Instrument>();
  const withoutMultiplier = new Set<string>();

  for (const security of [...securities].sort((a, b) => rankOf(a) - rankOf(b))) {
    const { symbol, terms, attributes } = security;
    const entry = MAKERS[terms.kind ?? 'equity'](security, market);
    const made = entry.ok ? parsed(entry.value) : entry;
    const instrument = made.ok ? made.value : unpriced(made.reason);
    instruments.set(symbol, { ...instrument, ...(attributes && { attributes }) });
    market.source.instruments.set(symbol, instrument);
    if (entry.ok && made.ok && lacksMultiplier(security, entry.value, market))
      withoutMultiplier.add(symbol);
  }
  return { instruments, withoutMultiplier };
}

export function unpriced(reason: string): Instrument {
  return { kind: 'unpriced', reason: reason.slice(0, REASON_LENGTH_MAX) };
}

/** An option on a future takes the future's. */
function lacksMultiplier(
  { terms }: StatedSecurity,
  entry: InstrumentEntry,
  market: ClosingMarket,
): boolean {
  if ((terms.kind !== 'future' && terms.kind !== 'option') || entry.multiplier) return false;
  return !isOnFuture(entry.underlying as string | undefined, market) || terms.kind === 'future';
}

function share(security: StatedSecurity, market: ClosingMarket): Result<InstrumentEntry> {
  const { symbol, terms, currency } = security;
  const fault = faultIn(security, {}, ['multiplier']);
  if (fault !== undefined) return failure(fault);
  // A broker's Underlying for a depositary receipt is the foreign share, which has another price.
  const isOnAnother =
    security.isInMaster && !market.hasPrices(symbol) && terms.underlying !== symbol;
  const underlying = isOnAnother ? terms.underlying : undefined;
  return success({ kind: 'equity', currency, multiplier: terms.multiplier, underlying });
}

function cash(security: StatedSecurity): Result<InstrumentEntry> {
  const { symbol, currency } = security;
  const fault = faultIn(security, {}, []);
  if (fault !== undefined) return failure(fault);
  return success({ kind: 'cash', currency: isCurrency(symbol) ? symbol : currency });
}

function swap(security: StatedSecurity): Result<InstrumentEntry> {
  const { currency, terms } = security;
  const { side, start, frequency, floatFrequency, dayCount, floatDayCount, reset, fixing, curve } =
    terms;
  const kept = { start, frequency, floatFrequency, dayCount, floatDayCount, reset, fixing, curve };
  const needed = { side: 'Pay/Receive', coupon: 'Fixed rate', expiry: 'Maturity' };
  const fault = faultIn(security, needed, Object.keys(kept) as Term[]);
  if (fault !== undefined) return failure(fault);
  const [fixedRate, maturity] = [terms.coupon, terms.expiry];
  return success({ kind: 'swap', currency, side, fixedRate, maturity, ...kept });
}
