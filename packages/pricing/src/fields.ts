// The kinds of value that only instruments have.
import {
  asPercent,
  asWritten,
  check,
  dateOfDay,
  dayNumber,
  isDate,
  tenor,
  writtenBy,
  YEAR_DAYS,
} from '@tailrace/basics';
import { closedObject, date, field, isRecord, name, named } from '@tailrace/basics/fields';
import * as z from 'zod';
import { DAY_COUNTS } from './rates/day-count.ts';
import type { Maturity } from './rates/schedule.ts';

/** A constant, as a fraction, or the name of a factor or a curve. */
export type ConstantOrName = number | string;

/** The longest bonds. Each year costs time in every revaluation. */
export const YEARS_MAX = 100;

export function tenorYears(text: string): number | undefined {
  const count = Number(text.slice(0, -1));
  const years = { d: count / YEAR_DAYS, w: (7 * count) / YEAR_DAYS, m: count / 12, y: count }[
    text.slice(-1)
  ];
  return years !== undefined && years > 0 && years <= YEARS_MAX ? years : undefined;
}

export const day = writtenBy(date.transform(dayNumber), dateOfDay);

export const maturity = field<string, Maturity>(
  `a date, or a constant tenor such as 10y, up to ${YEARS_MAX}y`,
  (input) => {
    if (typeof input === 'string' && isDate(input)) return { day: dayNumber(input) };
    const years = tenorYears(tenor.safeParse(input).data ?? '');
    return years === undefined ? undefined : { years };
  },
);
writtenBy(maturity, (parsed) =>
  parsed.day === undefined ? tenorOf(parsed.years) : dateOfDay(parsed.day),
);

/** In the largest unit of which it is a whole number. */
function tenorOf(years: number): string {
  const counts = { y: years, m: 12 * years, d: YEAR_DAYS * years };
  const whole = Object.entries(counts).map(([unit, count]) => `${Math.round(count)}${unit}`);
  return whole.find((text) => tenorYears(text) === years) ?? `${years}y`;
}

/** Coupons a year. */
export const frequency = z.literal([1, 2, 4, 12]).default(2);

export const dayCount = z.enum(DAY_COUNTS).optional();

/** Factors are in percent and formulas in fractions, so a bare 0.5 could be either. 0 is both. */
function readPercent(input: unknown): number | undefined {
  if (input === 0) return 0;
  const match = typeof input === 'string' && /^([+-]?\d*\.?\d+) ?(%|bp)$/.exec(input);
  return match ? Number(`${match[1]}e-${match[2] === '%' ? 2 : 4}`) + 0 : undefined;
}

const isRate = (value: number): boolean => value > -1 && value <= 5;

export const fixedRate = field<string | 0, number>(
  'a rate with its unit, such as 4.5%',
  (input) => {
    const value = readPercent(input);
    return value !== undefined && isRate(value) ? value : undefined;
  },
);
writtenBy(fixedRate, asPercent);

function source(
  expected: string,
  isInRange: (value: number) => boolean,
): z.ZodType<ConstantOrName, string | 0> {
  const schema = field<string | 0, ConstantOrName>(expected, (input) => {
    const value = readPercent(input);
    if (value !== undefined) return isInRange(value) ? value : undefined;
    return Number.isNaN(Number(input)) ? name.safeParse(input).data : undefined;
  });
  return writtenBy(schema, (parsed) => (typeof parsed === 'number' ? asPercent(parsed) : parsed));
}

export const rateSource = source('a rate such as 2%, a factor or a curve', isRate);
export const spreadSource = source('a spread such as 150bp, or a factor', isRate);

const isVolatility = (value: number): boolean => value > 0 && value <= 10;

const indexedLevel = closedObject({
  level: writtenBy(
    field<string, number>('a volatility such as 25%', (input) => {
      const value = readPercent(input);
      return value !== undefined && isVolatility(value) ? value : undefined;
    }),
    asPercent,
  ),
  movesWith: name,
  beta: z.number().gt(0).max(5).default(1),
  asOf: day.optional(),
});

/** A stated volatility that moves with an index. */
export type IndexedLevel = z.output<typeof indexedLevel>;

export const volatilitySource = orMapping(
  'a volatility such as 25%, a factor, a surface, or { level, movesWith, beta }',
  isVolatility,
  indexedLevel,
);

/** One rate, a factor, or rates by the day on which each was set. */
export type Fixing = ConstantOrName | readonly (readonly [day: number, rate: number])[];

export const fixing: z.ZodType<Fixing, string | 0 | Record<string, string | 0>> = orMapping(
  'a factor, a rate such as 4.3%, or rates by date',
  isRate,
  writtenBy(
    named(fixedRate, date).transform((rates) =>
      rates.map(([date, rate]) => [dayNumber(date), rate] as const),
    ),
    (rates) => Object.fromEntries(rates.map(([day, rate]) => [dateOfDay(day), asPercent(rate)])),
  ),
);

/** A `ConstantOrName` or a mapping. Unlike a union, it reports a fault inside the mapping at its own key. */
function orMapping<Out, In>(
  expected: string,
  isInRange: (value: number) => boolean,
  mapping: z.ZodType<Out, In>,
): z.ZodType<ConstantOrName | Out, string | 0 | In> {
  const plain = source(expected, isInRange);
  const schema = field<string | 0 | In, { input: unknown }>(expected, (input) => ({
    input,
  })).transform(({ input }, context) => {
    const parsed = check<ConstantOrName | Out>(isRecord(input) ? mapping : plain, input);
    if (parsed.ok) return parsed.value;
    for (const { path, message } of parsed.problems)
      context.issues.push({ code: 'custom', input, path: [...path], message });
    return z.NEVER;
  });
  return writtenBy(schema, (parsed) =>
    asWritten(typeof parsed === 'object' ? mapping : plain, parsed),
  );
}
