// Definitions and questions that would take too much time or memory.
import { faultInStressCost, faultInWhatIfCost } from '@tailrace/analysis';
import { stressRequest, whatIfRequest } from '@tailrace/events';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { METHODS } from '../../packages/evaluation/src/tails/methods.ts';
import { hold, ofType, start, tick } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';
import { Restartable } from '../testing/restartable.ts';

const symbols = (count: number, first = 0) =>
  Array.from({ length: count }, (_, i) => `S${first + i}`);
const each = (names: string[], value: number) =>
  Object.fromEntries(names.map((name) => [name, value]));
const reasons = (events: any[]) => ofType('rejected', events).map(({ reason }) => reason);

const normal = { method: 'parametric' };
const monteCarlo = (paths: number, more = {}) => ({ method: 'monte-carlo', paths, ...more });
/** Symbols count once they are held. With no prices there is nothing to simulate, so tests are quick. */
const deskHolding = (count: number, books = 1) => ({
  positions: symbols(books).flatMap((book) => hold(book, each(symbols(count), 1))),
  measures: { normal },
});

describe('a definition', () => {
  const measure = (id: string, terms: object) => ({ type: 'measure', id, ...terms });

  test('is refused past 60 million paths times factors, which the measures share', () => {
    const { send } = start(deskHolding(1000));
    expect(reasons(send(measure('a', monteCarlo(200_000))))).toEqual([
      "measure a: the desk's paths times risk factors and instruments would come to 200 million, past the limit of 60 million; give it fewer paths",
    ]);
    expect(reasons(send(measure('a', monteCarlo(60_001))))).toHaveLength(1);
    expect(reasons(send(measure('a', monteCarlo(60_000))))).toEqual([]);
    expect(reasons(send(measure('b', monteCarlo(100))))).toHaveLength(1);
    expect(reasons(send(measure('a', monteCarlo(59_900)), measure('b', monteCarlo(100))))).toEqual(
      [],
    );
  });

  test('counts the symbols of books that offset each other', () => {
    const positions = [...hold('a', each(symbols(301), 1)), ...hold('b', each(symbols(301), -1))];
    const { send } = start({ positions, measures: { normal } });
    expect(reasons(send(measure('m', monteCarlo(200_000))))).toEqual([
      expect.stringMatching(/61 million/),
    ]);
  });

  test('in the desk file has no figure if it does not fit beside the others', () => {
    const measures = { a: monteCarlo(200_000), b: monteCarlo(200_000, { seed: 2 }) };
    const positions = [...hold('x', { A: 1 }), ...hold('y', each(symbols(159), 1))];
    const { a, b } = start({ positions, measures }, randomWalks({ A: 100 }, 8)).risk('x').measures;
    expect(a.var).toBeGreaterThan(0);
    expect(b).toMatchObject({ var: null, reason: expect.stringMatching(/60 million/) });
  });

  test.each([
    [1, { paths: 200_000, horizon: 250 }, 'the limit is 25 million paths times days'],
    [200, { paths: 100_000, horizon: 250 }, 'past the limit of 50 billion'],
  ])('of a bootstrap is refused on %i books with %o', (books, terms, reason) => {
    const { send } = start(deskHolding(1, books));
    expect(reasons(send(measure('b', { method: 'bootstrap', ...terms })))).toEqual([
      expect.stringContaining(reason),
    ]);
    expect(reasons(send(measure('b', { method: 'bootstrap', horizon: 10 })))).toEqual([]);
  });

  test('that simulates on every frame has a tighter bound on the wall clock', () => {
    const view = { type: 'scenario', id: 'v', moves: { S0: '-1%' }, model: 'monte-carlo' };
    const events = [
      { ...view, paths: 100_000 },
      measure('m', monteCarlo(200_000, { every: '0s' })),
    ];
    const desk = deskHolding(100, 20);
    const live = new Restartable(desk, undefined, { wallClockAt: '2024-06-03T14:00:00Z' });
    expect(reasons(live.send(...events))).toEqual(
      events.map(() => expect.stringMatching(/on every frame .* limit of 5 billion/)),
    );
    expect(reasons(live.send(view, measure('m', monteCarlo(200_000))))).toEqual([]);
    expect(reasons(start(desk).send(...events))).toEqual([]);
  });

  test('of a scenario is refused past a million scenarios times books', () => {
    const scenarios = Object.fromEntries(symbols(100).map((id) => [id, { moves: { S0: '-1%' } }]));
    const books = (count: number) => symbols(count).flatMap((book) => hold(book, { S0: 1 }));
    expect(() => start({ positions: books(9900), scenarios: { ...scenarios, more: {} } })).toThrow(
      /scenarios.more: 101 scenarios on 9901 books .* limit of 1 million/,
    );
  });
});

describe('a question', () => {
  const prices = randomWalks(each(symbols(2), 100), 10);
  const stateOf = (desk: object) => start(desk, prices).pipeline.state;
  const trades = (names: string[]) => names.map((symbol) => ({ book: 'S0', symbol, quantity: 1 }));

  test('is refused if it would simulate a view at a hundred weights', () => {
    const state = stateOf(deskHolding(200));
    const fault = (more: object) => {
      const view = { moves: { S0: '-1%' }, model: 'monte-carlo', paths: 100_000 };
      return faultInStressCost(state, stressRequest.parse({ view, ...more }));
    };
    expect(fault({ weights: Array.from({ length: 100 }, (_, i) => i / 100) })).toMatch(
      /^the test would take about \d+ billion operations, past the limit of 50 billion/,
    );
    expect(fault({})).toBeUndefined();
  });

  test('is refused if it would search for hundreds of hedges by simulation', () => {
    const state = stateOf({ ...deskHolding(300), measures: { mc: monteCarlo(100_000) } });
    const fault = (request: object) => faultInWhatIfCost(state, whatIfRequest.parse(request));
    expect(fault({ trades: trades(symbols(300)) })).toMatch(/limit of 50 billion.*hedges: \[\]/);
    expect(fault({ trades: trades(symbols(300)), hedges: [] })).toBeUndefined();
    expect(fault({ trades: trades(symbols(300, 300)), hedges: [] })).toBeUndefined();
    expect(fault({ trades: trades(symbols(301, 300)), hedges: [] })).toMatch(
      /^with these symbols, mc could not be measured: .* 60 million/,
    );
  });
});

describe('a frame', () => {
  const desk = {
    positions: [...hold('a', { A: 100 }), ...hold('b', { B: 100 })],
    measures: { normal },
    limits: { onA: { book: 'a', max: 1e9 }, onB: { book: 'b', max: 1e9 } },
  };
  const prices = randomWalks({ A: 100, B: 100 });
  const states = (events: any[]) =>
    ofType('alert', events).map(({ limit, state }) => [limit, state]);

  test('that cannot be evaluated leaves only its own limits unknown, and the next goes on', () => {
    const { send } = start(desk, prices);
    const real = METHODS.parametric.estimate.bind(METHODS.parametric);
    const broken = vi
      .spyOn(METHODS.parametric, 'estimate')
      .mockImplementation((at, sums, measure) => {
        if (sums.portfolio.book === 'a') throw new RangeError('Array buffer allocation failed');
        return real(at, sums, measure);
      });
    onTestFinished(() => broken.mockRestore());
    const events = send(['A', 'B'].map((symbol) => tick(symbol, 101, '2024-06-03T12:00:00Z')));
    expect(states(events)).toEqual([['onA', 'unknown']]);
    expect(ofType('alert', events)[0].reason).toMatch(/could not be evaluated: Array buffer/);
    expect(
      ofType('var', events).map(({ book, measures }) => [book, measures.normal.var !== null]),
    ).toEqual([
      ['total', true],
      ['a', false],
      ['b', true],
    ]);

    broken.mockRestore();
    expect(states(send(tick('A', 102, '2024-06-03T12:01:00Z')))).toEqual([['onA', 'ok']]);
  });

  test("runs no slow measure to cure another limit's breach, and says so", () => {
    const measures = { normal, mc: monteCarlo(200) };
    const limits = {
      slow: { measure: 'mc', max: 1e9 },
      size: { book: 'a', figure: 'gross', max: 15_000 },
    };
    const { send } = start({ ...desk, measures, limits }, prices);
    const trade = (quantity: number) => ({
      type: 'trade',
      id: `${quantity}`,
      book: 'a',
      symbol: 'A',
      quantity,
    });
    const runs = vi.spyOn(METHODS['monte-carlo'], 'estimate');
    onTestFinished(() => runs.mockRestore());
    const [{ explanation }] = ofType('alert', send(trade(100)));
    expect(explanation.cure.quantity).toBeLessThan(0);
    expect(explanation.reason).toMatch(/not checked against slow/);
    expect(runs).not.toHaveBeenCalled();
  });

  test('evaluates each book once, however many windows its measures have', () => {
    const windows = Array.from({ length: 20 }, (_, k) => [
      `h${k}`,
      { method: 'historical', window: 100 + k },
    ]);
    const { send } = start({ ...desk, measures: Object.fromEntries(windows) }, prices);
    const runs = vi.spyOn(METHODS.historical, 'estimate');
    onTestFinished(() => runs.mockRestore());
    send(['A', 'B'].map((symbol) => tick(symbol, 101, '2024-06-03T12:00:00Z')));
    expect(runs).toHaveBeenCalledTimes(3 * 20);
  });

  test('gives no figure for a measure that the desk has outgrown, until it shrinks again', () => {
    const limits = { onA: { book: 'a', measure: 'mc', max: 1e9 } };
    const { send } = start({ ...desk, measures: { mc: monteCarlo(200_000) }, limits }, prices);
    const holding = (quantity: number) =>
      symbols(299).map((symbol) => ({ type: 'position', book: 'c', symbol, quantity }));
    const [alert] = ofType('alert', send(holding(1)));
    expect(alert).toMatchObject({ state: 'unknown', reason: expect.stringMatching(/60 million/) });
    expect(states(send(holding(0)))).toEqual([['onA', 'ok']]);
  });
});
