import type { IsoDate } from '@tailrace/basics';
import { proxiesOf, type FactorRegression } from '@tailrace/scenarios';
import type { State } from '@tailrace/state';

/** A factor with no level at the start takes its proxy's returns, as it does in a scenario. */
export interface StandIn {
  readonly proxy: string;
  /** The day of its own first quote, after which it has returns of its own. Null if it has none. */
  readonly until: IsoDate | null;
}

/** Where a factor's moves come from, up to its own first quote. */
export interface Borrowed {
  /** `shipped` is its own series in the history that comes with Tailrace. The others are inferred. */
  readonly source: 'shipped' | 'market' | 'beta';
  /** The market, or the factors that it is regressed on. */
  readonly via: string;
  /** The day of its own first quote. Null if it has none. */
  readonly until: IsoDate | null;
}

/** Its change since the start is the fit's, if it has one, plus the day's entry of `path`. */
export interface Guide extends Borrowed {
  readonly fit?: FactorRegression;
  /** By the index of the past's day, as `changeBetween` has them. */
  readonly path: readonly number[];
}

/** Each factor that needs one gets the nearest proxy in its chain that has data. */
export function standInsFor(
  state: State,
  bases: ReadonlyMap<string, number>,
  quotedOn: ReadonlyMap<string, ReadonlySet<IsoDate>>,
): Map<string, StandIn> {
  const { market, catalogue } = state;
  const universe = state.universe();
  const standIns = new Map<string, StandIn>();
  for (const [symbol, { returns }] of universe) {
    if (bases.has(symbol) || !market.factors.get(symbol)!.quote) continue;
    const proxy = proxiesOf({ universe }, symbol).find((each) => {
      const base = bases.get(each);
      const takesPoints = returns === 'absolute' && catalogue.factor(each).returns === 'absolute';
      return base !== undefined && quotedOn.has(each) && (takesPoints || base > 0);
    });
    const [until = null] = quotedOn.get(symbol) ?? [];
    if (proxy !== undefined) standIns.set(symbol, { proxy, until });
  }
  return standIns;
}

export function standsIn({ until }: Pick<StandIn, 'until'>, date: IsoDate): boolean {
  return until === null || date <= until;
}
