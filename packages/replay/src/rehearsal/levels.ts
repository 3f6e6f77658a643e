import type { Entries, FactorDefinition, FactorKind, IsoDate } from '@tailrace/basics';
import { changeBetween, fittedChange } from '@tailrace/scenarios';
import type { State } from '@tailrace/state';
import { canHaveLevel, levelAfter, returnBetween } from '@tailrace/volatility';
import type { SurveyedPeriod } from './past.ts';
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
  /** Where the rehearsal has taken it so far. */
  level: number;
  /** The factors that it is the proxy of. */
  readonly followers: string[];
  crossing?: Crossing;
}

/** Turns a past price into the level that the same return, of the factor's own kind, gives today. */
export class Levels {
  readonly tracks = new Map<string, Track>();
  /** The factors that have moved since the guided ones last did. */
  private readonly moved = new Set<string>();
  /** The latest day whose close the guided factors have been taken to. */
  private guidedTo = 0;

  constructor(
    state: State,
    private readonly past: SurveyedPeriod,
  ) {
    for (const [symbol, factor] of state.universe()) {
      const { quote } = state.market.factors.get(symbol)!;
      if (!quote) continue;
      const [today, base] = [quote.price, past.bases.get(symbol)];
      this.tracks.set(symbol, {
        factor,
        today,
        base,
        baseLevel: today,
        level: today,
        followers: [],
      });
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
    this.moved.add(symbol);
    const levels: [string, number][] = [[symbol, moveTo(track, level, on)]];
    for (const follower of track.followers.filter((each) => this.isFollowing(each, on))) {
      const own = this.tracks.get(follower)!;
      const kind = own.factor.returns === 'absolute' ? returns : 'relative';
      own.baseLevel = levelAfter(kind, own.today, returnBetween(kind, track.base, price));
      levels.push([follower, moveTo(own, own.baseLevel, on)]);
    }
    return levels;
  }

  /**
   * The levels of the factors that have a guide. Between closes only those whose drivers have just
   * moved get one, so that a book and its hedge move at the same moment.
   */
  guided(day: number, isClose: boolean): Entries<number> {
    const { date } = this.past.days[day]!;
    const isDue = isClose && this.guidedTo < day;
    if (isDue) this.guidedTo = day;
    const levels: [string, number][] = [];
    // Those with no fit come first in the map, and may drive the others.
    for (const [symbol, guide] of this.past.guides) {
      const { fit, path } = guide;
      const isDriven = fit?.drivers.some((driver) => this.moved.has(driver.symbol));
      if (!standsIn(guide, date) || !(isDue || isDriven)) continue;
      const track = this.tracks.get(symbol)!;
      const change = path[day]! + (fit ? fittedChange(fit, track.factor, this.changeIn) : 0);
      const kind = track.factor.returns === 'absolute' ? 'absolute' : 'log';
      track.baseLevel = levelAfter(kind, track.today, change);
      levels.push([symbol, moveTo(track, track.baseLevel, date)]);
    }
    this.moved.clear();
    return levels;
  }

  private readonly changeIn = (symbol: string): number => {
    const { factor, today, level } = this.tracks.get(symbol)!;
    return changeBetween(factor, today, level);
  };

  private isFollowing(symbol: string, on: IsoDate): boolean {
    const standIn = this.past.standIns.get(symbol) ?? this.past.guides.get(symbol);
    return standIn !== undefined && standsIn(standIn, on);
  }
}

/** Takes the factor to the level, or as near as it can go. */
function moveTo(track: Track, level: number, on: IsoDate): number {
  return (track.level = bounded(track, level, on));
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
