import type { IsoDate } from '@tailrace/basics';
import { proxiesOf } from '@tailrace/scenarios';
import type { State } from '@tailrace/state';

/** A factor with no level at the start takes its proxy's returns, as it does in a scenario. */
export interface StandIn {
  readonly proxy: string;
  /** The day of its own first quote, after which it has returns of its own. Null if it has none. */
  readonly until: IsoDate | null;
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

export function standsIn({ until }: StandIn, date: IsoDate): boolean {
  return until === null || date <= until;
}
