import { LIGHT_WINDOW_DAYS, type Tally } from './tally.ts';
import { trafficLight, type Zone } from './traffic-light.ts';

export interface RollingLight {
  /** The first window with the most exceptions. `end` is the index of its last day. */
  readonly worst: { readonly exceptions: number; readonly zone: Zone; readonly end: number };
  readonly latest: { readonly exceptions: number; readonly zone: Zone };
  /** The part of all windows that is in each zone. */
  readonly shares: Readonly<Record<Zone, number>>;
}

/** The traffic light of every 250 days in a row, or undefined where there are fewer. */
export function rollingLight(tally: Tally): RollingLight | undefined {
  const { windows, recent, confidence, horizon, days } = tally;
  if (windows.length === 0) return undefined;
  const zones = windows.map(
    (_, exceptions) =>
      trafficLight({ days: LIGHT_WINDOW_DAYS, exceptions, confidence, horizon }).zone,
  );
  const share = (zone: Zone): number =>
    windows.reduce(
      (sum, count, exceptions) => (zones[exceptions] === zone ? sum + count : sum),
      0,
    ) /
    (days - LIGHT_WINDOW_DAYS + 1);
  return {
    worst: { exceptions: windows.length - 1, zone: zones.at(-1)!, end: tally.worstWindowEnd },
    latest: { exceptions: recent.length, zone: zones[recent.length]! },
    shares: { green: share('green'), yellow: share('yellow'), red: share('red') },
  };
}
