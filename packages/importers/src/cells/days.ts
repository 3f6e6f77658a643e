// The date in a cell, without its time of day.
import { DAY_MS } from '@tailrace/basics';
import { plainWords } from './words.ts';

export const DATE_ORDERS = ['day-first', 'month-first', 'year-first'] as const;

/** Days since 1970 under each of `DATE_ORDERS`: NaN under one that cannot have written it. */
export type DayByDateOrder = readonly [number, number, number];

/** How each month starts in English, German, French, Spanish, Italian, Dutch, Portuguese, Polish and Swedish. */
const MONTHS = [
  /^(jan|ene|gen|sty)/,
  /^(fe[bv]|lut)/,
  /^(mar|maer|maa|mr[zt])/,
  /^(a[pbv]r|kwi)/,
  /^(ma[yigj]|mei)/,
  /^(jun|juin|giu|cze)/,
  /^(jul|juil|lug|lip)/,
  /^(aug|aou|ago|sie)/,
  /^(se[pt]|wrz)/,
  /^(o[ck]t|ott|out|paz)/,
  /^(nov|lis)/,
  /^(de[cz]|dic|gru)/,
];

/** A year of two digits from this one on is in the 1900s. */
const CENTURY_PIVOT = 50;

const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)\.?$|^(\d{4})()(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)\.?$/;
const EAST_ASIAN = /^(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일]$/;
const MONTH_ONLY = /^(\d{4})(?:[-/]|-?M)?(\d\d)$/;

export function readDays(text: string): DayByDateOrder | undefined {
  const days = inFigures(text.replace(EAST_ASIAN, '$1-$2-$3')) ?? inWords(text);
  return days?.some((day) => !Number.isNaN(day)) ? days : undefined;
}

export function sameDay(day: number): DayByDateOrder {
  return [day, day, day];
}

function inFigures(text: string): DayByDateOrder | undefined {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return sameDay(dayOf(iso[1] ?? iso[5]!, iso[3] ?? iso[7]!, iso[4] ?? iso[8]!));
  const [, a, , b, c] = YEAR_LAST.exec(text) ?? [];
  if (a !== undefined) {
    const yearFirst = a.length === 2 && c!.length === 2 ? dayOf(a, b!, c!) : NaN;
    return [dayOf(c!, b!, a), dayOf(c!, a, b!), yearFirst];
  }
  const [, year, month] = MONTH_ONLY.exec(text) ?? [];
  return year === undefined ? undefined : sameDay(endOfMonth(year, Number(month)));
}

/** 2 Jan 2024, 02-JAN-24, Tuesday, January 2nd, 2024, 2 de enero de 2024, or Jan 2024. */
function inWords(text: string): DayByDateOrder | undefined {
  const parts = plainWords(text)
    .replace(/(?<=\d)(st|nd|rd|th|er)\b|\bde\b/g, '')
    .match(/[a-z]+|\d+|[^-\s.,/]/g);
  if (!parts || parts.length > 4) return undefined;
  const isWord = (part: string): boolean => /^[a-z]+$/.test(part);
  const dated = parts.length === 4 && isWord(parts[0]) ? parts.slice(1) : parts;
  const words = dated.filter(isWord);
  const numbers = dated.filter((part) => /^\d+$/.test(part));
  const month = MONTHS.findIndex((start) => start.test(words[0] ?? '')) + 1;
  if (month === 0 || words.length !== 1 || numbers.length !== dated.length - 1) return undefined;

  const [a = '', b] = numbers;
  if (b === undefined) return a.length === 4 ? sameDay(endOfMonth(a, month)) : undefined;
  if (numbers.length > 2) return undefined;
  if (a.length === 4) return sameDay(dayOf(a, month, b));
  const day = dayOf(b, month, a);
  // 24-Jan-02 may start with its year.
  const isOpen = a.length === 2 && b.length === 2 && isWord(dated[1]!);
  return [day, day, isOpen ? dayOf(a, month, b) : day];
}

function dayOf(yearText: string, month: string | number, day: string | number): number {
  const short = Number(yearText);
  const year = yearText.length === 2 ? short + (short < CENTURY_PIVOT ? 2000 : 1900) : short;
  const date = new Date(Date.UTC(year, Number(month) - 1, Number(day)));
  const isReal = date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day);
  return isReal && year >= 1800 && year < 2200 ? date.getTime() / DAY_MS : NaN;
}

function endOfMonth(year: string, month: number): number {
  const length = new Date(Date.UTC(Number(year), month, 0)).getUTCDate();
  return dayOf(year, month, length);
}
