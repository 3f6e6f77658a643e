// An earlier state as it would have been under later definitions and corrections to its history.
import type { Definition } from '@tailrace/events';
import {
  applyAdjustment,
  applyChange,
  isSame,
  restore,
  takeSnapshot,
  Touched,
  type Adjustment,
  type Change,
  type History,
  type State,
} from '@tailrace/state';

/** What differs in `after`, other than limits: those change no figure. */
export function redefinitions(before: State, after: State): Definition[] {
  return after.catalogue.entries
    .map(({ entry }) => entry)
    .filter((entry) => {
      const old = before.catalogue.entryFor(entry)?.entry.definition;
      return entry.type !== 'limit' && old !== entry.definition && !isSame(old, entry.definition);
    });
}

/** Gives `before` itself if its prices, estimates and costs would be no different. */
export function restated(before: State, after: State): State {
  if (after.restatedAt <= before.frame) return before;
  const adjustments = adjustmentsSince(before, after);
  if (adjustments.length === 0 && restatements(before, after).length === 0) return before;

  const { head, numbers } = takeSnapshot(before);
  const copy = restore({ head: { ...structuredClone(head), baseline: undefined }, numbers });
  // A factor must have the same row in both covariances.
  for (const symbol of after.market.factors.keys()) copy.track(symbol);
  for (const adjustment of adjustments) applyAdjustment(copy, adjustment, new Touched());
  const quotes = new Map([...copy.market.factors].map(([symbol, { quote }]) => [symbol, quote]));
  for (const change of restatements(copy, after)) applyChange(copy, change, new Touched());

  for (const factor of copy.market.factors.values()) {
    const { fit, calibration } = after.market.factors.get(factor.symbol)!;
    // Ingest finds again what a last close implies, if that close or the terms have changed.
    if (before.market.openDay?.date === after.market.openDay?.date) {
      const amount = factor.today ? factor.calibration?.amount : undefined;
      const opening = calibration?.opening ?? 0;
      factor.calibration = calibration && { amount: amount ?? opening, opening };
    }
    if (factor.today) factor.quote = quotes.get(factor.symbol);
    // Ingest refits a factor whose history or model has changed.
    if (!factor.fit && fit) copy.market.refit(factor, fit);
  }
  return copy;
}

function adjustmentsSince({ market }: State, after: State): Adjustment[] {
  return [...after.market.factors.values()].flatMap(({ symbol, adjustments = [] }) => {
    const { quote, adjustments: known = [] } = market.factors.get(symbol) ?? {};
    const last = known.at(-1);
    return quote ? adjustments.slice(adjustments.findIndex((each) => isSame(each, last)) + 1) : [];
  });
}

function restatements(before: State, after: State): Change[] {
  const { settings } = after.catalogue;
  const held = new Set(before.books.positions('total').map(({ symbol }) => symbol));
  const definitions = redefinitions(before, after).filter(
    ({ type, id }) =>
      (type === 'factor' || type === 'instrument') &&
      (before.market.factors.has(id) || held.has(id)),
  );
  const history = corrections(before, after);
  return [
    ...(isSame(settings, before.catalogue.settings)
      ? []
      : [{ kind: 'settings' as const, settings }]),
    ...definitions.map((entry) => ({ kind: 'define' as const, entry, time: after.time })),
    ...(history ? [{ kind: 'history' as const, history, replace: true }] : []),
  ];
}

/** The later closes of the days that had closed by the earlier frame, where they differ. */
function corrections({ market: old }: State, { market, catalogue }: State): History | undefined {
  const dates = market.dates.filter((date) => !old.openDay || date < old.openDay.date);
  const placeOf = new Map(old.dates.map((date, day) => [date, day]));
  const places = dates.map((date) => placeOf.get(date) ?? -1);

  const closes = [...old.factors.values()].flatMap(({ symbol, series }) => {
    const now = market.factors.get(symbol)!.series.closes.slice(0, dates.length);
    if (now.every((close, day) => Object.is(close, series.closes[places[day]!] ?? NaN))) return [];
    return [[symbol, now.map((close) => (Number.isNaN(close) ? null : close))] as const];
  });
  if (closes.length === 0 && !places.includes(-1)) return undefined;
  const days = dates.map((date) => ({ date, closeTime: catalogue.calendar.closeTime(date) }));
  return { days, closes };
}
