// A P&L vector has no price to tick. The pipeline reads its amounts by date, so they are re-dated.
import type { Day, IsoDate } from '@tailrace/basics';
import type { Definition, DefinitionOf } from '@tailrace/events';
import type { State } from '@tailrace/state';
import type { RehearsalSchedule } from './schedule.ts';

export interface HeldPnlVector {
  readonly symbol: string;
  readonly terms: Extract<DefinitionOf['instrument'], { kind: 'pnl-vector' }>;
  /** By the desk's day, oldest first, within the period. */
  readonly pnl: ReadonlyMap<IsoDate, number>;
}

export function vectorsIn({ catalogue }: State, start: Day, end: Day): HeldPnlVector[] {
  const { calendar } = catalogue;
  return [...catalogue.defined.instrument].flatMap(([symbol, terms]) => {
    if (terms.kind !== 'pnl-vector') return [];
    const pnl = new Map<IsoDate, number>();
    for (const [stated, amount] of terms.pnl.toSorted(([a], [b]) => (a < b ? -1 : 1))) {
      const { date } = calendar.dayAt(calendar.closeTime(stated));
      if (date > start.date && date <= end.date) pnl.set(date, (pnl.get(date) ?? 0) + amount);
    }
    return { symbol, terms, pnl };
  });
}

/** The vector up to today, followed by the period's amounts on the days that rehearse them. */
export function redated(
  { symbol, terms, pnl }: HeldPnlVector,
  { past, ahead }: RehearsalSchedule,
): Definition {
  const known = terms.pnl.filter(([date]) => date <= ahead[0]!.date);
  const rehearsed = past.flatMap(({ date }, day): [IsoDate, number][] => {
    const amount = pnl.get(date);
    return amount === undefined ? [] : [[ahead[day]!.date, amount]];
  });
  return {
    type: 'instrument',
    id: symbol,
    definition: { ...terms, pnl: [...known, ...rehearsed] },
  };
}
