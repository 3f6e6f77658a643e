// What ticks tell of a market's depth. Each figure is some tick's own, never a sum or a mean over
// ticks, so it does not depend on how they were cut into frames, nor on resends.
import type { Tick } from '@tailrace/events';

/** The latest of each that one day's ticks have given for one symbol. */
export interface DepthChange {
  /** Ask less bid, and the mid that it was quoted around. */
  readonly spread?: Spread;
  /** Units traded so far in the day. */
  readonly volume?: number;
}

type Spread = readonly [points: number, mid: number];

/** A factor's spreads and volumes. It is plain JSON, and is replaced, never changed. */
export interface Depth {
  readonly today: DepthChange;
  /** The last of each recent day on which the factor ticked, oldest first. */
  readonly past: readonly DepthChange[];
}

/** A month of trading. A feed that stops giving depth has none left after as many days. */
export const DAYS_KEPT = 20;

/**
 * The day's depth after this tick, or undefined if it changes nothing. Feeds write 0 or −1 for a
 * side or a volume that they lack, and neither that nor a crossed quote may pass for a cheap market.
 */
export function depthAfter(tick: Tick, before: DepthChange): DepthChange | undefined {
  const { price, bid, ask, volume } = tick;
  // A rate just above zero can have a bid just below it.
  const lacksSide = price > 0 && (bid ?? 0) <= -1;
  const spread: Spread | undefined =
    bid && ask && bid <= ask && !lacksSide ? [ask - bid, (bid + ask) / 2] : undefined;
  const hasVolume = volume !== undefined && volume >= 0;
  if (!spread && !hasVolume) return undefined;
  const after = { spread: spread ?? before.spread, volume: hasVolume ? volume : before.volume };
  const [was, now] = [before.spread, after.spread];
  const isSame = after.volume === before.volume && now?.[0] === was?.[0] && now?.[1] === was?.[1];
  return isSame ? undefined : after;
}

/** In the new shares. Today's is left as it is if it was quoted after the split. */
export function splitDepth({ today, past }: Depth, ratio: number, isTodayLater: boolean): Depth {
  const split = ({ spread, volume }: DepthChange): DepthChange => ({
    spread: spread && [spread[0] / ratio, spread[1] / ratio],
    volume: volume === undefined ? undefined : volume * ratio,
  });
  return { today: isTodayLater ? today : split(today), past: past.map(split) };
}
