// Books that are large enough to fill the kernels' tiles, through calm frames and crashes.
import { Evaluation } from '@tailrace/evaluation';
import { seededDraws } from '@tailrace/measures';
import { expect, test } from 'vitest';
import type { Portfolio } from '../../packages/evaluation/src/sums/portfolio.ts';
import { sumsOf } from '../../packages/evaluation/src/sums/sums.ts';
import type { Moments } from '../../packages/evaluation/src/sums/variance.ts';
import type { View } from '../../packages/evaluation/src/sums/view.ts';
import { tailOf } from '../../packages/evaluation/src/tails/quadratic.ts';
import { quadraticTail } from '../../packages/measures/src/testing/by-factor.ts';
import { hold, start, tick, trade } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';

const SYMBOLS = Array.from({ length: 61 }, (_, i) => `S${i}`);
const NOON = Date.UTC(2024, 5, 3, 12);

const holding = (from: number, to: number) =>
  Object.fromEntries(SYMBOLS.slice(from, to).map((symbol, i) => [symbol, i % 3 ? 70 + i : -45]));

const DESK = {
  factors: Object.fromEntries(
    SYMBOLS.slice(0, 50).map((symbol, i) => [symbol, { tags: [`sector${i % 4}`, `size${i % 3}`] }]),
  ),
  instruments: {
    USD: { kind: 'cash' },
    TWIN: { underlying: 'S1', multiplier: 3 },
    PUT: {
      kind: 'option',
      right: 'put',
      underlying: 'S2',
      strike: 95,
      expiry: '2025-01-17',
      impliedVolatility: '30%',
      rate: '2%',
    },
  },
  positions: [
    ...hold('plain/narrow', { ...holding(0, 17), TWIN: 5, USD: 1000 }),
    ...hold('plain/wide', holding(8, 61)),
    ...hold('mixed', { ...holding(0, 19), PUT: -400 }),
  ],
  measures: {
    filtered: { method: 'filtered' },
    historical: { method: 'historical', confidence: '97.5%', quantile: 'linear', window: 499 },
    deeper: { method: 'historical', confidence: '90%', window: 499 },
    parametric: { method: 'parametric' },
  },
  scenarios: {
    classes: {
      moves: { 'kind:equity': '-4%' },
      volatility: { 'kind:equity': 'x1.2', 'tag:sector1': 'x2', S9: 'x3', S55: 'x0.5' },
    },
    groups: {
      volatility: { 'tag:size0': 'x1.5' },
      correlation: [
        { among: ['tag:sector2'], to: 0.8 },
        { among: ['S2', 'S3', 'S10', 'S60'], to: 0.1 },
      ],
      weight: '60%',
    },
  },
};

function open() {
  const prices = randomWalks(Object.fromEntries(SYMBOLS.map((symbol) => [symbol, 100])));
  // Days that repeat give every book ties in its tail.
  for (const closes of Object.values(prices.closes)) {
    for (let day = 300; day < 500; day++) closes[day] = closes[day - 200]!;
  }
  return start(DESK, prices);
}

function figuresOf(at: Evaluation, book: string) {
  const { measure, scenario } = at.state.catalogue.defined;
  const figures = at.book(book);
  const results = [
    [...measure.values()].map(figures.measure),
    [...scenario.values()].map(figures.scenario),
  ];
  return [figures.totals(), figures.quality(), results];
}

function viewsOf(at: Evaluation): View[] {
  const scenarios = [...at.state.catalogue.defined.scenario.values()];
  return [at.liveView, ...scenarios.map((each) => (at.scenarioModel(each) as any).value.view)];
}

/** Live, and under each view. */
function momentsOf(at: Evaluation, portfolio: Portfolio): Moments[] {
  const sums = sumsOf(at, portfolio, { views: viewsOf(at) });
  return viewsOf(at).map((view) => (sums.momentsUnder(view) as any).value);
}

test.each([{ hasOption: true }, { hasOption: false }])(
  'work kept between frames changes no bit, in calm or in a crash: %o',
  ({ hasOption }) => {
    const { pipeline, send } = open();
    if (!hasOption) send({ type: 'instrument', id: 'PUT', kind: 'cash' });
    const { uniform, normal } = seededDraws(8, 'frames');
    const prices = SYMBOLS.map(() => 100);
    const any = () => Math.floor(uniform() * SYMBOLS.length);

    for (let step = 1; step <= 60; step++) {
      const time = new Date(NOON + 3_600_000 * step * 0.4).toISOString();
      const size = [0.0002, 0.002, 0.0005, 0.04, 0.001][step % 5]!;
      const book = ['plain/narrow', 'plain/wide', 'mixed'][step % 3]!;
      if (uniform() < 0.4)
        send(trade(`t${step}`, book, SYMBOLS[any()]!, Math.round(30 * normal()) || 1, { time }));
      else
        send(SYMBOLS.map((symbol, i) => tick(symbol, (prices[i]! *= 1 + size * normal()), time)));

      const fresh = new Evaluation(pipeline.state);
      for (const path of pipeline.state.books.paths())
        expect(figuresOf(pipeline.evaluation, path), `${path} at step ${step}`).toEqual(
          figuresOf(fresh, path),
        );
    }
  },
);

test('netting one symbol at a time gives the positions that netting afresh does', () => {
  const { pipeline, send } = open();
  const time = new Date(NOON).toISOString();
  send(trade('a', 'plain/narrow', 'S60', 0.1, { time }), trade('b', 'plain', 'S60', 0.2, { time }));
  send(trade('c', 'plain/narrow/new', 'NEW', 3, { time }), trade('d', 'mixed', 'S0', 45, { time }));
  const { books } = pipeline.state;
  const kept = books.paths().map((book) => books.positions(book));
  books.forgetNet();
  expect(kept).toEqual(books.paths().map((book) => books.positions(book)));
});

test.each(['plain/narrow', 'plain/wide'])(
  'the variance pass gives %s the variance that its pairs do',
  (book) => {
    const { pipeline, send } = open();
    send(
      SYMBOLS.slice(5).map((symbol, i) =>
        tick(symbol, 100 + Math.sin(i), new Date(NOON + i).toISOString()),
      ),
    );
    const at = pipeline.evaluation;
    const { portfolio } = at.book(book);

    for (const moments of momentsOf(at, portfolio)) {
      const { covariance } = moments;
      const risks = portfolio.held.flatMap(
        ({
          quantity,
          unit: {
            factors: [factor],
            value,
          },
        }) => (factor ? { factor, risk: quantity * value * covariance.volatility(factor) } : []),
      );
      let variance = 0;
      for (const a of risks) {
        for (const b of risks)
          variance += a.risk * b.risk * covariance.correlations.correlation(a.factor, b.factor);
      }
      expect(Math.sqrt(moments.variance / variance)).toBeCloseTo(1, 12);
    }
  },
);

test('a book with gamma has the tail that its pairs give, live and under each view', () => {
  const at = open().pipeline.evaluation;
  const { portfolio } = at.book('mixed');
  expect(portfolio.hasGamma).toBe(true);
  for (const [v, moments] of momentsOf(at, portfolio).entries()) {
    const { covariance } = moments;
    const factors = [...portfolio.factors];
    const [risks, curvatures] = [factors.map(() => 0), factors.map(() => 0)];
    for (const { quantity, unit } of portfolio.held) {
      const levels = unit.factors.map(viewsOf(at)[v]!.point.level);
      const [factor] = unit.factors;
      const step = factor!.level * covariance.volatility(factor!);
      risks[factors.indexOf(factor!)]! += quantity * unit.pricer.deltas(levels)[0]! * step;
      curvatures[factors.indexOf(factor!)]! +=
        quantity * (unit.pricer.gammas?.(levels)[0] ?? 0) * step ** 2;
    }
    const between = (i: number, j: number) =>
      covariance.correlations.correlation(factors[i]!, factors[j]!);
    const byPairs = quadraticTail({ risks, curvatures, correlation: between }, 0.99);
    expect(tailOf(moments, 0.99).var / byPairs.var).toBeCloseTo(1, 8);
  }
});
