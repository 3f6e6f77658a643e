// What makes a crash's explanations quick must change none of them.
import { analyseBreach } from '@tailrace/analysis';
import { Evaluation, figureOf } from '@tailrace/evaluation';
import { decodeSnapshot, encodeSnapshot } from '@tailrace/runtime';
import { limitsOn } from '@tailrace/state';
import { expect, test } from 'vitest';
import { blend } from '../../packages/analysis/src/explain/blend.ts';
import { figureFloor } from '../../packages/analysis/src/explain/figure-floor.ts';
import { estimatedAfter } from '../../packages/analysis/src/questions/estimated-figures.ts';
import { hold, ofType, start, tick } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';

const prices = randomWalks({ A: 100, B: 50, C: 20 });

test('each of many breaches is explained as it would be alone', () => {
  // More than one batch of them.
  const positions = Array.from({ length: 140 }, (_, k) =>
    hold(`desk/${k}`, { A: 1000 + k, B: 900 - 11 * k, C: 500 }),
  ).flat();
  const limits = { cap: { under: 'desk', max: 6000 } };
  const run = start({ positions, limits, confirmWithin: '0s' }, prices);
  const alerts = ofType('alert', run.send(tick('A', 112, '2024-06-03T12:00:00Z')));
  const breaches = alerts.filter(({ state }) => state === 'breach');
  expect(breaches.filter(({ explanation }) => explanation.cure).length).toBeGreaterThan(128);

  const { state } = run.pipeline.evaluation;
  const alone = new Evaluation(state);
  for (const { book, observed, explanation } of breaches) {
    const analysis = analyseBreach(alone, limitsOn(state, [book])[0]!, observed);
    expect(explanation).toEqual({ cause: 'market', ...analysis });
  }
});

test.each([
  [true, { method: 'filtered' }],
  [true, { method: 'historical', confidence: 0.95, quantile: 'linear', horizon: 10 }],
  [true, { method: 'historical', horizon: 4, scaling: 'square-root-of-time' }],
  [false, { method: 'historical', decay: 0.97 }],
  [false, { method: 'historical', relativeTo: 'mean' }],
  [false, { method: 'filtered', tail: 'pareto' }],
  [false, { method: 'historical', window: { worst: 120 } }],
])('the floor that rules a size out is never above its figure: %s, %j', (hasFloor, measure) => {
  const holdings = { A: 1000, B: -700, C: 500, PUT: 800 };
  const option = { kind: 'option', right: 'put', underlying: 'B', strike: 50 };
  const desk = {
    positions: hold('x', holdings),
    instruments: { PUT: { ...option, expiry: '2025-06-20', impliedVolatility: '30%', rate: '4%' } },
    measures: { measure },
    limits: { var: { book: 'x', max: 1e9 }, es: { book: 'x', figure: 'es', max: 1e9 } },
  };
  const at = start(desk, prices).pipeline.evaluation;
  for (const limit of limitsOn(at.state, ['x'])) {
    const floor = figureFloor(at, limit);
    for (const [symbol, held] of Object.entries(holdings)) {
      for (const share of [-5, -1, -0.3, -1e-6, 0.3, 5]) {
        const quantity = share * held;
        const after = estimatedAfter(at, 'x', [{ book: 'x', symbol, quantity }]);
        const figure = figureOf(at, limit, after).observed!;
        expect(floor(symbol, quantity)).toBeLessThanOrEqual(figure);
        // So small a trade leaves the worst days the same.
        if (share === -1e-6) expect(floor(symbol, quantity)).toBe(hasFloor ? figure : -Infinity);
      }
    }
  }
});

test('the correlations, which get no step in its explanation, change no historical figure', () => {
  const history = randomWalks({ A: 100, B: 50, YOUNG: 20, PROXIED: 70 });
  history.closes.YOUNG!.fill(null, 0, 570);
  history.closes.PROXIED!.fill(null, 0, 597);
  const desk = {
    positions: hold('x', { A: 1000, B: -700, YOUNG: 900, PROXIED: 300 }),
    factors: { PROXIED: { proxy: 'A' }, B: { volatility: { model: 'garch' } } },
    measures: {
      plain: { method: 'historical' },
      filtered: { method: 'filtered' },
      runs: { method: 'filtered', horizon: 5 },
      normal: { method: 'parametric' },
    },
  };
  const run = start(desk, history);
  const { state } = run.pipeline;
  const before = new Evaluation(decodeSnapshot(encodeSnapshot(state)));
  run.send({ type: 'close', date: '2024-06-03', prices: { A: 96, B: 52, YOUNG: 19, PROXIED: 71 } });
  const after = new Evaluation(state);

  for (const window of [before, after]) {
    const [was, is] = [before, after].map((correlations) =>
      blend(before, after, { prices: after, volatilities: after, correlations, window }).book('x'),
    );
    const changed = [...state.catalogue.defined.measure].filter(([, measure]) => {
      expect(is!.measure(measure).var).toBeGreaterThan(0);
      return was!.measure(measure).var !== is!.measure(measure).var;
    });
    expect(changed.map(([id]) => id)).toEqual(['normal']);
  }
});
