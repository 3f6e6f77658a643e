// How figures read to a person. One that is missing reads n/a, never 0.
import { inLimitUnit, type LimitUnit } from '@tailrace/events';

export type Figure = number | null | undefined;

/** Money of this size is shown without decimals. */
export const WHOLE_FROM = 10_000;

/** In much of the world 1.234 is a thousand and more, so a ticket refuses it, and takes 1.2340. */
export const DOT_MAY_GROUP = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;

const MISSING = 'n/a';
const WHOLE = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0, signDisplay: 'negative' });
const SMALL = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 5 });
const FRACTION = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 4 });
const PERCENT = new Intl.NumberFormat('en-US', {
  style: 'percent',
  maximumFractionDigits: 2,
  signDisplay: 'negative',
});

export function isKnown(figure: Figure): figure is number {
  return Number.isFinite(figure);
}

export function money(amount: Figure): string {
  if (!isKnown(amount)) return MISSING;
  // Rounding first turns the dust of a perfect hedge into a plain 0.
  return Math.abs(amount) >= WHOLE_FROM
    ? WHOLE.format(amount)
    : SMALL.format(Math.round(amount * 100) / 100 + 0);
}

/** A limit's figure or `max`: money, unless the limit has a unit. */
export function limitFigure(value: Figure, unit: LimitUnit): string {
  return isKnown(value) ? inLimitUnit(value, unit, money) : MISSING;
}

/** A quantity. Unlike money it can matter below a hundredth, as 0.004 of a bitcoin does. */
export function units(quantity: Figure): string {
  if (!isKnown(quantity) || Math.abs(quantity) >= 1) return money(quantity);
  return FRACTION.format(Math.round(quantity * 1e8) / 1e8 + 0);
}

/**
 * A size that is offered for entry: a largest size, a hedge or a cure. It has every digit, since a
 * rounded size was never tested, and no separators, so that it can be pasted into a ticket.
 */
export function offeredSize(quantity: Figure): string {
  if (!isKnown(quantity)) return MISSING;
  const text = String(quantity);
  return DOT_MAY_GROUP.test(text) ? `${text}0` : text;
}

/** A change, with its plus sign. */
export function signed(value: number, format = money): string {
  const text = format(value);
  return value > 0 && text !== '0' ? `+${text}` : text;
}

export function percent(fraction: Figure): string {
  return isKnown(fraction) ? PERCENT.format(fraction) : MISSING;
}

/** A whole percentage, for the use of a limit or a part of a total. */
export function share(fraction: Figure): string {
  return percent(isKnown(fraction) ? Math.round(100 * fraction) / 100 : null);
}

export function ratio(value: Figure, decimals = 2): string {
  if (!isKnown(value)) return MISSING;
  const scale = 10 ** decimals;
  return (Math.round(scale * value) / scale + 0).toFixed(decimals);
}

export function count(value: Figure): string {
  return isKnown(value) ? WHOLE.format(value) : MISSING;
}

export const UNITS = { money, units, percent, share, ratio, count } as const;
export type DisplayUnit = keyof typeof UNITS;
