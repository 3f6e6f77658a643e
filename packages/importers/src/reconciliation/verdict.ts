// The one rule: where a row states its own price, value or notional, ours must agree with it, allowing
// for the market's move. Otherwise the row must show why, or it is withheld from the figures.
import { dateOfDay, inMajorUnits, type WithheldCause } from '@tailrace/basics';
import { majorOf } from '../cells/currencies.ts';
import { shown } from '../oddities/oddity.ts';
import type { StatedHolding } from '../positions/holdings.ts';
import { setting } from '../reading.ts';
import { isDated, type StatementMarket, type StatementDate } from './past-market.ts';
import {
  ACCRUED_MAX,
  currenciesOf,
  multipliersFitting,
  notionalIn,
  PER_HUNDRED,
  roundingOf,
  statedPrice,
  valueIn,
  whenOf,
  type Amount,
} from './row-figures.ts';
import { about, converted, isAtClose, isWithin, overlaps, scaled, type Span } from './span.ts';
import type { UnitWorth, Units } from './units.ts';

/** The row is held under another name, which nothing prices. */
export interface Withheld {
  readonly status: 'withheld';
  readonly cause: WithheldCause;
  readonly message: string;
  /** In place of the row's own. */
  readonly quantity?: number;
  /** The row may have agreed with the closes of an earlier day. */
  readonly isOutdated?: boolean;
}

export type RowVerdict =
  | Readonly<{ status: 'agrees' | 'unchecked' }>
  | Readonly<{ status: 'corrected'; quantity: number; message: string }>
  | Readonly<{ status: 'unpriced'; message: string }>
  | Withheld;

export const UNCHECKED: RowVerdict = { status: 'unchecked' };
const AGREES: RowVerdict = { status: 'agrees' };

/** A row's value may be worked out from a last trade, and its price be a mid. */
const ROW_GAP = 0.01;

/** 3-for-2 is left out: a wrong currency or a fall of a third looks too much like it. */
const SPLITS = [2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50];
/** A split is believed only if it takes the row's price this near a close of its date. */
const SPLIT_GAP = 0.015;

/** A future's profit cannot be this many times its notional. */
const PROFIT_RATIO_MAX = 1.5;

/** A contract may stay on a statement until it settles, and an undated statement may be a quarter old. */
const SETTLEMENT_DAYS = 5;
const UNDATED_DAYS = 92;

/** As a share. Chance all but never brings two figures this near. */
const TO_THE_CENT = 2e-6;

/** A forward's notional may be given at its strike, or at spot. */
const NOTIONAL_GAP = 0.15;

/** One row beside our own figures for one unit of it. */
interface Comparison {
  readonly row: StatedHolding;
  readonly unit: UnitWorth;
  readonly when: StatementDate;
  readonly home: string;
  readonly past: StatementMarket;
}

/** The row has a quantity, and some figure to check it by. */
export function verdictOn(row: StatedHolding, units: Units, past: StatementMarket): RowVerdict {
  const comparisonAt = (when: StatementDate): Comparison | undefined => {
    const unit = units.of(row.symbol, when);
    return unit && { row, unit, when, home: units.currency, past };
  };
  const now = comparisonAt(whenOf(row));
  if (!now) return expiredWithValue(row, units, past) ?? UNCHECKED;
  if (now.unit.kind === 'sensitivities' || now.unit.kind === 'pnl-vector') return UNCHECKED;

  const { series, price } = now.unit;
  const jump = series === undefined ? undefined : past.jumpSince(series, now.when);
  if (!jump && plainlyAgrees(now)) return AGREES;
  const fault = jump ? jumpFault(row, series!, jump) : faultIn(now);
  const quantity = isShortByValue(now) ? -row.quantity! : row.quantity!;
  const short = quantity === row.quantity ? [] : ['its negative value shows a short'];
  if (fault === undefined) {
    if (short.length > 0) return { status: 'corrected', quantity, message: short[0]! };
    return price ? AGREES : UNCHECKED;
  }

  const split = jump ? undefined : splitIn(now);
  if (split !== undefined) {
    const terms = split > 1 ? `${split}-for-1` : `1-for-${Math.round(1 / split)}`;
    const since = `its price of ${row.price!} shows a ${terms} split since ${row.asOf!}, so it is held as ${shown(quantity * split)}`;
    return {
      status: 'corrected',
      quantity: quantity * split,
      message: [...short, since].join(', and '),
    };
  }
  const ever = comparisonAt('ever');
  const fitsOlder = ever !== undefined && faultIn(ever) === undefined;
  const message = jump ? fault : `${fault}; ${adviceFor(now, fitsOlder)}`;
  // With no date and no price, a row shows its terms only while the closes of its day are the latest.
  const isOutdated = fitsOlder || (!isDated(now.when) && !row.price);
  return { status: 'withheld', cause: 'not reconciled', message, quantity, isOutdated };
}

/** The row's quantity is 0, or its market value is to size it. */
export function verdictWithoutQuantity(
  row: StatedHolding,
  units: Units,
  past: StatementMarket,
): RowVerdict {
  const { quantity, value = 0, price } = row;
  const isInDoubt = quantity === 0 ? Math.abs(value) >= 1 : Boolean(price);
  // Any day's price will do, since an old value is as good a size as a new one.
  const unit = isInDoubt ? units.of(row.symbol, 'ever') : undefined;
  if (unit?.kind !== 'equity') return UNCHECKED;
  const comparison = { row, unit, when: 'ever', home: units.currency, past };
  if (quantity !== 0 && pricesInOurUnit(comparison).length > 0) return UNCHECKED;
  const message =
    quantity === 0
      ? `it is said to be worth ${value}, but its quantity is 0; give the quantity in full, or empty it`
      : `${priceFault(comparison)}; if that is a cost or from before a split, head the column Cost price; if the row is another security, such as an option, give its terms`;
  return { status: 'withheld', cause: 'not reconciled', message, quantity: value };
}

export function cashOrShare(ticker: string): Withheld {
  const message = `it may be money, or the share ${ticker} that the prices have; write Cash for money, or give the share's price in a column headed Price`;
  return { status: 'withheld', cause: 'not reconciled', message };
}

/** A short cut for most rows: shares whose figures agree as they stand, in the currency of their closes. */
function plainlyAgrees({ row, unit: { kind, price: ours, point, currency } }: Comparison): boolean {
  const { quantity, value, price, localValue, valueCurrency = currency } = row;
  if (kind !== 'equity' || !ours || !value || localValue || valueCurrency !== currency)
    return false;
  const implied = value / quantity! / point;
  return price
    ? isWithin(price, ours) && Math.abs(implied - price) <= ROW_GAP * price
    : implied > 0 && isAtClose(implied, ours);
}

/** We value an expired contract at nothing, so a statement that still values it has other terms in mind. */
function expiredWithValue(
  row: StatedHolding,
  units: Units,
  past: StatementMarket,
): Withheld | undefined {
  const lastDay = units.instrument(row.symbol)?.lastDay;
  const when = whenOf(row);
  const daysMax = isDated(when) ? SETTLEMENT_DAYS : UNDATED_DAYS;
  if (lastDay === undefined || !row.value || !(past.dayOf(when) - lastDay > daysMax))
    return undefined;
  const message = `it is said to be worth ${row.value}, but it expired on ${dateOfDay(lastDay)}; correct its expiry, or remove the row`;
  return { status: 'withheld', cause: 'not reconciled', message, isOutdated: !isDated(when) };
}

/** How the row disagrees with us, if it does. */
function faultIn(comparison: Comparison): string | undefined {
  const { row, unit } = comparison;
  if (unit.kind === 'swap' || unit.kind === 'fx-forward') return faultInContract(comparison);
  const amount = sizeIn(comparison);
  const prices = unit.kind === 'cash' ? [] : pricesInOurUnit(comparison);
  const [price] = prices;
  if (!amount) {
    const isOff = Boolean(row.price) && unit.kind !== 'cash' && !price;
    return isOff ? priceFault(comparison) : undefined;
  }

  const isAt = (span: Span, test = isWithin): boolean =>
    worthsAt(span, amount, comparison)?.some((worth) => test(amount.each, worth, amount.slack)) ??
    true;
  if (!price) {
    if (!unit.price) return undefined;
    if (isAt(unit.price)) return currencyFault(comparison, amount, unit.price);
    return row.price ? priceFault(comparison) : valueFault(comparison, amount, unit.price);
  }
  // The row's own price is the sharper test: it shows an exchange rate that the market's range would hide.
  if (prices.some((each) => isAt(each))) return undefined;
  const isPriceAside = unit.price && isAt(unit.price, (each, worth) => isAtClose(each, worth));
  return isPriceAside ? undefined : valueFault(comparison, amount, price);
}

/** A near exchange rate hides within the market's move, unless it gives the row's value to the cent. */
function currencyFault(comparison: Comparison, amount: Amount, price: Span): string | undefined {
  const { unit, when, past } = comparison;
  if (unit.kind !== 'equity' || when === 'ever') return undefined;
  const isAt = (span: Span, gap?: number): boolean =>
    worthsAt(span, amount, comparison)?.some((worth) => isAtClose(amount.each, worth, gap)) ??
    false;
  if (isAt(price)) return undefined;
  const other = past.linkedTo(unit.currency).find((currency) => {
    const rate = past.rate(currency, unit.currency, when);
    return rate && isAt(converted(price, rate), TO_THE_CENT);
  });
  return (
    other &&
    `${valueFault(comparison, amount, price)}, and closes in ${other} would give it exactly`
  );
}

/** The row's figure for the size of one unit. A future's value counts only if it cannot be a profit. */
function sizeIn(comparison: Comparison): Amount | undefined {
  const { row, unit } = comparison;
  const value = valueIn(row);
  // An option's notional follows many conventions.
  if (unit.kind !== 'future')
    return value ?? (unit.kind === 'equity' ? notionalIn(row) : undefined);
  if (row.notional || !value) return notionalIn(row);

  const price = row.price ? statedPrice(row.price) : undefined;
  const worths = unit.price && worthsAt(unit.price, value, comparison);
  const isNotional =
    worths?.some((worth) => isWithin(value.each, worth)) === true ||
    worths?.every(({ high }) => value.each > PROFIT_RATIO_MAX * high) === true ||
    (price &&
      multipliersFitting(value, price).some((each) =>
        isAtClose(value.each, scaled(price, each), 1e-6),
      ));
  return isNotional ? value : undefined;
}

/** Each reading of the row's price, in the unit of our closes, that agrees with them. With no closes, it is taken as it is. */
function pricesInOurUnit({ row, unit, when, home, past }: Comparison): Span[] {
  if (!row.price) return [];
  const stated = about(row.price, ROW_GAP + roundingOf(row.price));
  const ours = unit.price;
  if (!ours) return [stated];
  // The label beside a price may be the account's, or pounds for pence.
  const labels = new Set([unit.currency, row.currency ?? home, majorOf(unit.currency), home]);
  const written = about(row.price, roundingOf(row.price));
  return [...labels]
    .flatMap((label) => past.rate(label, unit.currency, when) ?? [])
    .filter((rate) => overlaps(converted(written, rate), ours))
    .map((rate) => converted(stated, rate));
}

/** What one unit is worth at a price, in each currency that the amount may be in. Undefined if no rate is known. */
function worthsAt(price: Span, amount: Amount, comparison: Comparison): Span[] | undefined {
  const { row, unit, home } = comparison;
  const { low, high, closes } = scaled(price, unit.point);
  // Some statements include a bond's accrued interest in its value, and some do not.
  const isPerHundred = unit.kind === 'equity' && unit.point === PER_HUNDRED;
  const accrued = unit.kind === 'bond' || isPerHundred ? ACCRUED_MAX : 0;
  const local: Span =
    high < 0
      ? { low: -high, high: -low, closes: closes.map(Math.abs) }
      : { low, high: high + accrued, closes };
  const worths = currenciesOf(amount.currency, row, unit.currency, home).flatMap((currency) =>
    ratesTo(currency, comparison).map((rate) => converted(local, rate)),
  );
  return worths.length > 0 ? worths : undefined;
}

function ratesTo(currency: string, { row, unit, when, past }: Comparison): Span[] {
  const rate = past.roughRate(unit.currency, currency, when);
  if (rate || !row.exchangeRate || currency !== row.valueCurrency) return rate ? [rate] : [];
  const { share } = inMajorUnits(unit.currency);
  return [row.exchangeRate, 1 / row.exchangeRate].map((each) => about(each * share, ROW_GAP));
}

/** A swap's or a forward's row gives what it is worth, with its sign, or else its notional. */
function faultInContract(comparison: Comparison): string | undefined {
  const { row, unit, home } = comparison;
  const amount = valueIn(row);
  if (!amount || !unit.price) return undefined;
  const signed = Math.sign((row.localValue || row.value!) * row.quantity!) * amount.each;
  const { low, high, closes } = scaled(unit.price, unit.point);
  const worth = {
    low: low + unit.offset,
    high: high + unit.offset,
    closes: [closes[0]! + unit.offset],
  };
  const rates = currenciesOf(amount.currency, row, unit.currency, home).flatMap((currency) =>
    ratesTo(currency, comparison),
  );
  const notional = about(Math.abs(unit.notional), NOTIONAL_GAP);
  const fits = (rate: Span): boolean =>
    isWithin(signed, converted(worth, rate), amount.slack) ||
    isWithin(amount.each, converted(notional, rate));
  if (rates.length === 0 || rates.some(fits)) return undefined;
  return `it is said to be worth ${shown(signed * row.quantity!)}, but its terms give ${rounded(worth.closes[0]! * row.quantity!)} ${unit.currency}`;
}

/** A positive quantity beside a negative value or notional. A contract's negative value is only a loss. */
function isShortByValue(comparison: Comparison): boolean {
  const { row, unit } = comparison;
  if (row.quantity! < 0 || unit.kind === 'swap' || unit.kind === 'fx-forward') return false;
  if ((row.price || unit.price?.closes[0] || 1) < 0) return false;
  const value = row.localValue || row.value;
  if (unit.kind === 'future') return (row.notional || (sizeIn(comparison) && value) || 0) < 0;
  return (value || (unit.kind === 'equity' && row.notional) || 0) < 0;
}

/**
 * The new shares for each old one, if a dated row is sound in itself and exactly one split takes its price
 * to the close of its date. If a currency does so too, the risk would differ, so neither is chosen.
 */
function splitIn(comparison: Comparison): number | undefined {
  const { row, unit, when, past } = comparison;
  const { price: ours, series } = unit;
  const [{ price }, value] = [row, valueIn(row)];
  if (!isDated(when) || series === undefined || !ours || !price || !value) return undefined;
  const worths = worthsAt(about(price, ROW_GAP + roundingOf(price)), value, comparison);
  if (!worths?.some((worth) => isWithin(value.each, worth, value.slack))) return undefined;

  const isCurrency = (other: string): boolean =>
    [past.rate(other, unit.currency, when), past.rate(unit.currency, other, when)].some(
      (rate) => rate && isWithin(price, converted(ours, rate)),
    );
  if (past.linkedTo(unit.currency).some(isCurrency)) return undefined;
  const dividends = past.dividendsSince(series, when);
  const [ratio, other] = SPLITS.flatMap((each) => [each, 1 / each]).filter((each) =>
    ours.closes.some((close) => {
      const gap = price / each / close;
      return gap >= 1 - SPLIT_GAP && gap <= dividends + SPLIT_GAP;
    }),
  );
  return other === undefined ? ratio : undefined;
}

function priceFault({ row, unit, when }: Comparison): string {
  const ours = `${rounded(unit.price!.closes[0]!)} ${unit.currency}`;
  return `its price is said to be ${shown(row.price!)}, but ours ${isDated(when) ? `on ${when} was` : 'is'} ${ours}`;
}

function valueFault({ row, unit }: Comparison, amount: Amount, price: Span): string {
  const units = Math.abs(row.quantity!);
  const [close] = price.closes as [number];
  const stated = `${shown(amount.each * units)}${amount.currency ? ` ${amount.currency}` : ''}`;
  const times = unit.point === 1 ? '' : ` × ${unit.point}`;
  return `it is said to come to ${stated}, but ${units} × ${rounded(close)}${times} is ${rounded(units * close * unit.point)} ${unit.currency}`;
}

function jumpFault(
  { asOf }: StatedHolding,
  series: string,
  { from, to }: { from: number; to: number },
): string {
  return (
    `since ${asOf!} its closes go from ${shown(from)} to ${shown(to)} in a day, as a split would make them, ` +
    `so its quantity may be out of date; give adjusted closes, or if the move is real, ${setting('trust', series)}`
  );
}

function adviceFor({ row, unit, when }: Comparison, fitsOlder: boolean): string {
  const advice = [
    ...(row.price && !valueIn(row) ? ['if that is what it cost, head the column Cost price'] : []),
    ...(isDated(when) ? [] : ['if the statement is old, give its date in a column headed As of']),
  ];
  if (!fitsOlder || advice.length === 0) {
    const terms =
      unit.kind === 'equity' ? 'has a multiplier or another currency' : 'has other terms';
    advice.push(`if it ${terms}, declare that under \`instruments\` in a desk file`);
  }
  return advice.join('; ');
}

function rounded(value: number): number {
  return Number(value.toPrecision(6));
}
