import type { TailRisk } from './tail.ts';

/** Scales one-day figures by the square root of time. */
export function overHorizon(daily: TailRisk, days: number): TailRisk {
  const scale = Math.sqrt(days);
  return { var: daily.var * scale, es: daily.es * scale };
}
