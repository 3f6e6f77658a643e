import { padded } from './builds.ts';
import { scratch } from './scratch.ts';

/** amount × exp(−lowerYears × one zero rate − upperYears × the next − years × the spread) */
export interface DiscountedFlow {
  readonly amount: number;
  readonly years: number;
  /** The two zero rates' places among the rates. */
  readonly lower: number;
  readonly upper: number;
  readonly lowerYears: number;
  readonly upperYears: number;
}

/** As c/discounting.h declares it. */
const FLOW_DOUBLES = 5;

/** Adds the flows' present value at each point to `into`. `rates` are the spread and then the zero rates. */
export function addDiscounted(
  flows: readonly DiscountedFlow[],
  rates: readonly (Float64Array | number)[],
  into: Float64Array,
): Float64Array {
  const stride = padded(into.length);
  const sumsAt =
    scratch().load([], 8 * (stride * (1 + rates.length) + FLOW_DOUBLES * flows.length)) >>> 3;
  const ratesAt = sumsAt + stride;
  const flowsAt = ratesAt + stride * rates.length;
  const { kernels, doubles, integers } = scratch().instance;

  doubles.set(into, sumsAt);
  for (const [i, rate] of rates.entries()) {
    const from = ratesAt + i * stride;
    if (typeof rate === 'number') doubles.fill(rate, from, from + stride);
    else doubles.set(rate, from);
  }
  for (const [i, { amount, years, lowerYears, upperYears, lower, upper }] of flows.entries()) {
    const at = flowsAt + FLOW_DOUBLES * i;
    doubles[at] = amount;
    doubles[at + 1] = years;
    doubles[at + 2] = lowerYears;
    doubles[at + 3] = upperYears;
    integers[2 * (at + 4)] = lower;
    integers[2 * (at + 4) + 1] = upper;
  }
  kernels.discountedSum(8 * flowsAt, flows.length, 8 * ratesAt, stride, 8 * sumsAt);
  into.set(doubles.subarray(sumsAt, sumsAt + into.length));
  return into;
}
