// What a row's own figures say, before any of ours.
import { majorOf } from '../cells/currencies.ts';
import type { StatedHolding } from '../positions/holdings.ts';
import type { StatementDate } from './past-market.ts';
import { about, isWithin, scaled, type Span } from './span.ts';

/** An amount of money that a row states for one unit, without its sign. */
export interface Amount {
  readonly each: number;
  readonly currency?: string;
  /** How far rounding may have moved `each`. */
  readonly slack: number;
}

/** Contract sizes, and prices per 100. Other ratios are more likely an exchange rate or a split. */
const MULTIPLIERS = [
  0.01, 0.1, 0.5, 2, 5, 10, 20, 25, 50, 100, 200, 250, 500, 1000, 2000, 2500, 5000, 10_000, 12_500,
  15_000, 20_000, 25_000, 37_500, 40_000, 42_000, 50_000, 62_500, 100_000, 112_000, 125_000,
  500_000, 1_000_000, 12_500_000,
];

export const PER_HUNDRED = 0.01;

/** A bond's value may include up to a year's interest. */
export const ACCRUED_MAX = 0.08;

/** A minor unit is 100 times off, give or take what a price does between an export and the last close. */
const HUNDREDFOLD = { min: 30, max: 300 };

/** A value and the price beside it may be from slightly different moments. */
const ARITHMETIC_GAP = 0.002;

/** Whether the row has a quantity, and a figure to check it by. A zero is a blank. */
export function hasFigures({
  quantity,
  price,
  value,
  localValue,
  notional,
}: StatedHolding): boolean {
  return Boolean(quantity && (price || value || localValue || notional));
}

export function whenOf({ asOf }: StatedHolding): StatementDate {
  return asOf ?? 'lately';
}

/** The value in the instrument's own currency comes first, as no exchange rate blurs it. */
export function valueIn(row: StatedHolding): Amount | undefined {
  return perUnit(row, row.localValue, row.currency) ?? perUnit(row, row.value, row.valueCurrency);
}

export function notionalIn(row: StatedHolding): Amount | undefined {
  return perUnit(row, row.notional, row.valueCurrency);
}

function perUnit(row: StatedHolding, amount?: number, currency?: string): Amount | undefined {
  if (!row.quantity || !amount) return undefined;
  const units = Math.abs(row.quantity);
  const rounding = Number.isInteger(amount) ? 0.5 : 0.005;
  return { each: Math.abs(amount) / units, currency, slack: rounding / units };
}

/** How far a price that is shown to the cent may be from the one that the value was worked out with, as a share. */
export function roundingOf(price: number): number {
  const cents = Math.abs(price) * 100;
  return Math.abs(cents - Math.round(cents)) < 1e-6 ? 0.5 / cents : 0.001;
}

/**
 * The currencies that an amount may be in. One column often labels the price and the value alike,
 * though the value is in pounds beside pence, or in the account's currency.
 */
export function currenciesOf(
  label: string | undefined,
  row: StatedHolding,
  quoted: string,
  home: string,
): string[] {
  const own = label ?? quoted;
  const isLoose = label === undefined || label === row.currency;
  return [...new Set([own, majorOf(own), ...(isLoose ? [home] : [])])];
}

/** The usual multipliers by which one point, worth `point`, comes to the amount. */
export function multipliersFitting({ each, slack }: Amount, point: Span): number[] {
  return MULTIPLIERS.filter((multiplier) => {
    const { low, high } = scaled(point, multiplier);
    const accrued = multiplier === PER_HUNDRED ? 1 + ACCRUED_MAX : 1;
    return isWithin(each, { low, high: high * accrued, closes: [] }, slack);
  });
}

/** The prices that the row's value may have been worked out with. */
export function statedPrice(price: number): Span {
  return about(Math.abs(price), ARITHMETIC_GAP + roundingOf(price));
}

/** Whether a figure is of the size of the close, or a hundred times off. `tens` is 10 for a unit of a thousandth. */
export function sizeBeside(
  figure: number,
  close: number,
  tens = 1,
): 'smaller' | 'same' | 'larger' | undefined {
  const ratio = figure / close;
  const isHundred = (times: number): boolean =>
    times > tens * HUNDREDFOLD.min && times < tens * HUNDREDFOLD.max;
  if (isHundred(ratio)) return 'larger';
  if (isHundred(1 / ratio)) return 'smaller';
  return Math.max(ratio, 1 / ratio) <= HUNDREDFOLD.min ? 'same' : undefined;
}
