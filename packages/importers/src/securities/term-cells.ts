// Reads each term from its cell. The whole column decides a date's order, and whether 0.29 is 29%.
import {
  DAY_MS,
  failure,
  InputError,
  show,
  success,
  tenor,
  utcDate,
  type Result,
} from '@tailrace/basics';
import { DateOrderSurvey } from '../cells/date-order.ts';
import { readStamp } from '../cells/dates.ts';
import type { Column } from '../cells/headers.ts';
import { figureIn, isMissing, readFigure, type DecimalMark } from '../cells/numbers.ts';
import { plainWords } from '../cells/words.ts';
import { textAt, type Row } from '../grid/grid.ts';
import type { FileReading } from '../reading.ts';
import { unitInTitle, type TermColumns } from './term-columns.ts';
import type { Term } from './terms.ts';

export interface TermsTable {
  readonly rows: readonly Row[];
  readonly mark: DecimalMark;
  readonly reading: FileReading;
}

/** Undefined where a cell holds what brokers write for a term that does not apply, such as a strike of 0. */
type CellReader = (text: string, row: Row) => Result<string | number> | undefined;

/** Up to this, bare volatilities are fractions. Few options trade under 3% or over 300%. */
const VOLATILITY_FRACTION_MAX = 3;
/** Under this, bare coupons could be either: there are bonds of 0.125%, and of 12.5%. */
const COUPON_PERCENT_MIN = 0.2;

type Choices = readonly (readonly [RegExp, string | number])[];

export const RIGHTS: Choices = [
  [/^(c|calls?|calloption|ce)$/, 'call'],
  [/^(p|puts?|putoption|pe)$/, 'put'],
];
export const SIDES: Choices = [
  [/^(p|pay|payer|pays?fix(ed)?)$/, 'pay-fixed'],
  [/^(r|rec|rcv|receiver?|(rec|receives?)fix(ed)?)$/, 'receive-fixed'],
];
/** A make-whole call pays the bond's value, so it changes little of the risk. */
const NOT_CALLABLE: Choices = [
  [/^(0|f|false|n|nc|no|nein|no[nt]callable|bullet|makewhole(call)?)$/, 'no'],
];
const EXERCISES: Choices = [
  [/^(e|eu|euro|european)$/, 'european'],
  [/^(a|am|amer|american)$/, 'american'],
];
const FREQUENCIES: Choices = [
  [/^(1|10|a|1y|12m|annual(ly)?|yearly)$/, 1],
  [/^(2|20|s|sa|6m|semi(annual(ly)?)?|halfyearly)$/, 2],
  [/^(4|40|q|3m|quarterly)$/, 4],
  [/^(12|120|m|1m|monthly)$/, 12],
];
const DAY_COUNTS: Choices = [
  [/^act(ual)?act(ual)?(icma|isma)?$/, 'actual/actual'],
  [/^a(ct(ual)?)?360$/, 'actual/360'],
  [/^a(ct(ual)?)?365(f|fixed)?$/, 'actual/365'],
  [/^(30u?360(us)?|bondbasis)$/, '30/360'],
  [/^30e360$/, '30E/360'],
];

/** The choice that a word stands for, whatever its case, spaces and punctuation. */
export function choiceOf(text: string, choices: Choices): string | number | undefined {
  const word = plainWords(text.replace(/\.0+$/, '')).replace(/[^a-z\d]/g, '');
  return choices.find(([pattern]) => pattern.test(word))?.[1];
}

/** A function that gives each term for which a row has a cell, or why the cell cannot be read. */
export function cellsReader(
  { byTerm }: TermColumns,
  table: TermsTable,
): (row: Row) => Map<Term, Result<string | number>> {
  const dates = dateReader(
    (['expiry', 'start', 'call'] as const).flatMap((term) => byTerm.get(term) ?? []),
    table,
  );
  const readers = [...byTerm].flatMap(([term, columns]) =>
    columns.map((column) => ({ term, column, read: readerFor(term, column, table, dates) })),
  );
  return (row) => {
    const terms = new Map<Term, Result<string | number>>();
    for (const { term, column, read } of readers) {
      const text = textAt(row, column.index);
      const value = terms.has(term) || isBlank(term, text) ? undefined : read(text, row);
      if (value) terms.set(term, value.ok ? value : failure(`its ${column.title} ${value.reason}`));
    }
    return terms;
  };
}

function isBlank(term: Term, text: string): boolean {
  return isMissing(text) && !(term === 'movesWith' && /^none$/i.test(text));
}

function readerFor(term: Term, column: Column, table: TermsTable, dates: CellReader): CellReader {
  switch (term) {
    case 'multiplier':
    case 'contractSize':
    case 'strike':
    case 'beta':
      return (text, row) => {
        const value = figureIn(row, column.index)?.[table.mark] ?? NaN;
        if (value === 0) return undefined;
        return value > 0 ? success(value) : mustBe('a number above 0', text);
      };
    case 'expiry':
    case 'start':
      return dates;
    case 'call':
      return (text, row) => {
        const date = readStamp(text) && dates(text, row);
        return date?.ok ? date : success(choiceOf(text, NOT_CALLABLE) ?? 'yes');
      };
    case 'right':
      return oneOf(RIGHTS, 'call or put');
    case 'side':
      return oneOf(SIDES, 'pay or receive');
    case 'exercise':
      return oneOf(EXERCISES, 'European or American');
    case 'frequency':
    case 'floatFrequency':
      return oneOf(FREQUENCIES, '1, 2, 4 or 12 payments a year');
    case 'dayCount':
    case 'floatDayCount':
      return oneOf(DAY_COUNTS, 'actual/actual, actual/360, actual/365, 30/360 or 30E/360');
    case 'impliedVolatility':
    case 'coupon':
    case 'fixing':
    case 'curve':
    case 'spread':
    case 'extraSpread':
    case 'rate':
    case 'foreignRate':
    case 'dividendYield':
      return rateReader(term, column, table);
    case 'model':
      // In a positions file, Model is more often the model portfolio.
      return (text) => (/^(black|garman)/i.test(text) ? success(text.toLowerCase()) : undefined);
    case 'reset':
      return (text) => success(text.toLowerCase());
    default:
      return (text) => success(text);
  }
}

function oneOf(choices: Choices, expected: string): CellReader {
  return (text) => {
    const choice = choiceOf(text, choices);
    if (choice !== undefined) return success(choice);
    return Number(text) === 0 ? undefined : mustBe(expected, text);
  };
}

function mustBe(expected: string, text: string): Result<never> {
  return failure(`must be ${expected}, not ${show(text)}`);
}

/** A rate with its unit, or else the name of a factor or a curve. */
function rateReader(term: Term, { index, title }: Column, { rows, mark }: TermsTable): CellReader {
  const largest = rows.reduce((most, row) => {
    const figure = figureIn(row, index);
    return figure?.unit === '' ? Math.max(most, Math.abs(figure[mark]) || 0) : most;
  }, 0);
  const bareUnit = unitInTitle(title) ?? unitOfBareNumbers(term, largest);

  return (text, row) => {
    const basisPoints = /^(.*\d) ?bps?$/i.exec(text)?.[1];
    const figure = basisPoints === undefined ? figureIn(row, index) : readFigure(basisPoints);
    if (!figure) return term === 'coupon' ? mustBe('a fixed rate', text) : success(text);
    const value = figure[mark];
    if (Number.isNaN(value)) return mustBe(`a number with a decimal ${mark}`, text);
    if (value === 0) return term === 'impliedVolatility' ? undefined : success('0%');
    const unit = basisPoints === undefined ? figure.unit || bareUnit : 'bp';
    const isOdd = term === 'impliedVolatility' && figure.unit === '' && unit === '%' && value < 1;
    if (isOdd || (unit !== '%' && unit !== 'bp' && unit !== 'fraction'))
      return failure(`of ${text} has no unit; write it with % or bp`);
    return success(percent(value * { '%': 1, bp: 0.01, fraction: 100 }[unit]));
  };
}

function unitOfBareNumbers(term: Term, largest: number): string | undefined {
  if (term === 'impliedVolatility') return largest > VOLATILITY_FRACTION_MAX ? '%' : 'fraction';
  const isCoupon = term === 'coupon' || term === 'fixing';
  return isCoupon && largest >= COUPON_PERCENT_MIN ? '%' : undefined;
}

/** Finer than any quote, and coarser than the error in an implied volatility or spread. */
export const FRACTION_DIGITS = 10;

/** 4.5 as `4.5%`, never with an exponent, which a desk file would not read. */
export function percent(value: number): string {
  return `${value.toFixed(FRACTION_DIGITS - 2).replace(/\.?0+$/, '')}%`;
}

/** A month alone, as in 2025-06 or Jun 2025, is not a day. */
const MONTH_ALONE = /^(\d{4}\D{0,2}\d\d|\p{L}+\W*\d{4})$/u;

function dateReader(columns: readonly Column[], { rows, reading }: TermsTable): CellReader {
  const survey = new DateOrderSurvey();
  for (const row of rows) {
    for (const { index } of columns) {
      const text = textAt(row, index);
      const stamp = readStamp(text);
      if (stamp) survey.add(stamp.days, text, row.line);
    }
  }
  const order = orderOf(survey, reading);

  return (text) => {
    if (Number(text) === 0) return undefined;
    const constant = tenor.safeParse(text).data;
    if (constant !== undefined) return success(constant);
    const days = readStamp(text)?.days;
    if (!days || MONTH_ALONE.test(text)) return mustBe('a date with its day', text);
    if (order.ok) return success(dateOfTerm(days[order.value]!, text));
    const [day, ...others] = new Set(days.filter((each) => !Number.isNaN(each)));
    return others.length === 0 ? success(dateOfTerm(day!, text)) : order;
  };
}

/** A doubt over the dates leaves only the instruments with such dates unpriced. */
function orderOf(survey: DateOrderSurvey, reading: FileReading): Result<number> {
  try {
    return success(survey.decide(reading));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return failure(`is in doubt: ${error.message}`);
  }
}

/** Elsewhere a year of 55 is 1955. No instrument that is still held has such a date, but a long bond matures in 2055. */
export function dateOfTerm(day: number, text: string): string {
  const date = utcDate(day * DAY_MS);
  const isShortYear = date < '1990' && !/^\d+$/.test(text) && !text.includes(date.slice(0, 4));
  return isShortYear ? `20${date.slice(2)}` : date;
}
