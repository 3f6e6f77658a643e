// A first look through the past period: where each factor stood, and on which days it was quoted.
import { addDays, type Calendar, type Day, type Entries, type IsoDate } from '@tailrace/basics';
import type { InputEvent } from '@tailrace/events';
import type { Step } from '@tailrace/sequencer';
import type { State } from '@tailrace/state';
import { BREAK_DAYS_MAX, canHaveLevel } from '@tailrace/volatility';
import { standInsFor, type Guide, type StandIn } from './stand-ins.ts';
import { vectorsIn, type HeldPnlVector } from './vectors.ts';

/** The moves run from the close of `from` to the close of `to`, as a historical scenario's do. */
export interface PastPeriod {
  readonly from: IsoDate;
  readonly to: IsoDate;
}

export interface SurveyedPeriod {
  /** The desk's days, from the close that the moves start at to the last with a quote. */
  readonly days: readonly Day[];
  /** Each factor's level at that first close. */
  readonly bases: ReadonlyMap<string, number>;
  /** And its last. */
  readonly lasts: ReadonlyMap<string, number>;
  /** The later days that quote each factor. */
  readonly quotedOn: ReadonlyMap<string, ReadonlySet<IsoDate>>;
  /** Those that quote any. The rest are holidays. */
  readonly tradingDates: ReadonlySet<IsoDate>;
  readonly standIns: ReadonlyMap<string, StandIn>;
  readonly guides: ReadonlyMap<string, Guide>;
  readonly vectors: readonly HeldPnlVector[];
  /** How many events in the period are not prices. */
  readonly ignored: number;
}

/** The dates to read prices for: a market that was shut at `from` starts at its close before. */
export function datesToRead({ from, to }: PastPeriod): PastPeriod {
  return { from: addDays(from, -BREAK_DAYS_MAX), to };
}

export function pricesIn(event: InputEvent): Entries<number> | undefined {
  if (event.type === 'tick') return [[event.symbol, event.price]];
  return event.type === 'close' ? event.prices : undefined;
}

/** Only factors that have a price today count, since the others have nothing to move from. */
export function survey(state: State, steps: Iterable<Step>, period: PastPeriod): SurveyedPeriod {
  const { catalogue, market } = state;
  const { calendar } = catalogue;
  const [start, end] = [dayUpTo(period.from, calendar), dayUpTo(period.to, calendar)];
  const oldest = calendar.closeTime(datesToRead(period).from);
  // It leaves out the market prices of bonds, options and futures, which follow their factors.
  const universe = state.universe();
  const vectors = vectorsIn(state, start, end);
  const bases = new Map(vectors.map(({ symbol }) => [symbol, 0]));
  const quotedOn = new Map(vectors.map(({ symbol, pnl }) => [symbol, new Set(pnl.keys())]));

  const lasts = new Map<string, number>();

  let [day, ignored] = [start, 0];
  for (const step of steps) {
    if (step.time > end.closeTime) break;
    if (step.time < oldest) continue;
    if (step.time > day.closeTime) day = calendar.dayAt(step.time);
    for (const { event } of step.arrivals) {
      const prices = pricesIn(event);
      if (!prices && day !== start) ignored += 1;
      for (const [symbol, price] of prices ?? []) {
        const isUsable = canHaveLevel(catalogue.factor(symbol).returns, price);
        if (!isUsable || !market.factors.get(symbol)?.quote || !universe.has(symbol)) continue;
        lasts.set(symbol, price);
        if (day === start) bases.set(symbol, price);
        else quotedOn.set(symbol, (quotedOn.get(symbol) ?? new Set<IsoDate>()).add(day.date));
      }
    }
  }

  const standIns = standInsFor(state, bases, quotedOn);
  const dates = [...quotedOn.values()].flatMap((each) => [...each]);
  const days = daysOf(start, dates, calendar);
  return { ...days, bases, lasts, quotedOn, standIns, guides: new Map(), vectors, ignored };
}

/** From `start` to the last of the dates that have a quote. */
export function daysOf(
  start: Day,
  dates: readonly IsoDate[],
  calendar: Calendar,
): Pick<SurveyedPeriod, 'days' | 'tradingDates'> {
  const sorted = [...new Set(dates)].sort();
  const last = sorted.at(-1) ?? start.date;
  const days = [start];
  while (days.at(-1)!.date < last) days.push(calendar.dayAfter(days.at(-1)!.date));
  return { days, tradingDates: new Set(sorted) };
}

function dayUpTo(date: IsoDate, calendar: Calendar): Day {
  return calendar.dayBefore(addDays(date, 1));
}
