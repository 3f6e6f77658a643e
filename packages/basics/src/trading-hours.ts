import { IANAZone } from 'luxon';
import * as z from 'zod';
import { Calendar, DAY_MINUTES, type CalendarRule } from './calendar.ts';
import { addDays, type IsoDate } from './dates.ts';
import { date, field } from './fields.ts';

/** In minutes of the zone's day. A session that opens at or after its close began the day before. */
export interface Hours {
  readonly opens: number;
  readonly closes: number;
  readonly zone: string;
}

export const hours = field<string, Hours>(
  'two times and a zone, such as 09:30-16:00 America/New_York',
  (input) => {
    const match =
      typeof input === 'string' && /^(\d\d?):([0-5]\d)-(\d\d?):([0-5]\d) (\S+)$/.exec(input);
    if (!match) return undefined;
    const minutesAt = (i: number): number => 60 * Number(match[i]) + Number(match[i + 1]);
    const [opens, closes, zone] = [minutesAt(1), minutesAt(3), match[5]!];
    const isValid = opens < DAY_MINUTES && closes <= DAY_MINUTES && IANAZone.isValidZone(zone);
    return isValid ? { opens, closes, zone } : undefined;
  },
);

export const holidays = z.array(date);

/** When one market trades. With no hours of its own, that is the whole of each of the desk's days. */
export class TradingHours {
  private readonly opening: Calendar;
  private readonly closing: Calendar;
  private readonly midnights: Calendar;
  private readonly isOvernight: boolean;
  private readonly holidays: ReadonlySet<IsoDate>;

  constructor({ close, days }: CalendarRule, stated?: Hours, closedOn: readonly IsoDate[] = []) {
    const { opens, closes, zone } = stated ?? {
      opens: close.minutes,
      closes: close.minutes,
      zone: close.zone,
    };
    this.opening = new Calendar({ days, close: { minutes: opens, zone } });
    this.closing = new Calendar({ days, close: { minutes: closes, zone } });
    this.midnights = new Calendar({ days, close: { minutes: 0, zone } });
    this.isOvernight = opens >= closes;
    this.holidays = new Set(closedOn);
  }

  isHoliday(day: IsoDate): boolean {
    return this.holidays.has(day);
  }

  /** Of the session that is open, or else of the next. */
  dateAt(time: number): IsoDate {
    return this.closing.dayAt(time).date;
  }

  /** When prices begin to belong to this date: at its local midnight, or an overnight session's open. */
  startOf(day: IsoDate): number {
    return this.isOvernight
      ? this.opening.closeTime(addDays(day, -1)) + 1
      : this.midnights.closeTime(day);
  }

  /** When the market will have been open for this long since `from`. */
  afterTrading(from: number, durationMs: number): number {
    let left = durationMs;
    for (let day = this.closing.dayAt(from); ; day = this.closing.dayAfter(day.date)) {
      if (this.isHoliday(day.date)) continue;
      const opens = this.opening.closeTime(this.isOvernight ? addDays(day.date, -1) : day.date);
      const start = Math.max(from, opens);
      if (start + left < day.closeTime) return start + left;
      left -= day.closeTime - start;
    }
  }
}
