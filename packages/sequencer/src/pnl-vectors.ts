// Another system's P&L vector becomes a factor: its running sum, on the desk's own days. Every
// method then treats it as any other, with a volatility and correlations of its own.
import type { Day, Entries, IsoDate } from '@tailrace/basics';
import type { State } from '@tailrace/state';
import type { Draft } from './draft.ts';

/** Brings each vector's factor into line with the vector and the closed days. */
export function loadVectors(draft: Draft): void {
  const { state } = draft;
  const { dates } = state.market;
  for (const [symbol, pnl] of vectorsOf(state)) {
    const sums = runningSums(pnl, dates);
    const loaded = state.market.factors.get(symbol)?.series.closes;
    if (sums.every((sum, day) => Object.is(sum ?? NaN, loaded?.[day]))) continue;
    const days = dates.map((date) => ({
      date,
      closeTime: state.catalogue.calendar.closeTime(date),
    }));
    draft.add({ kind: 'history', history: { days, closes: [[symbol, sums]] }, replace: true });
  }
}

/** Before a close, adds what each vector has for the day. */
export function quoteVectors(draft: Draft): void {
  const { dates, openDay } = draft.state.market;
  for (const [symbol, pnl] of vectorsOf(draft.state)) {
    const sum = runningSums(pnl, [...dates.slice(-1), openDay!.date]).at(-1) ?? null;
    if (sum !== null) draft.quote(symbol, { price: sum, time: openDay!.closeTime });
  }
}

/** The days that the vectors speak of, and the one before, for a desk with no prices at all. */
export function vectorDays(state: State): Day[] {
  const { calendar } = state.catalogue;
  const days = vectorsOf(state)
    .flatMap(([, pnl]) => pnl.map(([date]) => calendar.dayAt(calendar.closeTime(date))))
    .sort((a, b) => a.closeTime - b.closeTime)
    .filter((day, i, all) => day.date !== all[i - 1]?.date);
  return days[0] ? [calendar.dayBefore(days[0].date), ...days] : [];
}

function vectorsOf(state: State): Entries<Entries<number>> {
  const { market } = state;
  const isLost = (date: IsoDate): boolean => market.missed.has(date) && !market.hasClosed(date);
  return [...state.catalogue.defined.instrument].flatMap(([symbol, { kind }]) => {
    const pnl = kind === 'pnl-vector' ? state.holdable(symbol)?.pnlVector : undefined;
    // An entry for a day that the desk never had would be added to the next day's.
    return pnl ? [[symbol, pnl.filter(([date]) => !isLost(date))] as const] : [];
  });
}

/** Null on a day that adds no entry. The day before the first entry has the 0 to measure it from. */
function runningSums(pnl: Entries<number>, dates: readonly IsoDate[]): (number | null)[] {
  let [used, sum] = [0, 0];
  const sums = dates.map((date) => {
    const before = used;
    for (; used < pnl.length && pnl[used]![0] <= date; used++) sum += pnl[used]![1];
    return used > before ? sum : null;
  });
  const first = sums.findIndex((entry) => entry !== null);
  return first > 0 ? sums.with(first - 1, 0) : sums;
}
