/** A calendar date as `YYYY-MM-DD`, so that comparing the text compares the dates. */
export type IsoDate = string;

/** Epoch milliseconds, or a bare date, which means that day's close. */
export type Moment = number | IsoDate;

export const DAY_MS = 86_400_000;

/** Time to an expiry or a maturity is counted actual/365. */
export const YEAR_DAYS = 365;

/** Over a century of weekdays. With fewer than a history has, each of its series would parse every date again. */
const RECENT_DATES_MAX = 2 ** 15;
const DATE = /^\d{4}-\d{2}-\d{2}$/;
const DATE_TIME = /^(\d{4}-\d{2}-\d{2})[T ](\d{2}:\d{2}(?::\d{2}(?:\.\d+)?)?)(Z|[+-]\d{2}:?\d{2})$/;

export function isDate(text: string): boolean {
  if (!DATE.test(text)) return false;
  // Date.parse rolls 30 February over into March.
  const time = Date.parse(text);
  return !Number.isNaN(time) && utcDate(time) === text;
}

/** Reads ISO 8601 with an offset. Without one the instant is unknown, so it is not guessed. */
export function parseInstant(text: string): number | undefined {
  const [, date, clock, offset] = DATE_TIME.exec(text) ?? [];
  if (date === undefined || !isDate(date)) return undefined;
  const time = Date.parse(`${date}T${clock}${offset}`);
  return Number.isNaN(time) ? undefined : time;
}

/** Every event of a frame has the same time, and formatting one is slow. */
let lastFormatted = { time: NaN, text: '' };

export function isoTime(time: number): string {
  if (time !== lastFormatted.time) lastFormatted = { time, text: new Date(time).toISOString() };
  return lastFormatted.text;
}

export function utcDate(time: number): IsoDate {
  return dateOfDay(Math.floor(time / DAY_MS));
}

/** The inverse of `dayNumber`. */
export const dateOfDay = recent((day: number): IsoDate => {
  const date = new Date(day * DAY_MS);
  const padded = (part: number, digits: number): string => String(part).padStart(digits, '0');
  return `${padded(date.getUTCFullYear(), 4)}-${padded(date.getUTCMonth() + 1, 2)}-${padded(date.getUTCDate(), 2)}`;
});

export function addDays(date: IsoDate, days: number): IsoDate {
  return dateOfDay(dayNumber(date) + days);
}

export function isWeekend(date: IsoDate): boolean {
  // Day 0 was a Thursday.
  const weekday = (((dayNumber(date) + 4) % 7) + 7) % 7;
  return weekday === 0 || weekday === 6;
}

export function weekdaysBefore(date: IsoDate, count: number): IsoDate {
  if (count === 0) return date;
  const previous = addDays(date, -1);
  return weekdaysBefore(previous, isWeekend(previous) ? count : count - 1);
}

/** Days since 1970-01-01. */
export const dayNumber = recent((date: IsoDate) => Date.parse(date) / DAY_MS);

/** Counts months from a day number. The last day of a month leads to the last day of another. */
export function addMonths(day: number, months: number): number {
  const from = new Date(day * DAY_MS);
  const endOf = (ahead: number): number =>
    Date.UTC(from.getUTCFullYear(), from.getUTCMonth() + ahead + 1, 0) / DAY_MS;
  if (day === endOf(0)) return endOf(months);
  return Math.min(endOf(months - 1) + from.getUTCDate(), endOf(months));
}

/** A frame asks about the same few dates many times over, and `Date` is slow. */
function recent<K, V>(convert: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      if (known.size === RECENT_DATES_MAX) known.clear();
      known.set(key, (value = convert(key)));
    }
    return value;
  };
}
