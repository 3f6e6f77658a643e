// What a desk defines by name, in its file or by events.
import { z } from 'zod';
import { factorSchema } from '@tailrace/basics';
import {
  book,
  closedObject,
  correlation,
  date,
  fraction,
  name,
  named,
  positive,
} from '@tailrace/basics/fields';
import { instrumentSchema } from '@tailrace/pricing';
import { measure } from './measure.ts';
import { move, volatilityMove } from './move.ts';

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

export const GREEKS = ['delta', 'gamma', 'vega', 'theta', 'rho', 'dv01'] as const;

const limit = closedObject({
  book: book.default('total'),
  measure: name.optional(),
  scenario: name.optional(),
  figure: z.enum(['var', 'es', 'loss', 'gross', 'net', ...GREEKS]).default('var'),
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
  .refine(
    ({ scenario, figure }) => scenario === undefined || ['var', 'es', 'loss'].includes(figure),
    {
      path: ['figure'],
      error: 'must be var, es or loss on a scenario',
    },
  );

/** In the order that they can refer to one another: a limit names a scenario, which names factors. */
export const definitionSchemas = {
  factor: factorSchema,
  instrument: instrumentSchema,
  measure,
  scenario,
  limit,
};

export type DefinitionType = keyof typeof definitionSchemas;
export const DEFINITION_TYPES = Object.keys(definitionSchemas) as DefinitionType[];

export type DefinitionOf = { [T in DefinitionType]: z.output<(typeof definitionSchemas)[T]> };

/** Defines one thing by its id. With no `definition`, removes it. */
export type Definition = {
  [T in DefinitionType]: Readonly<{ type: T; id: string; definition?: DefinitionOf[T] }>;
}[DefinitionType];

export type Scenario = DefinitionOf['scenario'];
export type Limit = DefinitionOf['limit'];
