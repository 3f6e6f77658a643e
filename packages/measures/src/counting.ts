/** A count this close to a whole number differs from it only by rounding. */
const ROUNDING_MAX = 1e-9;

/** The fewest outcomes that put a whole one in the tail. */
export function daysNeeded(confidence: number): number {
  return Math.ceil((1 - ROUNDING_MAX) / (1 - confidence));
}

/** 500 × (1 − 0.99) is 5.000000000000004 in floating point, which would count a sixth day. */
export function exactly(count: number): number {
  const whole = Math.round(count);
  return Math.abs(count - whole) < ROUNDING_MAX ? whole : count;
}

/** Drops the digits that only floating point put there. */
export function tidy(value: number): number {
  return Number(value.toPrecision(9));
}

/** For messages: 0.975 is `97.5%`. */
export function percent(share: number): string {
  return `${tidy(100 * share)}%`;
}
