import { expect, test } from 'vitest';
import { hold, start } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';

const prices = randomWalks({ A: 100 });
const positions = hold('a', { A: 100 });

test.each([
  [{ method: 'monte-carlo', confidence: 0.999, paths: 500 }, 'set paths to 1000 or more'],
  [{ method: 'bootstrap', confidence: 0.999, paths: 500 }, 'set paths to 1000 or more'],
  [{ method: 'monte-carlo', tail: 'pareto', paths: 100 }, 'set paths to 200 or more'],
])('%j blames its paths, and not the history', (m, reason) => {
  expect(start({ positions, measures: { m } }, prices).risk().measures.m.reason).toMatch(reason);
});

test('so does a simulated scenario', () => {
  const measures = { m: { method: 'parametric', confidence: 0.999 } };
  const scenarios = { s: { moves: { A: '-1%' }, model: 'monte-carlo', paths: 500 } };
  const { reason } = start({ positions, measures, scenarios }, prices).scenario('s');
  expect(reason).toMatch('set paths to 1000 or more');
});
