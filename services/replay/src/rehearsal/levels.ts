import type { Entries, FactorDefinition, FactorKind, IsoDate } from '@tailrace/basics';
import type { State } from '@tailrace/state';
import { canHaveLevel, levelAfter, returnBetween } from '@tailrace/volatility';
import type { Past } from './past.ts';
import { standsIn } from './stand-ins.ts';

/** Rates, spreads and commodities have all gone below zero. These cannot. */
const ALWAYS_POSITIVE: readonly FactorKind[] = ['equity', 'fx', 'volatility'];

/** Of today's level. Any nearer to zero, and an inverted FX rate would swamp every figure. */
const FLOOR_SHARE = 0.01;

/** Absolute moves from a higher level, taken from today's lower one, can run out of price. */
export interface Crossing {
  readonly on: IsoDate;
  /** It was held just above zero, instead of going below. */
  readonly isFloored: boolean;
}

interface Track {
  readonly factor: FactorDefinition;
  readonly today: number;
  /** A past price, and the level that stands for it. */
  base?: number;
  baseLevel: number;
  /** The factors that it is the proxy of. */
  readonly followers: string[];
  crossing?: Crossing;
}

/** Turns a past price into the level that the same return, of the factor's own kind, gives today. */
export class Levels {
  readonly tracks = new Map<string, Track>();

  constructor(
    { market, catalogue }: State,
    private readonly past: Past,
  ) {
    for (const { symbol, quote } of market.factors.values()) {
      if (!quote) continue;
      const [factor, base] = [catalogue.factor(symbol), past.bases.get(symbol)];
      const today = quote.price;
      this.tracks.set(symbol, { factor, today, base, baseLevel: today, followers: [] });
    }
    for (const [symbol, { proxy }] of past.standIns) this.tracks.get(proxy)!.followers.push(symbol);
  }

  /** The levels that one past price brings, its followers' included. Call it in time order. */
  after(symbol: string, price: number, on: IsoDate): Entries<number> {
    const track = this.tracks.get(symbol);
    if (!track) return [];
    const { returns } = track.factor;
    // Passed on as it is, for the pipeline to reject with its reason.
    if (!canHaveLevel(returns, price)) return [[symbol, price]];
    if (track.base === undefined || this.isFollowing(symbol, on)) {
      track.base = price;
      return [];
    }

    const level = levelAfter(returns, track.baseLevel, returnBetween(returns, track.base, price));
    const levels: [string, number][] = [[symbol, bounded(track, level, on)]];
    for (const follower of track.followers.filter((each) => this.isFollowing(each, on))) {
      const own = this.tracks.get(follower)!;
      const kind = own.factor.returns === 'absolute' ? returns : 'relative';
      own.baseLevel = levelAfter(kind, own.today, returnBetween(kind, track.base, price));
      levels.push([follower, bounded(own, own.baseLevel, on)]);
    }
    return levels;
  }

  private isFollowing(symbol: string, on: IsoDate): boolean {
    const standIn = this.past.standIns.get(symbol);
    return standIn !== undefined && standsIn(standIn, on);
  }
}

function bounded(track: Track, level: number, on: IsoDate): number {
  const { kind, returns } = track.factor;
  if (returns !== 'absolute' || track.today <= 0 || kind === 'external') return level;
  const isFloored = ALWAYS_POSITIVE.includes(kind);
  const floor = isFloored ? FLOOR_SHARE * track.today : 0;
  if (level >= floor) return level;
  track.crossing ??= { on, isFloored };
  return isFloored ? floor : level;
}
