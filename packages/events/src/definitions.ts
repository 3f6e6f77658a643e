// What a desk defines by name, in its file or by events.
import { z } from 'zod';
import {
  book,
  closedObject,
  correlation,
  currency,
  date,
  durationMs,
  field,
  fraction,
  name,
  named,
  positive,
} from './fields.ts';
import { move, volatilityMove } from './move.ts';

/** Fifty years. Older closes are dropped, so no window can be longer. */
export const HISTORY_DAYS_MAX = 12_500;

const days = z.int().min(1).max(HISTORY_DAYS_MAX);

export const volatilitySpec = closedObject({
  model: z.enum(['ewma', 'garch', 'gjr', 'agarch']).optional(),
  lambda: fraction('between 0 and 1, such as 0.94', (value) => value > 0 && value < 1).optional(),
  distribution: z.enum(['normal', 'student-t']).optional(),
  window: days.min(250).optional(),
  refitEvery: days.optional(),
});

export const FACTOR_KINDS = ['equity', 'fx', 'commodity', 'rate', 'spread', 'volatility'] as const;

const currencyPair = field<string, [string, string]>('a pair such as EUR/USD', (input) => {
  const match = typeof input === 'string' && /^([A-Z]{3,5})\/([A-Z]{3,5})$/.exec(input);
  return match && match[1] !== match[2] ? [match[1]!, match[2]!] : undefined;
});

const tenor = field<string, string>('a tenor such as 3m or 10y', (input) =>
  typeof input === 'string' && /^\d*\.?\d+[dwmy]$/i.test(input) ? input.toLowerCase() : undefined,
);

const factor = closedObject({
  kind: z.enum(FACTOR_KINDS).default('equity'),
  returns: z.enum(['relative', 'log', 'absolute']).optional(),
  pair: currencyPair.optional(),
  curve: name.optional(),
  tenor: tenor.optional(),
  quote: z.enum(['zero', 'par']).optional(),
  tags: z.array(name).default([]),
  volatility: volatilitySpec.optional(),
  staleAfter: durationMs.optional(),
}).transform(({ returns, ...rest }) => ({
  ...rest,
  returns: returns ?? (isInPercent(rest.kind) ? ('absolute' as const) : ('relative' as const)),
}));

/** Rates and spreads are quoted in percent, so a basis point is 0.01 of their level. */
export function isInPercent(kind: FactorKind): boolean {
  return kind === 'rate' || kind === 'spread';
}

const instrument = z.discriminatedUnion('kind', [
  closedObject({
    kind: z.literal('equity').default('equity'),
    currency: currency.optional(),
    underlying: name.optional(),
    multiplier: positive.default(1),
  }),
  closedObject({ kind: z.literal('cash'), currency: currency.optional() }),
]);

export const METHODS = ['parametric', 'historical', 'filtered'] as const;

const measure = closedObject({
  method: z.enum(METHODS),
  confidence: fraction(
    'a confidence above 50% and below 100%, such as 99% or 0.99',
    (value) => value > 0.5 && value < 1,
  ).default(0.99),
  horizon: days.default(1),
  window: days.default(500),
  quantile: z.enum(['ceiling', 'floor-plus-one', 'linear']).default('ceiling'),
});

const scenario = closedObject({
  moves: named(move).default([]),
  volatility: named(volatilityMove).default([]),
  correlation: z.array(closedObject({ among: z.array(name).min(1), to: correlation })).default([]),
  weight: fraction('a weight from 0% to 100%', (value) => value >= 0 && value <= 1).default(1),
  from: date.optional(),
  to: date.optional(),
})
  .refine(({ from, to }) => (from === undefined) === (to === undefined), {
    error: 'a historical scenario needs both from and to',
  })
  .refine(({ from, to }) => from === undefined || to === undefined || from < to, {
    path: ['to'],
    error: 'must be later than from',
  });

const limit = closedObject({
  book: book.default('total'),
  measure: name.optional(),
  scenario: name.optional(),
  figure: z.enum(['var', 'es', 'loss', 'gross', 'net']).default('var'),
  max: positive,
  warn: fraction('a share of max, such as 80%', (value) => value > 0 && value <= 1).optional(),
})
  .refine(({ measure, scenario }) => measure === undefined || scenario === undefined, {
    error: 'a limit is on a measure or a scenario, not both',
  })
  .refine(({ measure, figure }) => measure === undefined || ['var', 'es'].includes(figure), {
    path: ['figure'],
    error: 'must be var or es on a measure',
  })
  .refine(({ scenario, figure }) => scenario === undefined || !['gross', 'net'].includes(figure), {
    path: ['figure'],
    error: 'must be var, es or loss on a scenario',
  });

/** In the order that they can refer to one another: a limit names a scenario, which names factors. */
export const definitionSchemas = { factor, instrument, measure, scenario, limit };

export type DefinitionType = keyof typeof definitionSchemas;
export const DEFINITION_TYPES = Object.keys(definitionSchemas) as DefinitionType[];

export type DefinitionOf = { [T in DefinitionType]: z.output<(typeof definitionSchemas)[T]> };

/** Defines one thing by its id. With no `definition`, removes it. */
export type Definition = {
  [T in DefinitionType]: Readonly<{ type: T; id: string; definition?: DefinitionOf[T] }>;
}[DefinitionType];

export type VolatilitySpec = z.output<typeof volatilitySpec>;
export type FactorKind = (typeof FACTOR_KINDS)[number];
export type FactorDefinition = DefinitionOf['factor'];
export type ReturnKind = FactorDefinition['returns'];
export type Instrument = DefinitionOf['instrument'];
export type Measure = DefinitionOf['measure'];
export type Scenario = DefinitionOf['scenario'];
export type Limit = DefinitionOf['limit'];

export const UNDECLARED_FACTOR: FactorDefinition = factor.parse({});
export const UNDECLARED_INSTRUMENT: Instrument = instrument.parse({});
