import { tailCount } from '../overlap.ts';
import type { ExceptionCount } from './days.ts';

export type Zone = 'green' | 'yellow' | 'red';

export interface TrafficLight {
  readonly zone: Zone;
  /** The chance that a correct model has this many exceptions or fewer. */
  readonly cumulativeProbability: number;
}

/** The Basel Committee's (1996) bounds on the cumulative probability. */
const YELLOW_FROM = 0.95;
const RED_FROM = 0.9999;

/** Basel's zone for any length, confidence and horizon. In 250 single days at 99%, 5 is yellow and 10 is red. */
export function trafficLight({
  days,
  exceptions,
  confidence,
  horizon,
}: ExceptionCount): TrafficLight {
  const cumulativeProbability = tailCount(days, 1 - confidence, horizon).chanceOfAtMost(exceptions);
  // In five days at 99%, even no exception at all has a probability above 95%.
  const zone = exceptions === 0 ? 'green' : zoneAt(cumulativeProbability);
  return { zone, cumulativeProbability };
}

export function zoneAt(cumulativeProbability: number): Zone {
  if (cumulativeProbability >= RED_FROM) return 'red';
  return cumulativeProbability >= YELLOW_FROM ? 'yellow' : 'green';
}
