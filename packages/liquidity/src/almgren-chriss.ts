// Almgren and Chriss (2000), "Optimal execution of portfolio transactions", in steps of a day.
import { bisect } from '@tailrace/basics';
import { outcomeOf, uniform, type Liquidation, type SaleSchedule } from './liquidation.ts';

export interface OptimalSchedule {
  readonly schedule: SaleSchedule;
  /** κ: how fast the holding decays, a day. 0 is uniform, and Infinity immediate. */
  readonly decay: number;
}

/** Between these the schedule runs from uniform to immediate, as far as a double can tell. */
const [DECAY_MIN, DECAY_MAX] = [1e-9, 40];
const BISECTIONS = 60;

/** The half-lives of the frontier's points are about this far apart, as a ratio. */
const FRONTIER_STEP = Math.SQRT2;

/**
 * The schedule with the least expected cost + λ × variance, where λ is in 1/money:
 * x(k) = sinh(κ(N − k)) / sinh(κN), with 2(cosh κ − 1) = λσ²/η̃.
 */
export function almgrenChriss(
  { cost, deviation }: Liquidation,
  days: number,
  riskAversion: number,
): OptimalSchedule {
  const avoidable = cost.impact - cost.permanent;
  const urgency = avoidable === 0 ? Infinity : (riskAversion * deviation ** 2) / avoidable;
  return decaying(2 * Math.asinh(Math.sqrt(urgency) / 2), days);
}

/**
 * The schedule with the least LVaR of all. That is convex in the holdings, and is least where the
 * risk aversion behind the schedule equals z over twice the schedule's standard deviation.
 */
export function leastVar(liquidation: Liquidation, days: number): OptimalSchedule {
  const { cost, deviation, z } = liquidation;
  const isTooSlow = (decay: number): boolean => {
    const urgency = (2 * Math.sinh(decay / 2)) ** 2;
    const risk = outcomeOf(liquidation, decaying(decay, days).schedule).deviation;
    return 2 * urgency * (cost.impact - cost.permanent) * risk < z * deviation ** 2;
  };
  if (isTooSlow(DECAY_MAX)) return decaying(Infinity, days);
  if (!isTooSlow(DECAY_MIN)) return decaying(0, days);

  const middleOf = (slow: number, fast: number): number => Math.sqrt(slow * fast);
  return decaying(
    bisect(isTooSlow, DECAY_MIN, DECAY_MAX, { middleOf, stepsMax: BISECTIONS }),
    days,
  );
}

/** Optimal schedules from immediate to uniform: each has the least cost for its variance. */
export function frontier(days: number): SaleSchedule[] {
  const schedules = [uniform(1)];
  if (days === 1) return schedules;
  for (let decay = 2; decay * days > 1; decay /= FRONTIER_STEP) {
    schedules.push(decaying(decay, days).schedule);
  }
  return [...schedules, uniform(days)];
}

function decaying(decay: number, days: number): OptimalSchedule {
  if (decay === 0 || decay === Infinity)
    return { decay, schedule: uniform(decay === 0 ? days : 1) };
  // The ratio of the two sinhs, in a form that cannot overflow.
  const held = (day: number): number =>
    (Math.exp(-decay * day) * Math.expm1(-2 * decay * (days - day))) /
    Math.expm1(-2 * decay * days);
  return { decay, schedule: Array.from({ length: days + 1 }, (_, day) => held(day)) };
}
