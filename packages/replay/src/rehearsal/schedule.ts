import { partitionPoint, type Calendar, type Day } from '@tailrace/basics';

/** What a longer day has too much of is fitted into the first hour of a shorter one. */
const SQUEEZE_MS = 3_600_000;

/**
 * Pairs each day of the past with one that follows today. Both count the desk's days, holidays
 * included, so a weekend falls where today's calendar has one and instruments age as they would.
 */
export class RehearsalSchedule {
  readonly ahead: readonly Day[];

  /** `past` starts with the close that the moves are measured from, which stands for `today`. */
  constructor(
    readonly past: readonly Day[],
    today: Day,
    calendar: Calendar,
  ) {
    const ahead = [today];
    while (ahead.length < past.length) ahead.push(calendar.dayAfter(ahead.at(-1)!.date));
    this.ahead = ahead;
  }

  /** A tick keeps its distance from its close, since the live volatility depends on that. */
  rehearsedTime(pastTime: number): number {
    const day = dayOf(this.past, pastTime);
    const { kept, squeeze } = this.fit(day);
    const left = this.past[day]!.closeTime - pastTime;
    const fitted = left <= kept ? left : kept + (left - kept) / squeeze;
    return this.ahead[day]!.closeTime - Math.floor(fitted);
  }

  /** The reverse. A time that was squeezed comes back to the second. */
  pastTime(rehearsedTime: number): number {
    const day = dayOf(this.ahead, rehearsedTime);
    const { kept, squeeze } = this.fit(day);
    const left = this.ahead[day]!.closeTime - rehearsedTime;
    const { closeTime } = this.past[day]!;
    if (left <= kept) return closeTime - left;
    return 1000 * Math.round((closeTime - kept - (left - kept) * squeeze) / 1000);
  }

  /** A Monday holds a weekend's ticks, and may be rehearsed on a Wednesday. */
  private fit(day: number): { kept: number; squeeze: number } {
    const [had, has] = [lengthOf(this.past, day), lengthOf(this.ahead, day)];
    if (had <= has) return { kept: Infinity, squeeze: 1 };
    const kept = has - SQUEEZE_MS;
    return { kept, squeeze: (had - kept) / SQUEEZE_MS };
  }
}

/** The index of the day that the time falls in, or else of the last day. */
function dayOf(days: readonly Day[], time: number): number {
  return partitionPoint(days.length - 1, (day) => days[day]!.closeTime < time);
}

function lengthOf(days: readonly Day[], day: number): number {
  return days[day]!.closeTime - days[Math.max(0, day - 1)]!.closeTime;
}
