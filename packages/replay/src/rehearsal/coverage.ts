import type { IsoDate } from '@tailrace/basics';
import type { SurveyedPeriod } from './past.ts';
import { standsIn, type Borrowed, type StandIn } from './stand-ins.ts';

/** A shorter break is a holiday, and the next quote carries its move. */
const HOLIDAY_DAYS_MAX = 3;

interface Gap {
  readonly from: IsoDate;
  readonly to: IsoDate;
}

/** How much the past period has to say about a factor. */
export interface Coverage {
  /** The days that gave it a return. With none, it stands still throughout. */
  readonly days: number;
  /** The stretches on which it stands still for want of data. */
  readonly gaps: readonly Gap[];
  readonly standIn?: StandIn;
  readonly borrowed?: Borrowed;
}

export function coverageOf(symbol: string, past: SurveyedPeriod): Coverage {
  const { days, bases, quotedOn } = past;
  const standIn = past.standIns.get(symbol);
  const guide = past.guides.get(symbol);
  const quoted = days.flatMap(({ date }, day) => {
    if (guide && standsIn(guide, date)) return past.tradingDates.has(date) ? day : [];
    const source = standIn && standsIn(standIn, date) ? standIn.proxy : symbol;
    return quotedOn.get(source)?.has(date) ? day : [];
  });
  // With no level to start from, the first quote gives one and no return.
  const [first = days.length - 1, ...moved] =
    standIn || guide || bases.has(symbol) ? [0, ...quoted] : quoted;
  const gap = (from: number, to: number): Gap[] =>
    from > to ? [] : [{ from: days[from]!.date, to: days[to]!.date }];
  if (moved.length === 0) return { days: 0, gaps: gap(1, days.length - 1) };

  const breaks = moved.flatMap((day, i) => {
    const before = moved[i - 1] ?? first;
    return day - before - 1 > HOLIDAY_DAYS_MAX ? gap(before + 1, day - 1) : [];
  });
  // However short the last break is, no quote comes to make up its move.
  const gaps = [...gap(1, first), ...breaks, ...gap(moved.at(-1)! + 1, days.length - 1)];
  const borrowed = guide && { source: guide.source, via: guide.via, until: guide.until };
  return { days: moved.length, gaps, standIn, borrowed };
}

/** More than a holiday's worth of its move is missing at the start or the end, where no quote makes it up. */
export function isCutShort({ days, gaps }: Coverage, past: SurveyedPeriod): boolean {
  const dates = past.days.slice(1).map(({ date }) => date);
  const outer = gaps.filter(({ from, to }) => from === dates[0] || to === dates.at(-1));
  const missed = dates.filter((date) => outer.some(({ from, to }) => from <= date && date <= to));
  return days === 0 || missed.length > HOLIDAY_DAYS_MAX;
}
