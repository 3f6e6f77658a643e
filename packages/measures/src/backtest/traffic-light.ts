import binomialCdf from '@stdlib/stats-base-dists-binomial-cdf';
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

/** Basel's zone for any length and confidence. In 250 days at 99%, 5 is yellow and 10 is red. */
export function trafficLight({ days, exceptions, confidence }: ExceptionCount): TrafficLight {
  const cumulativeProbability = binomialCdf(exceptions, days, 1 - confidence);
  // In five days at 99%, even no exception at all has a probability above 95%.
  const zone = exceptions === 0 ? 'green' : zoneAt(cumulativeProbability);
  return { zone, cumulativeProbability };
}

export function zoneAt(cumulativeProbability: number): Zone {
  if (cumulativeProbability >= RED_FROM) return 'red';
  return cumulativeProbability >= YELLOW_FROM ? 'yellow' : 'green';
}
