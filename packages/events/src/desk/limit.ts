import { attributeName, attributeValues } from '@tailrace/basics/attributes';
import { book, closedObject, durationMs, fraction, moment, name } from '@tailrace/basics/fields';
import * as z from 'zod';
import { faultsInUnit, limitUnit, statedMax, unitOfLimit, valueOfMax } from './limit-unit.ts';
import { LIQUIDITY_FIGURES } from './liquidity.ts';

export const GREEKS = ['delta', 'gamma', 'vega', 'theta', 'rho', 'dv01'] as const;

/** The sensitivities that are split into buckets. */
const BUCKETED_FIGURES = ['dv01', 'cs01', 'vega', 'fx'] as const;

export const LIMIT_FIGURES = [
  'var',
  'es',
  'loss',
  'gross',
  'net',
  ...GREEKS,
  'cs01',
  'fx',
  ...LIQUIDITY_FIGURES,
  'relative-var',
] as const;
/** The figures that a measure gives. */
export const MEASURE_FIGURES: readonly string[] = ['var', 'es', 'relative-var'];
const SCENARIO_FIGURES = ['var', 'es', 'loss', 'liquidation-cost', 'days-to-liquidate'];

/** These rest on a book's own cash, capital or benchmark. */
const WHOLE_BOOK_FIGURES = [
  'funding-var',
  'cash-usage',
  'collateral-call',
  'leverage',
  'relative-var',
];

/** Each is spelt out in the ids of the limit's alerts. */
const WHERE_MAX = 4;

const shareOf = (what: string): ReturnType<typeof fraction> =>
  fraction(`a share of ${what}`, (value) => value > 0 && value <= 1);

export const limit = closedObject({
  book: book.optional().describe('The book that it is on. Without it or `under`, `total`'),
  under: book
    .optional()
    .describe(
      'In place of `book`: the limit applies separately to each book below this path, including new books',
    ),
  where: attributeValues
    .refine(
      (values) => Object.keys(values).length > 0 && Object.keys(values).length <= WHERE_MAX,
      `must have 1 to ${WHERE_MAX} attributes`,
    )
    .optional()
    .describe(
      'Only the holdings with all of these attributes, such as `{ sector: Energy }`. A list allows any of its values',
    ),
  each: attributeName
    .optional()
    .describe(
      'An attribute, such as `issuer`. The limit applies separately to each of its values, including new ones, and to the holdings that lack it',
    ),
  measure: name
    .optional()
    .describe(
      'The measure whose `var` or `es` to watch. With neither this nor `scenario`, the headline measure',
    ),
  scenario: name
    .optional()
    .describe(
      'The scenario whose `var`, `es`, `loss`, `liquidation-cost` or `days-to-liquidate` to watch',
    ),
  figure: z
    .enum(LIMIT_FIGURES)
    .default('var')
    .describe(
      "With no scenario, `loss` is the day's. `net`, the Greeks and `cs01` are tested by size. `fx` is the foreign currencies held long or those held short, whichever are more. `relative-var` is a fund's VaR over its benchmark's",
    ),
  bucket: name
    .optional()
    .describe(
      'Narrows `dv01` to a rate factor or a curve, `cs01` to a spread factor or a bond, `vega` to an underlying or one expiry of it, such as `SPX 2025-06-20`, and `fx` to a currency',
    ),
  max: statedMax.describe("A figure above this is a `breach`. A percentage is of the fund's NAV"),
  unit: limitUnit.describe(
    'It follows from `max` and `figure`. `max: 10%` is `max: 0.1` with `unit: nav`',
  ),
  warn: shareOf('max, such as 80%')
    .optional()
    .describe('The share of `max` at which a `warning` starts'),
  clear: shareOf('the threshold, such as 95%')
    .default(0.95)
    .describe(
      'A breach or a warning stands until the figure is back to this share of its threshold',
    ),
  tolerance: fraction('a share of gross, such as 1%', (value) => value >= 0 && value <= 1)
    .default(0.01)
    .describe(
      "The share of the book's gross that may be stale or unpriced before it reads `unknown`",
    ),
  escalateAfter: durationMs
    .optional()
    .describe('How long an incident may wait for an acknowledgement, in event time'),
  increase: closedObject({ max: statedMax, until: moment })
    .optional()
    .describe(
      "`{ max, until }`: a higher `max` up to and including a time, or a date's close. While the pipeline runs, send an `increase` event instead",
    ),
})
  .superRefine(({ book, under, max, increase, ...rest }, context) => {
    const refuse = (path: string[], message: string): void => {
      context.addIssue({ code: 'custom', path, message });
    };
    if (book !== undefined && under !== undefined)
      refuse([], 'a limit is on one book or under a path, not both');
    for (const { path, message } of faultsInWatched(rest)) refuse(path, message);
    const { where, each, figure } = rest;
    if ((where ?? each) !== undefined && WHOLE_BOOK_FIGURES.includes(figure))
      refuse(['figure'], `${figure} is of a whole book, so it does not go with where or each`);
    if (each !== undefined && typeof where?.[each] === 'string')
      refuse(['each'], `where leaves ${each} only one value; name another attribute`);
    const unitFaults = faultsInUnit({ ...rest, max, increase });
    for (const { path, message } of unitFaults) refuse(path, message);
    if (unitFaults.length === 0 && increase && valueOfMax(increase.max) <= valueOfMax(max))
      refuse(['increase', 'max'], `must be above the usual max of ${valueOfMax(max)}`);
  })
  // A rule's `book` is the top of its tree.
  .transform((stated) => {
    const { book, unit: _, increase, ...rest } = stated;
    const unit = unitOfLimit(stated);
    return {
      book: rest.under ?? book ?? 'total',
      ...rest,
      max: valueOfMax(rest.max),
      ...(unit && { unit }),
      ...(increase && { increase: { ...increase, max: valueOfMax(increase.max) } }),
    };
  });

/** Which figure a limit watches. With `var` or `es` and neither name, the headline measure's. */
export const watched = z.object({
  figure: z.enum(LIMIT_FIGURES),
  measure: z.string().optional(),
  scenario: z.string().optional(),
  bucket: z.string().optional(),
  unit: limitUnit,
});

/** Not every figure belongs to a measure or a scenario, and none to both. */
export function faultsInWatched({
  figure,
  measure,
  scenario,
  bucket,
}: Watched): { path: string[]; message: string }[] {
  if (measure !== undefined && scenario !== undefined)
    return [{ path: [], message: 'a figure is of a measure or a scenario, not both' }];
  if (measure !== undefined && !MEASURE_FIGURES.includes(figure))
    return [{ path: ['figure'], message: 'must be var, es or relative-var on a measure' }];
  if (scenario !== undefined && !SCENARIO_FIGURES.includes(figure))
    return [
      { path: ['figure'], message: `must be one of ${SCENARIO_FIGURES.join(', ')} on a scenario` },
    ];
  if (bucket !== undefined && !BUCKETED_FIGURES.some((each) => each === figure))
    return [{ path: ['bucket'], message: `goes only with figure ${BUCKETED_FIGURES.join(', ')}` }];
  return [];
}

/** A limit's definition as it goes out. It can be sent back as a `limit` event. */
export const limitTerms = z.object({
  book: z.string().optional(),
  under: z.string().optional(),
  where: z.record(z.string(), z.union([z.string(), z.array(z.string())])).optional(),
  each: z.string().optional(),
  ...watched.shape,
  max: z.number(),
  warn: z.number().optional(),
  clear: z.number(),
  tolerance: z.number(),
  /** A duration, such as `15m`. */
  escalateAfter: z.string().optional(),
  /** `until` is a time, or a date for that day's close. */
  increase: z.object({ max: z.number(), until: z.string() }).optional(),
});

export type BucketedFigure = (typeof BUCKETED_FIGURES)[number];
export type Watched = z.output<typeof watched>;
export type LimitTerms = z.output<typeof limitTerms>;
