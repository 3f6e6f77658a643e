// Luxon parses a format that is known. Here none is, so a cell yields every reading that it could
// have, and the whole file picks one. The tests hold this to what Luxon writes.
import { DAY_MS } from '@tailrace/basics';
import type { Cell } from '../grid/grid.ts';
import { readDays, sameDay, type DayByDateOrder } from './days.ts';

/** A date or a time as a cell spells it, before the whole file has said how to read it. */
export interface CellTime {
  readonly days: DayByDateOrder;
  /** Since midnight on the writer's clock. */
  readonly clockMs?: number;
  /** Of that clock from UTC. */
  readonly offsetMs?: number;
  readonly form: 'dates' | 'epoch times' | 'spreadsheet day numbers';
}

/** Spreadsheets count days from the end of 1899. */
const SERIAL_OF_1970 = 25_569;

/** As day numbers these are 1954 and 2119. */
const SERIALS = { from: 20_000, to: 80_000 };
const LENGTH_MAX = 64;
const HOUR_MS = 3_600_000;

const CLOCK =
  /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\.?)?(?: ?uhr)? ?([a-z]{1,4})? ?(?:([+-])(\d\d?):?(\d\d)?)?$/i;
const COMPACT = /^((?:19|20)\d{6})[T ]?(\d\d)(\d\d)(\d\d)?(Z)?$/;

/** Only names that mean one thing: CST and IST do not. */
const ZONE_HOURS = new Map(
  Object.entries({
    Z: 0,
    UTC: 0,
    GMT: 0,
    EST: -5,
    EDT: -4,
    CET: 1,
    CEST: 2,
    MEZ: 1,
    MESZ: 2,
    JST: 9,
  }),
);

/** A tick file repeats each date thousands of times. */
let last: { text: string; days: DayByDateOrder | undefined } = { text: '', days: undefined };

export function readStamp(cell: Cell): CellTime | undefined {
  const text = String(cell);
  if (text.length > LENGTH_MAX) return undefined;
  const colon = text.indexOf(':');
  if (colon < 0) return withoutClock(text);

  const clockStart = /\d/.test(text[colon - 2] ?? '') ? colon - 2 : colon - 1;
  if (!/[T\s]/.test(text[clockStart - 1] ?? '')) return undefined;
  const days = daysIn(text.slice(0, clockStart - 1));
  const clock = days && readClock(text.slice(clockStart));
  return clock && { days, clockMs: clock.clockMs, offsetMs: clock.offsetMs, form: 'dates' };
}

/** A time of day such as 16:00, 4:00:00 PM or 16:00:00.250-05:00. */
function readClock(text: string): Pick<CellTime, 'clockMs' | 'offsetMs'> | undefined {
  const match = CLOCK.exec(text.replace('\u202f', ' '));
  if (!match) return undefined;
  const [, hour, minute, second = 0, fraction = '', half, zone, sign, zoneHour, zoneMinute = 0] =
    match;
  if (Number(minute) > 59 || Number(second) > 59 || (half && Number(hour) > 12)) return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const ms = Number(fraction.slice(0, 3).padEnd(3, '0'));
  const clockMs = hours * HOUR_MS + Number(minute) * 60_000 + Number(second) * 1000 + ms;
  if (clockMs > DAY_MS) return undefined;
  if (zone === undefined && sign === undefined) return { clockMs };

  const named = zone === undefined ? 0 : ZONE_HOURS.get(zone.toUpperCase());
  const stated = Number(zoneHour ?? 0) + Number(zoneMinute) / 60;
  if (named === undefined || stated > 14 || (named !== 0 && sign)) return undefined;
  return { clockMs, offsetMs: Math.round((named + (sign === '-' ? -stated : stated)) * HOUR_MS) };
}

function withoutClock(text: string): CellTime | undefined {
  const [, date, hour, minute, second = '00', zone = ''] = COMPACT.exec(text) ?? [];
  const compact = date && readStamp(`${date} ${hour!}:${minute!}:${second}${zone}`);
  if (compact) return compact;
  const days = daysIn(text);
  if (days) return { days, form: 'dates' };

  const [, whole, fraction = ''] = /^(\d+)(?:[.,](\d+))?$/.exec(text) ?? [];
  if (whole === undefined) return undefined;
  if (whole.length >= 9 && whole.length <= 19) return fromEpoch(whole, fraction);
  const serial = Number(`${whole}.${fraction}`);
  if (serial < SERIALS.from || serial > SERIALS.to) return undefined;
  // A day number is rarely written to better than a second.
  const clockMs = Math.round((serial % 1) * 86_400) * 1000;
  const day = sameDay(Math.floor(serial) - SERIAL_OF_1970);
  return { days: day, clockMs: clockMs || undefined, form: 'spreadsheet day numbers' };
}

/** Its length tells seconds from milli-, micro- and nanoseconds, for any time from 1973 to 2286. */
function fromEpoch(whole: string, fraction: string): CellTime | undefined {
  const finerDigits = [0, 3, 6, 9].find((digits) => [9, 10].includes(whole.length - digits));
  if (finerDigits === undefined) return undefined;
  const ms = Number(`${whole}${fraction}000`.slice(0, whole.length - finerDigits + 3));
  const days = sameDay(Math.floor(ms / DAY_MS));
  return { days, clockMs: ms % DAY_MS, offsetMs: 0, form: 'epoch times' };
}

function daysIn(text: string): DayByDateOrder | undefined {
  if (text !== last.text) last = { text, days: readDays(text.replace(/[,\s]$/, '')) };
  return last.days;
}
