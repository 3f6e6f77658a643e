export { PricingContext } from './context.ts';
export { Currencies, isCurrency, pairIn, pairOf, type Pair } from './currencies.ts';
export { tenorYears } from './fields.ts';
export { greeksOf, type Greeks } from './greeks.ts';
export { holdable, type Holdable } from './holdable.ts';
export { instrumentSchema, UNDECLARED_INSTRUMENT, type Instrument } from './kinds.ts';
export { impliedByPrice, modelPrice } from './market-price.ts';
export type { Pricer, Quotation, Valuation } from './pricer.ts';
export { withVolatilityMoves, type VolatilityMove } from './volatility-moves.ts';
