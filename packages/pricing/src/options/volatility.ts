// Where an option's volatility comes from: a constant, a factor, a level that moves with an index, or a surface.
import { dateOfDay, didYouMean, failure, success, type Result } from '@tailrace/basics';
import { constant, levelOf, scaled } from '../combinators.ts';
import { byPoint, compose, mapped, type Formula } from '../compose.ts';
import type { PricingContext } from '../context.ts';
import type { IndexedLevel, ConstantOrName } from '../fields.ts';
import { closeInForce, HOLIDAY_DAYS_MAX, referenceDayOf } from '../past-closes.ts';
import type { Pricer, Valuation } from '../pricer.ts';
import type { OptionFormula } from './formula.ts';
import { SmileOption } from './smile-option.ts';
import { Smile, type Surface } from './surface.ts';

/** What one valuation makes of an option, besides its volatility. */
export interface OptionInputs {
  readonly strike: number;
  readonly years: number;
  readonly price: Pricer;
  /** From the source's volatility to the one in use: what a market price added, then a scenario's move. */
  readonly adjust: ((volatility: number) => number) | undefined;
}

export interface Volatility {
  readonly factors: readonly string[];
  lacks?(at: Valuation): string | undefined;
  /** As a fraction. */
  inUse(inputs: OptionInputs, at: Valuation): Pricer;
  option(formula: OptionFormula, inputs: OptionInputs, carry: Carry, at: Valuation): Pricer;
}

type Carry = readonly [rate: Pricer, earned: Pricer];

const KEY = 'impliedVolatility';

export function volatilityOf(
  source: ConstantOrName | IndexedLevel,
  context: PricingContext,
  symbol: string,
): Result<Volatility> {
  if (typeof source === 'object') return indexed(source, context, symbol);
  const surface = typeof source === 'string' ? context.surfaces.get(source) : undefined;
  if (surface && context.declares(source as string))
    return failure(`${KEY}: ${source} is both a surface and a factor; rename one`);
  if (surface) return surface.ok ? success(onSurface(surface.value)) : surface;

  const level = context.fraction(KEY, source, 'volatility');
  if (level.ok) return success(flat(level.value.factors, () => level.value));
  return failure(level.reason + didYouMean(String(source), context.surfaces.keys()));
}

/** The same at every strike and expiry. */
function flat(factors: readonly string[], level: (at: Valuation) => Pricer): Volatility {
  const inUse: Volatility['inUse'] = ({ adjust }, at) => adjusted(level(at), adjust);
  return {
    factors,
    inUse,
    option: (formula, inputs, [rate, earned], at) =>
      compose(formula, [inputs.price, inUse(inputs, at), rate, earned]),
  };
}

function adjusted(level: Pricer, adjust: OptionInputs['adjust']): Pricer {
  if (!adjust) return level;
  return level.factors.length === 0 ? constant(adjust(level.value([]))) : mapped(level, adjust);
}

/** level × (index ÷ the index when the level was stated) ^ beta */
function indexed(
  { level, movesWith, beta, asOf }: IndexedLevel,
  context: PricingContext,
  symbol: string,
): Result<Volatility> {
  const index = context.fraction(`${KEY}.movesWith`, movesWith, 'volatility');
  if (!index.ok) return index;
  const raised = context.powerOf(movesWith, beta);

  let statedOn: number | undefined;
  // An anchor that moved with each close would take back the day's move overnight.
  const anchor = (at: Valuation): number => {
    if (asOf !== undefined) {
      const isAhead = asOf > referenceDayOf(at) + HOLIDAY_DAYS_MAX;
      return isAhead ? NaN : closeInForce(movesWith, asOf, at);
    }
    // If the index had no close then, its first one since stands in, and before any, its first price.
    statedOn ??= context.statedOn(symbol);
    for (let day = statedOn ?? referenceDayOf(at); ; day++) {
      const close = closeInForce(movesWith, day, at);
      if (!Number.isNaN(close)) return close;
      if (day >= referenceDayOf(at)) return at.reference(movesWith);
    }
  };
  const lacks = (at: Valuation): string | undefined =>
    asOf !== undefined && Number.isNaN(anchor(at))
      ? `${KEY}.asOf: ${movesWith} has no close for ${dateOfDay(asOf)}`
      : undefined;
  const now = (at: Valuation): Pricer => scaled(raised, level / anchor(at) ** beta);
  return success({ ...flat([movesWith], now), lacks });
}

function onSurface(surface: Surface): Volatility {
  const levels = new Map(
    surface.rows.flatMap(({ factors }) => factors.map((f) => [f, levelOf(f)])),
  );
  const argumentsOf = ({ factors }: Smile, price: Pricer): Pricer[] => [
    price,
    ...factors.map((factor) => levels.get(factor)!),
  ];
  return {
    factors: [...levels.keys()],
    inUse: ({ strike, years, price, adjust }) => {
      const smile = new Smile(surface, strike, years);
      const formula: Formula = {
        value: (x) => smile.value(x),
        deltas: (x) => smile.point(x).slopes,
        values: (inputs, points) => smile.values(byPoint(inputs, points), points),
      };
      return adjusted(compose(formula, argumentsOf(smile, price)), adjust);
    },
    option: (formula, { strike, years, price, adjust }, carry) => {
      const smile = new Smile(surface, strike, years);
      const inputs = [...argumentsOf(smile, price), ...carry];
      return compose(new SmileOption(formula, smile, adjust), inputs);
    },
  };
}
