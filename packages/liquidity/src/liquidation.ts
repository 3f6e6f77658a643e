import { impactOver, spreadAt, type ExitCost } from './exit-cost.ts';

/** A book to be closed, with every position cut in the same proportion each day. */
export interface Liquidation {
  readonly cost: ExitCost;
  /** Of a day's P&L on the whole book. */
  readonly deviation: number;
  /** The days of price risk before the first sale. Almgren and Chriss have none. */
  readonly wait: number;
  /** The normal quantile of the confidence. */
  readonly z: number;
}

/** The share of the book still held after each day's sale. It starts at 1 and ends at 0. */
export type SaleSchedule = readonly number[];

export interface LiquidationOutcome {
  /** Expected: spread and impact. */
  readonly cost: number;
  /** Of the P&L on what is still held, up to the last sale. */
  readonly deviation: number;
  readonly lvar: number;
  /** The days of selling until half is gone. */
  readonly halfLife: number;
}

/** Equal parts on each of so many days. One day is immediate liquidation. */
export function uniform(days: number): SaleSchedule {
  return Array.from({ length: days + 1 }, (_, day) => (days - day) / days);
}

/** Daily returns are taken as independent, and the book's risk as proportional to what is left. */
export function outcomeOf(
  { cost, deviation, wait, z }: Liquidation,
  schedule: SaleSchedule,
): LiquidationOutcome {
  let [salesSquared, daysAtRisk] = [0, wait];
  for (let day = 1; day < schedule.length; day++) {
    salesSquared += (schedule[day - 1]! - schedule[day]!) ** 2;
    daysAtRisk += schedule[day]! ** 2;
  }
  const impact = impactOver(cost, 1 / salesSquared);
  const overAll = deviation * Math.sqrt(daysAtRisk);
  return {
    cost: cost.spread + impact,
    deviation: overAll,
    lvar: spreadAt(cost, z) + impact + z * overAll,
    halfLife: halfLifeOf(schedule),
  };
}

/** Each day's sale is spread evenly through it, so selling everything in one gives half a day. */
function halfLifeOf(schedule: SaleSchedule): number {
  const day = schedule.findIndex((held) => held <= 0.5);
  const [before, after] = [schedule[day - 1]!, schedule[day]!];
  return day - (0.5 - after) / (before - after);
}
