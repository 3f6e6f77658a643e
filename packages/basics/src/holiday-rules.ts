// The pieces that holiday calendars are made of. Each rule gives a year's dates.
import { addDays, DAY_MS, dayNumber, isWeekend, utcDate, type IsoDate } from './dates.ts';

export type HolidayRule = (year: number) => readonly IsoDate[];

export const [SUNDAY, MONDAY, THURSDAY, FRIDAY] = [0, 1, 4, 5];

/** The same dates each year, written `MM-DD`. One that falls on a weekend is lost. */
export function fixed(...monthDays: string[]): HolidayRule {
  return (year) => monthDays.map((monthDay) => `${year}-${monthDay}`);
}

/** The first such weekday on or after `MM-DD`. The third Monday of January is the first from `01-15`. */
export function firstFrom(monthDay: string, weekday: number): HolidayRule {
  return (year) => {
    const from = `${year}-${monthDay}`;
    return [addDays(from, (weekday - weekdayOf(from) + 7) % 7)];
  };
}

/** Days after Western Easter Sunday, which is found by the anonymous Gregorian algorithm. */
export function easter(...offsets: number[]): HolidayRule {
  return (year) => {
    const [cycle, century, rest] = [year % 19, Math.floor(year / 100), year % 100];
    const lunar = Math.floor((century - Math.floor((century + 8) / 25) + 1) / 3);
    const toFullMoon = (19 * cycle + century - Math.floor(century / 4) - lunar + 15) % 30;
    const toSunday =
      (32 + 2 * (century % 4) + 2 * Math.floor(rest / 4) - toFullMoon - (rest % 4)) % 7;
    const weeksBack = Math.floor((cycle + 11 * toFullMoon + 22 * toSunday) / 451);
    const sunday = addDays(`${year}-03-22`, toFullMoon + toSunday - 7 * weeksBack);
    return offsets.map((offset) => addDays(sunday, offset));
  };
}

/** Dates that follow no rule, such as a state funeral, separated by white space. */
export function listed(dates: string): HolidayRule {
  return (year) => dates.split(/\s+/).filter((date) => date.startsWith(`${year}-`));
}

export function allOf(...rules: HolidayRule[]): HolidayRule {
  return (year) => rules.flatMap((rule) => rule(year));
}

export function except(rule: HolidayRule, exceptions: HolidayRule): HolidayRule {
  return (year) => rule(year).filter((date) => !exceptions(year).includes(date));
}

export function since(firstYear: number, rule: HolidayRule): HolidayRule {
  return (year) => (year >= firstYear ? rule(year) : []);
}

export function moved(rule: HolidayRule, move: (date: IsoDate) => IsoDate): HolidayRule {
  return (year) => rule(year).map(move);
}

/** As in the United States: a Saturday's holiday is kept on Friday, and a Sunday's on Monday. */
export function onNearestWeekday(rule: HolidayRule): HolidayRule {
  return moved(rule, (date) => (weekdayOf(date) === SUNDAY ? addDays(date, 1) : lastWeekday(date)));
}

/** A holiday on a day that `isLost` is kept on the next weekday that is not one of the rule's own. */
export function onNextFreeDay(rule: HolidayRule, isLost = isWeekend): HolidayRule {
  return (year) => {
    const kept = rule(year).filter((date) => !isLost(date));
    for (let date of rule(year).filter(isLost)) {
      while (isWeekend(date) || kept.includes(date)) date = addDays(date, 1);
      kept.push(date);
    }
    return kept;
  };
}

/** The date itself, or the Friday before its weekend. */
export function lastWeekday(date: IsoDate): IsoDate {
  return isWeekend(date) ? lastWeekday(addDays(date, -1)) : date;
}

export function isSunday(date: IsoDate): boolean {
  return weekdayOf(date) === SUNDAY;
}

/** The dates of the equinoxes in Japan, counted in tropical years from those of 1980. */
export const equinoxesInJapan: HolidayRule = (year) =>
  [Date.UTC(1980, 2, 20, 20, 14), Date.UTC(1980, 8, 23, 5, 58)].map((localTime) =>
    utcDate(localTime + (year - 1980) * 365.242194 * DAY_MS),
  );

function weekdayOf(date: IsoDate): number {
  return new Date(dayNumber(date) * DAY_MS).getUTCDay();
}
