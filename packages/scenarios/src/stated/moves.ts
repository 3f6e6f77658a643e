import { failure, success, UNDECLARED_FACTOR } from '@tailrace/basics';
import type { Move } from '@tailrace/events';
import { assign, type Selected } from '../selectors.ts';
import { shockFor, type Shock } from '../shocks.ts';
import { currencyShocks, pairNamed, type CrossView } from './currency-views.ts';
import type { Rule } from './rule.ts';

/** Moves by selector, and on currency pairs, which need not be factors. */
export const moves: Rule = (scenario, earlier, universe, currencies) => {
  const crosses: CrossView[] = [];
  const onFactors: [string, Move][] = [];
  for (const [name, move] of scenario.moves) {
    const pair = universe.has(name) ? undefined : pairNamed(name, currencies);
    if (!pair) {
      onFactors.push([name, move]);
      continue;
    }
    const shock = shockFor(name, { ...UNDECLARED_FACTOR, kind: 'fx' }, move);
    if (!shock.ok) return shock;
    if (shock.value.by !== 'multiple') {
      return failure(`${name} is not a factor, so its move must be in %, log or a multiple`);
    }
    crosses.push({ name, ...pair, multiple: shock.value.size });
  }

  const assigned = assign(onFactors, universe);
  if (!assigned.ok) return assigned;
  const shocks = new Map<string, Selected<Shock>>();
  for (const [symbol, { selector, value }] of assigned.value) {
    const shock = shockFor(symbol, universe.get(symbol)!, value);
    if (!shock.ok) return shock;
    shocks.set(symbol, { selector, value: shock.value });
  }
  // The past, or a prediction, has its own word on a cross rate.
  const { others, from, crisis } = scenario;
  const completesCrosses = others !== 'predicted' && from === undefined && crisis === undefined;
  const moved = currencyShocks(shocks, crosses, currencies, completesCrosses);
  return moved.ok ? success(new Map([...earlier, ...moved.value])) : moved;
};
