// A workbook stores dates, percentages and money as plain numbers. Only a cell's style tells them apart.
import { DAY_MS, isoTime } from '@tailrace/basics';
import type { Zip } from '../bytes/zip.ts';
import { isCurrencySign } from '../cells/currencies.ts';
import { SERIAL_OF_1970 } from '../cells/dates.ts';
import type { Reading } from '../reading.ts';
import type { Cell } from './grid.ts';
import { visitPart } from './xml.ts';

export type Style = (value: number) => Cell;

/** The formats that ECMA-376 numbers instead of spelling out, East Asian and Thai ones included. */
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
] as const;
const BUILT_IN_PERCENT = [9, 10, 67, 68];

const DAYS_1900_TO_1904 = 1462;
const SERIAL_MAX = 2_958_465;

/** Each style of the workbook, by its index. */
export function stylesOf(zip: Zip, reading: Reading, countsFrom1904: boolean): Style[] {
  const codes = new Map<number, string>();
  const formats: number[] = [];
  let section = '';
  visitPart(zip, 'xl/styles.xml', reading, {
    open(name, attributes) {
      if (['numFmts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(name)) section = name;
      const id = (): number => Number(attributes().get('numFmtId'));
      if (name === 'xf' && section === 'cellXfs') formats.push(id());
      if (name === 'numFmt' && section === 'numFmts') {
        codes.set(id(), attributes().get('formatCode') ?? '');
      }
    },
  });

  return formats.map((id): Style => {
    const stated = codes.get(id);
    const code = stated?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, '') ?? '';
    if (stated === undefined ? isBuiltInDate(id) : isDateCode(code)) {
      return (serial) => dateText(serial, countsFrom1904);
    }
    if (BUILT_IN_PERCENT.includes(id) || code.includes('%'))
      return (value) => `${exactText(value, 2)}%`;
    const sign = currencySignIn(stated ?? '');
    if (sign !== undefined) return (value) => `${exactText(value, 0)} ${sign}`;
    // Hong Kong's 0700 is 700 in the style 0000.
    if (!/^0{2,}$/.test(code)) return (value) => value;
    return (value) =>
      Number.isInteger(value) && value >= 0 ? String(value).padStart(code.length, '0') : value;
  });
}

function isBuiltInDate(id: number): boolean {
  return BUILT_IN_DATES.some(([from, to]) => id >= from && id <= to);
}

/** `0.00 USD` has such letters too, but a date has no place for digits except in `ss.000`. */
function isDateCode(code: string): boolean {
  return /[dmyhs]/i.test(code) && !/[#0]/.test(code.replace(/s[.,]0+/gi, 's'));
}

/** In `[$€-407]`, in quotes or bare. `_€` only leaves room for one, and `[$-407]` is a locale. */
function currencySignIn(code: string): string | undefined {
  const parts = code.matchAll(
    /[_*].|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|"([^"]*)"|([A-Z]{0,2}\p{Sc})/gu,
  );
  return [...parts]
    .map(([, bracketed, quoted, bare]) => (bracketed ?? quoted ?? bare ?? '').trim())
    .find(isCurrencySign);
}

function dateText(serial: number, countsFrom1904: boolean): Cell {
  if (serial < 0 || serial > SERIAL_MAX) return serial;
  const days = serial - SERIAL_OF_1970 + (countsFrom1904 ? DAYS_1900_TO_1904 : 0);
  const text = isoTime(Math.round(days * DAY_MS));
  if (serial < 1) return text.slice(11, -1);
  return Number.isInteger(serial) ? text.slice(0, 10) : text.slice(0, -1);
}

/** Moves the point in the text, which is exact, and leaves no mark that could be for thousands. */
function exactText(value: number, places: number): string {
  const [digits, exponent] = value.toExponential().split('e') as [string, string];
  const decimals = digits.split('.')[1]?.length ?? 0;
  return `${digits.replace('.', '')}e${Number(exponent) + places - decimals}`;
}
