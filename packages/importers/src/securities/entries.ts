// What every kind needs, on the way from stated terms to an entry of a desk file's `instruments`.
import {
  check,
  dayNumber,
  describeProblem,
  failure,
  success,
  type IsoDate,
  type Result,
} from '@tailrace/basics';
import { instrumentSchema, type Instrument } from '@tailrace/pricing';
import { isCurrency } from '../cells/currencies.ts';
import { listedCurrencies } from '../cells/listings.ts';
import type { DatedClose, ClosingMarket } from './closing-market.ts';
import type { SecurityRow, StatedSecurity } from './securities.ts';
import { FRACTION_DIGITS } from './term-cells.ts';
import type { Term } from './terms.ts';

/** An entry of a desk file's `instruments`. */
export type InstrumentEntry = Readonly<Record<string, unknown>>;

export function parsed(entry: InstrumentEntry): Result<Instrument> {
  const stated = Object.entries(entry).filter(([, value]) => value !== undefined);
  const checked = check(instrumentSchema, Object.fromEntries(stated));
  return checked.ok ? checked : failure(`its ${describeProblem(checked.problems[0]!)}`);
}

export function isOnFuture(underlying: string | undefined, { source }: ClosingMarket): boolean {
  return underlying !== undefined && source.instruments.get(underlying)?.kind === 'future';
}

/** The first fault in a term that the kind uses, or else the terms that it needs and lacks. */
export function faultIn(
  { terms }: StatedSecurity,
  needed: Partial<Record<Term, string>>,
  optional: readonly Term[],
): string | undefined {
  const names = Object.keys(needed) as Term[];
  const fault = ['kind' as const, ...names, ...optional]
    .map((term) => terms.faults?.[term])
    .find(Boolean);
  const lacking = names.filter((term) => terms[term] === undefined).map((term) => needed[term]!);
  if (fault !== undefined || lacking.length === 0) return fault;
  return `no row gives this ${terms.kind!}'s ${lacking.join(' or ')}; add a column headed so`;
}

/** The row's, or else the one that the underlying is known to be quoted in. A pair decides its own. */
export function contractCurrency(
  { currency }: StatedSecurity,
  underlying: string | undefined,
  market: ClosingMarket,
): string | undefined {
  const { factors, instruments, units } = market.source;
  if (underlying === undefined) return currency;
  if (factors.get(underlying)?.kind === 'fx') return undefined;
  const terms = instruments.get(underlying);
  const declared = terms && 'currency' in terms ? terms.currency : undefined;
  const unit = units.get(underlying);
  const [listed] = listedCurrencies(underlying, () => market.closeOf(underlying)?.price);
  return currency ?? declared ?? (unit && unit !== '$' && unit !== '%' ? unit : listed);
}

/** To the digits that `percent` keeps, so that a second run on the same file changes nothing. */
export function rounded(fraction: number): number {
  return Number(fraction.toFixed(FRACTION_DIGITS)) + 0;
}

/** A long weekend. Against older closes of its factors, a price would imply the wrong amount. */
const CLOSE_AGE_DAYS_MAX = 4;

/** The last close of the instrument's own series, or else its row's price at the close of the row's date. */
export function quoteOf(
  { price, asOf }: SecurityRow,
  series: string | undefined,
  market: ClosingMarket,
): Result<DatedClose> | undefined {
  const own = series === undefined ? undefined : market.closeOf(series);
  if (own) return success(own);
  const stated = asOf ?? market.lastDate;
  if (!price || stated === undefined) return undefined;
  const date = market.closingDate(stated);
  if (date !== undefined && dayNumber(stated) - dayNumber(date) <= CLOSE_AGE_DAYS_MAX)
    return success({ date, price });
  return failure(`its price is of ${stated}, and the prices have no close near that day; add them`);
}

export function isCurrent(
  factor: string,
  asOf: IsoDate | undefined,
  market: ClosingMarket,
): boolean {
  if (market.lastDate === undefined) return false;
  return [market.lastDate, asOf && market.closingDate(asOf)].every((date) => {
    const close = date && market.closeOf(factor, date);
    return !date || (!!close && dayNumber(date) - dayNumber(close.date) <= CLOSE_AGE_DAYS_MAX);
  });
}

export function hasExpired(
  terms: Instrument,
  { lastDate }: Pick<ClosingMarket, 'lastDate'>,
): boolean {
  const last =
    'maturity' in terms ? terms.maturity.day : 'expiry' in terms ? terms.expiry : undefined;
  return last !== undefined && lastDate !== undefined && last <= dayNumber(lastDate);
}

/** EUR/USD, EURUSD or EUR.USD, alone or in a longer name. */
export function pairIn(text: string): [string, string] | undefined {
  const pairs = text.toUpperCase().matchAll(/(?<![A-Z])(?=([A-Z]{3})[/._ -]?([A-Z]{3})(?![A-Z]))/g);
  const found = [...pairs].find(([, base, quote]) => isCurrency(base!) && isCurrency(quote!));
  return found && [found[1]!, found[2]!];
}
