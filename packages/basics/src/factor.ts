import * as z from 'zod';
import { extended } from './extended.ts';
import { exchange } from './exchanges.ts';
import { closedObject, durationMs, field, fraction, name } from './fields.ts';
import { holidays, hours } from './trading-hours.ts';
import { writtenBy } from './written.ts';

/** Fifty years. Older closes are dropped, so no window can be longer. */
export const HISTORY_DAYS_MAX = 12_500;

export const days = z.int().min(1).max(HISTORY_DAYS_MAX);

export const volatilitySpec = closedObject({
  model: z.enum(['ewma', 'garch', 'gjr', 'agarch']).optional().describe('Without it, `ewma`'),
  lambda: fraction('between 0 and 1, such as 0.94', (value) => value > 0 && value < 1)
    .optional()
    .describe("The daily decay. Without it, 0.94. Correlations always use the desk's"),
  distribution: z
    .enum(['normal', 'student-t'])
    .optional()
    .describe('The distribution that a GARCH fit assumes. Without it, normal'),
  window: days.min(250).optional().describe('How many returns a GARCH fit uses. Without it, 1,000'),
  refitEvery: days.optional().describe('How many closes pass between fits. Without it, 20'),
});

export const FACTOR_KINDS = [
  'equity',
  'fx',
  'commodity',
  'rate',
  'spread',
  'volatility',
  'external',
] as const;

export const currencyPair = field<string, [string, string]>('a pair such as EUR/USD', (input) => {
  const match = typeof input === 'string' && /^([A-Z]{3,5})\/([A-Z]{3,5})$/.exec(input);
  return match && match[1] !== match[2] ? [match[1]!, match[2]!] : undefined;
});
writtenBy(currencyPair, (pair) => pair.join('/'));

export const tenor = field<string, string>('a tenor such as 3m or 10y', (input) =>
  typeof input === 'string' && /^\d*\.?\d+[dwmy]$/i.test(input) ? input.toLowerCase() : undefined,
);

export const factorSchema = closedObject({
  kind: z
    .enum(FACTOR_KINDS)
    .default('equity')
    .describe(
      "Rates, spreads and volatilities are quoted in percent. `external` is a P&L vector's",
    ),
  returns: z
    .enum(['relative', 'log', 'absolute'])
    .optional()
    .describe(
      'Without it, `absolute` for rates and spreads, and otherwise `relative`. Only `absolute` allows prices at or below 0',
    ),
  pair: currencyPair
    .optional()
    .describe(
      'For `fx`, such as `EUR/USD`, if the symbol does not spell it. `EURUSD` and `USDJPY` both work, as do chains of pairs',
    ),
  curve: name.optional().describe('The curve that a rate or a futures price is on'),
  surface: name.optional().describe('The surface that a volatility is on'),
  tenor: tenor.optional().describe('Its term on that curve or surface, such as `10y`'),
  moneyness: fraction('a share of the price, such as 90%', (value) => value > 0 && value <= 10)
    .optional()
    .describe("On a surface, the strike over the underlying's price. Without it, 100%"),
  quote: z
    .enum(['zero', 'par', 'swap'])
    .optional()
    .describe('What kind of yield it is. Without it, `zero`'),
  tags: z.array(name).default([]).describe('Names that a scenario can select it by'),
  proxy: name
    .optional()
    .describe(
      "The factor whose returns fill this one's missing history, and whose moves it inherits",
    ),
  market: name.optional().describe('The market that it follows in a built-in crisis'),
  volatility: volatilitySpec
    .optional()
    .describe("Overrides the desk's `volatility` for this factor"),
  follows: name
    .optional()
    .describe("Another factor, whose moves update this factor's price between its own ticks"),
  beta: z
    .number()
    .optional()
    .describe(
      'How far it moves with the factor that it follows. Without it, as the covariance implies',
    ),
  staleAfter: durationMs.optional().describe("Overrides the desk's `staleAfter` for this factor"),
  exchange: exchange.optional().describe("Overrides the desk's `exchange`, `hours` and `holidays`"),
  hours: hours.optional().describe("Overrides the desk's `hours` for this factor"),
  holidays: holidays.optional().describe("Overrides the desk's `holidays` for this factor"),
  confirmWithin: durationMs
    .optional()
    .describe("Overrides the desk's `confirmWithin` for this factor"),
}).transform(({ returns, ...rest }) =>
  extended(rest, {
    returns: returns ?? (isInPercent(rest.kind) ? ('absolute' as const) : ('relative' as const)),
  }),
);

/** Rates and spreads are quoted in percent, so a basis point is 0.01 of their level. */
export function isInPercent(kind: FactorKind): boolean {
  return kind === 'rate' || kind === 'spread';
}

export type VolatilitySpec = z.output<typeof volatilitySpec>;
export type FactorKind = (typeof FACTOR_KINDS)[number];
export type FactorDefinition = z.output<typeof factorSchema>;
export type ReturnKind = FactorDefinition['returns'];

export const UNDECLARED_FACTOR: FactorDefinition = factorSchema.parse({});
