// From an instrument's market price to the one input that makes its model agree.
import { failure, isInPercent, success, type Result } from '@tailrace/basics';
import type { Holdable } from './holdable.ts';
import { valueAt, varied, type Quotation, type Valuation } from './pricer.ts';

/** A bond may be this far above its model's price, as a spread and then as a share of the price. */
const SPREAD_MIN = -0.1;
const RICHNESS_MAX = 0.02;
/** A price per 1 of face is a hundredth of the model's. Defaulted bonds seldom go as low as this. */
const BOND_SHARE_MIN = 0.02;
/** The most that a desk file may state. */
const VOLATILITY_MAX = 10;
/** Carry keeps a forward near a share or a currency. Gas and VIX contracts stray much further. */
const CARRIED_RATIO_MAX = 1.5;
const UNCARRIED_RATIO_MAX = 4;
/** In points for a rate or a spread, and in multiples of a price that can pass through zero. */
const PERCENT_BASIS_MAX = 5;
const SIGNED_BASIS_MAX = 10;

/** The model's price in the units of a trade's, with an amount implied. */
type PriceWith = (implied: number) => number;
type LevelOf = (factor: string) => number;

/**
 * The amount for `Valuation.implied` at which one unit is worth what a trade at `price` costs, or why
 * there is none. What `at` implies for the instrument itself is ignored, and for its underlying is used.
 */
export function impliedByPrice(
  { symbol, local, lastDay = Infinity }: Holdable,
  price: number,
  at: Valuation,
  levelOf: LevelOf,
): Result<number> {
  const { quotation } = local;
  if (!quotation) return failure('it takes no price of its own; send the prices of its factors');
  if (at.day >= lastDay) return failure('it has expired');
  const lack = local.lacks?.(at);
  if (lack !== undefined) return failure(lack);

  const withImplied = (amount: number): Valuation =>
    varied(at, { implied: (name) => (name === symbol ? amount : (at.implied?.(name) ?? 0)) });
  const priceWith: PriceWith = (amount) => modelPrice({ local }, withImplied(amount), levelOf);

  const model = priceWith(0);
  if (!Number.isFinite(model)) {
    const missing = local.factors.find((factor) => !Number.isFinite(levelOf(factor)));
    return failure(missing ? `${missing} has no price` : 'its factors give it no finite value');
  }
  switch (quotation.implies) {
    case 'spread':
      return impliedSpread(price, model, priceWith);
    case 'volatility':
      return impliedVolatility(
        price,
        model,
        priceWith,
        valueAt(quotation.inUse(withImplied(0)), levelOf),
      );
    case 'basis':
      return isBasisPossible(price, model, quotation)
        ? success(price - model)
        : failure(`${price} is too far from ${shown(model)}, the price that its factors give`);
  }
}

/** What the model gives, in the units of a trade's price. NaN if it cannot be valued. */
export function modelPrice(
  { local }: Pick<Holdable, 'local'>,
  at: Valuation,
  levelOf: LevelOf,
): number {
  if (local.lacks?.(at) !== undefined) return NaN;
  const { point, offset } = local.cost(at);
  return (valueAt(local.unit(at), levelOf) - valueAt(offset, levelOf)) / valueAt(point, levelOf);
}

/** The bounds are on the price, since a bond near maturity turns a few cents into any spread. */
function impliedSpread(price: number, model: number, priceWith: PriceWith): Result<number> {
  if (!(price > 0 && price >= BOND_SHARE_MIN * model)) {
    return failure(`${price} is too low for a price per 100: its curve gives ${shown(model)}`);
  }
  if (price > (1 + RICHNESS_MAX) * priceWith(SPREAD_MIN)) {
    return failure(`${price} is too high for any spread: its curve gives ${shown(model)}`);
  }
  return success(root((spread) => price - priceWith(spread), price - model, price));
}

function impliedVolatility(
  price: number,
  model: number,
  priceWith: PriceWith,
  inUse: number,
): Result<number> {
  if (!(price > 0)) return failure(`an option's price must be above 0, and ${price} is not`);
  // A deep option is worth the same at many volatilities, so the one in use stands if it fits.
  if (Math.abs(price - model) <= TOLERANCE * price) return success(0);
  if (price < model) {
    const least = priceWith(-inUse);
    if (price < least * (1 - TOLERANCE))
      return failure(`${price} is below ${shown(least)}, its value with no volatility at all`);
  } else {
    const most = priceWith(VOLATILITY_MAX - inUse);
    if (price > most)
      return failure(`${price} is above ${shown(most)}, its value at a volatility of 1,000%`);
  }
  const excess = (added: number): number => priceWith(added) - price;
  return success(root(excess, model - price, price, -inUse));
}

function isBasisPossible(
  price: number,
  model: number,
  { over: { kind, returns } }: Extract<Quotation, { implies: 'basis' }>,
): boolean {
  const basis = Math.abs(price - model);
  if (isInPercent(kind)) return basis <= PERCENT_BASIS_MAX;
  if (returns === 'absolute') return basis <= SIGNED_BASIS_MAX * Math.max(Math.abs(model), 10);
  const ratio = kind === 'equity' || kind === 'fx' ? CARRIED_RATIO_MAX : UNCARRIED_RATIO_MAX;
  return price >= model / ratio && price <= model * ratio;
}

/** Of the price. */
const TOLERANCE = 1e-12;
/** Ten are usual. */
const STEPS_MAX = 200;

/** Where a rising function is 0: steps out from 0 to a bracket, then closes it by the Illinois rule. */
function root(f: (x: number) => number, atZero: number, scale: number, floor = -Infinity): number {
  const isDone = (y: number): boolean => Math.abs(y) <= TOLERANCE * scale;
  let [older, atOlder, newer, atNewer] = [0, atZero, 0, atZero];
  for (let step = -0.02 * Math.sign(atZero); atNewer * atZero > 0 && !isDone(atNewer); step *= 2) {
    [older, atOlder] = [newer, atNewer];
    newer = Math.max(floor, newer + step);
    atNewer = f(newer);
    if (newer === floor) break;
  }
  for (let steps = 0; steps < STEPS_MAX && !isDone(atNewer) && older !== newer; steps++) {
    const x = newer - (atNewer * (newer - older)) / (atNewer - atOlder);
    const y = f(x);
    if (y * atNewer < 0) [older, atOlder] = [newer, atNewer];
    else atOlder /= 2;
    [newer, atNewer] = [x, y];
  }
  return newer;
}

function shown(price: number): number {
  return Number(price.toPrecision(6));
}
