import { trafficLight, type Zone } from './traffic-light.ts';

/** The year that a supervisor looks back on. */
export const LIGHT_WINDOW_DAYS = 250;

export interface RollingLight {
  /** The first window with the most exceptions. `end` is the index of its last day. */
  readonly worst: { readonly exceptions: number; readonly zone: Zone; readonly end: number };
  readonly latest: { readonly exceptions: number; readonly zone: Zone };
  /** The part of all windows that is in each zone. */
  readonly shares: Readonly<Record<Zone, number>>;
}

/** The traffic light of every 250 days in a row, or undefined where there are fewer. */
export function rollingLight(
  flags: readonly boolean[],
  confidence: number,
): RollingLight | undefined {
  if (flags.length < LIGHT_WINDOW_DAYS) return undefined;

  const counts: number[] = [];
  let count = 0;
  for (const [day, flag] of flags.entries()) {
    if (flag) count++;
    if (day >= LIGHT_WINDOW_DAYS && flags[day - LIGHT_WINDOW_DAYS]) count--;
    if (day >= LIGHT_WINDOW_DAYS - 1) counts.push(count);
  }

  const most = counts.reduce((a, b) => Math.max(a, b));
  const zones = Array.from(
    { length: most + 1 },
    (_, exceptions) => trafficLight({ days: LIGHT_WINDOW_DAYS, exceptions, confidence }).zone,
  );
  const share = (zone: Zone): number =>
    counts.filter((exceptions) => zones[exceptions] === zone).length / counts.length;
  const end = counts.indexOf(most) + LIGHT_WINDOW_DAYS - 1;
  return {
    worst: { exceptions: most, zone: zones[most]!, end },
    latest: { exceptions: count, zone: zones[count]! },
    shares: { green: share('green'), yellow: share('yellow'), red: share('red') },
  };
}
