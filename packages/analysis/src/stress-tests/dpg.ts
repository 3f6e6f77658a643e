import { failure, success, type FactorKind } from '@tailrace/basics';
import {
  constantRateNotes,
  inSymbolOrder,
  type Evaluation,
  type Portfolio,
} from '@tailrace/evaluation';
import { pairOf } from '@tailrace/pricing';
import { exploreAll } from './explore.ts';
import type { Test } from './stress-test.ts';
import type { TrialScenario } from './trial-scenarios.ts';

/** The ten most traded today, and the two that the euro replaced among those of 1995. */
const MAJOR_CURRENCIES = 'USD EUR JPY GBP CHF CAD AUD NZD SEK NOK DEM FRF'.split(' ');
const SIGNS = ['+', '-'];

/** The Derivatives Policy Group's (1995) shocks, for the kinds of factor that the book holds. */
export const dpg: Test = (at, portfolio) => {
  const holds = (wanted: FactorKind): boolean =>
    portfolio.factors.some(({ kind }) => kind === wanted);
  const both = (
    label: string,
    size: string,
    define: (move: string) => TrialScenario['definition'],
  ): TrialScenario[] =>
    SIGNS.map((sign) => ({ name: `${label} ${sign}${size}`, definition: define(sign + size) }));
  const ofKind = (label: string, kind: FactorKind, size: string): TrialScenario[] =>
    holds(kind) ? both(label, size, (move) => ({ moves: { [`kind:${kind}`]: move } })) : [];
  const each = (names: readonly string[], move: string): Record<string, string> =>
    Object.fromEntries(names.map((name) => [name, move]));

  const shifts = ofKind('rates', 'rate', '100bp');
  const curves = curvesOf(at, portfolio);
  const twists =
    curves.length > 0 ? both('twist', '25bp', (move) => ({ twist: each(curves, move) })) : [];
  const volatilities = volatilitiesOf(portfolio);
  const trials = [
    ...shifts,
    ...twists,
    ...shifts.flatMap((shift) =>
      twists.map((twist) => ({
        name: `${shift.name}, ${twist.name}`,
        definition: { ...shift.definition, ...twist.definition },
      })),
    ),
    ...(volatilities.length > 0
      ? both('implied volatility', '20%', (move) => ({
          impliedVolatility: each(volatilities, move),
        }))
      : []),
    ...ofKind('equities', 'equity', '10%'),
    ...(holds('fx') ? SIGNS.map((sign) => currencyShock(at, portfolio, sign)) : []),
    ...ofKind('spreads', 'spread', '20bp'),
  ];
  if (trials.length === 0) return failure('the book holds nothing that the DPG shocks move');
  const scenarios = exploreAll(at, portfolio, trials);
  if (!scenarios.ok) return scenarios;

  const unshocked = inSymbolOrder(portfolio.factors)
    .filter(({ kind }) => kind === 'commodity')
    .map(({ symbol }) => symbol);
  const notes = unshocked.length > 0 ? [`the set has no shock for ${unshocked.join(', ')}`] : [];
  return success({
    scenarios: scenarios.value,
    notes: [...notes, ...constantRateNotes(at, portfolio)],
  });
};

function curvesOf({ state }: Evaluation, { factors }: Portfolio): string[] {
  const curves = inSymbolOrder(factors).flatMap(({ symbol, kind }) => {
    const { curve, tenor } = state.catalogue.factor(symbol);
    if (kind !== 'rate' || tenor === undefined) return [];
    return curve === undefined ? symbol : `curve:${curve}`;
  });
  return [...new Set(curves)];
}

function volatilitiesOf({ held, factors }: Portfolio): string[] {
  const underlyings = held.flatMap(({ unit: { instrument } }) =>
    instrument.underlying === undefined ? [] : (instrument.local.priceFactors ?? []),
  );
  const quoted = factors.flatMap(({ kind, symbol }) => (kind === 'volatility' ? symbol : []));
  return [...new Set([...underlyings, ...quoted])].sort();
}

/** Each foreign currency against the desk's: 6% for a major one, and 20% for the rest. */
function currencyShock({ state }: Evaluation, { factors }: Portfolio, sign: string): TrialScenario {
  const { home, links } = state.currencies;
  const currencies = factors.flatMap(({ symbol, kind }) => {
    const pair = kind === 'fx' ? pairOf(symbol, state.catalogue.factor(symbol)) : undefined;
    return pair ? [pair.base, pair.quote].filter((currency) => links.has(currency)) : [];
  });
  const moves = [...new Set(currencies)].sort().map((currency) => {
    const size = MAJOR_CURRENCIES.includes(currency) ? '6%' : '20%';
    return [`${currency}/${home}`, sign + size] as const;
  });
  return {
    name: `currencies ${sign}6% or ${sign}20%`,
    definition: { moves: Object.fromEntries(moves) },
  };
}
