import { curveFactors, desk, market } from './desk.ts';
import figures from './quantlib.json' with { type: 'json' };

const curves = Object.entries(figures.curves);

/** The factors and levels that make-figures.py gave QuantLib. */
export const FACTORS = Object.assign(
  {
    EURUSD: { kind: 'fx' },
    USDJPY: { kind: 'fx' },
    VIX: { kind: 'volatility' },
    BBB: { kind: 'spread' },
  },
  ...curves.map(([name, { quote, rates }]) => curveFactors(name, quote, Object.keys(rates))),
);

export const LEVELS: Record<string, number> = Object.fromEntries([
  ...Object.entries(figures.levels),
  ...curves.flatMap(([name, { rates }]) =>
    Object.entries(rates).map(([tenor, rate]) => [name + tenor, rate]),
  ),
]);

export const CASES = figures.cases;
export const dollarDesk = desk(FACTORS);
export const today = market(figures.date, LEVELS);
