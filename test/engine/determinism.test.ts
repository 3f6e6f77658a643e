import { Evaluation } from '@tailrace/evaluation';
import { parseRecord } from '@tailrace/events';
import { Monitor, rederiveAlert } from '@tailrace/monitor';
import { decodeSnapshot, encodeSnapshot } from '@tailrace/runtime';
import { Sequencer, stepsOf } from '@tailrace/sequencer';
import { apply, State, type Frame } from '@tailrace/state';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deskOf, hold, NOW, ofType } from '../testing/desk.ts';
import { expectAddsUp } from '../testing/explanations.ts';
import { randomWalks } from '../testing/history.ts';

const DESK = {
  factors: {
    EURUSD: { kind: 'fx' },
    B: { volatility: { model: 'gjr', refitEvery: 2 }, staleAfter: '20h' },
  },
  instruments: {
    B: { currency: 'EUR' },
    FUTURE: { kind: 'future', underlying: 'C', expiry: '2024-06-11' },
    PUT: {
      kind: 'option',
      right: 'put',
      underlying: 'A',
      strike: 100,
      expiry: '2024-06-07',
      impliedVolatility: '20%',
      rate: '2%',
    },
  },
  measures: {
    filtered: { method: 'filtered' },
    slow: { method: 'monte-carlo', paths: 100, every: '5h' },
  },
  positions: [...hold('eq/a', { A: 100, PUT: 50 }), ...hold('eq/b', { B: -80, A: 5, FUTURE: 10 })],
  scenarios: { s: { moves: { A: '-2sd' }, correlation: [{ among: ['A', 'B', 'C'], to: 0.8 }] } },
  limits: {
    firm: { max: 300, warn: '70%', escalateAfter: '2h' },
    each: { under: 'eq', figure: 'gross', max: 12_000, escalateAfter: '30m' },
    slow: { book: 'eq/b', measure: 'slow', max: 150 },
    loss: { book: 'eq/a', figure: 'loss', max: 100 },
    stress: { book: 'eq/b', scenario: 's', max: 150 },
  },
};

const symbol = fc.constantFrom('A', 'B', 'C', 'NEW');
const book = fc.constantFrom('eq/a', 'eq/b', 'eq/c/d', 'other');
const quantity = fc.integer({ min: -1000, max: 1000 }).map((n) => n / 10);
const price = fc.integer({ min: 950, max: 1050 }).map((n) => n / 10);
const record = <T>(type: string, fields: { [K in keyof T]: fc.Arbitrary<T[K]> }) =>
  fc.record<T>(fields).map((event) => ({ type, ...event }));
const event = fc.oneof(
  { weight: 5, arbitrary: record('tick', { symbol, price }) },
  record('tick', { symbol: fc.constant('EURUSD'), price: price.map((p) => p / 100) }),
  record('tick', { symbol, price: price.map((p) => 4 * p) }),
  fc.oneof(
    record('split', { symbol, ratio: fc.constantFrom(0.25, 1.1) }),
    record('dividend', { symbol, amount: fc.constant(1) }),
    record('roll', { symbol, from: price, to: price }),
  ),
  record('trade', {
    id: fc.nat(5),
    version: fc.nat(2),
    book,
    symbol,
    quantity,
    price: fc.option(price),
  }),
  record('position', { book, symbol, quantity }),
  record('positions', { book, holdings: fc.dictionary(symbol, quantity) }),
  record('scenario', {
    id: fc.constantFrom('s', 't'),
    removed: fc.boolean(),
    moves: fc.dictionary(symbol, fc.constant('-5%')),
  }),
  fc
    .constantFrom(
      { moves: { A: '-3%' }, others: 'predicted', weight: 0.5, model: 'mixture' },
      { volatility: { B: 'x2' }, correlation: [['A', 'B', -0.9]], model: 'student-t' },
      { moves: { C: '+4%' }, model: 'monte-carlo', paths: 100 },
      { loss: { 'eq/a': 500 }, probability: 0.02 },
      { crisis: 'lehman-2008', markets: { A: 'us-equities' } },
    )
    .map((view) => ({ type: 'scenario', id: 't', ...view })),
  record('limit', { id: fc.constantFrom('firm', 'new'), removed: fc.boolean(), book, max: price }),
  record('limit', {
    id: fc.constantFrom('firm', 'each'),
    under: fc.constantFrom('eq', 'total'),
    max: price,
    increase: fc.record({
      max: fc.constant(400),
      until: fc.constantFrom('2024-06-03', '2024-06-05T12:00:00Z'),
    }),
    by: fc.constant('cro'),
  }),
  record('increase', {
    limit: fc.constantFrom('firm', 'each'),
    max: fc.constant(1e6),
    until: fc.constantFrom('2024-06-03', '2024-06-05T12:00:00Z'),
  }),
  // The test fills in the incident of one of the alerts so far.
  record('acknowledge', { incident: fc.nat(20), by: fc.constantFrom('ops', 'cro') }),
  record('measure', {
    id: fc.constant('filtered'),
    method: fc.constantFrom('filtered', 'parametric'),
    scenarios: fc.boolean(),
  }),
  record('factor', {
    id: symbol,
    returns: fc.constantFrom('log', 'absolute'),
    follows: fc.constantFrom('A', 'B', undefined),
    proxy: fc.constantFrom('C', undefined),
  }),
  record('history', {
    symbol,
    closes: fc.dictionary(fc.constantFrom('2024-05-29', '2020-01-02'), price),
  }),
);
const hoursOn = fc.constantFrom(0, 0, 1, 9, 30, -2);
const inputs = fc.array(fc.tuple(hoursOn, event), { minLength: 10, maxLength: 40 });

const overWire = <T>(value: T): T => JSON.parse(JSON.stringify(value));
const sorted = (events: any[]) => events.map((e) => JSON.stringify(e)).sort();

test('every follower of the frames gets the same events, whatever its shards, restarts and lag', () => {
  const desk = deskOf(DESK, randomWalks({ A: 100, B: 100, C: 100, EURUSD: 1 }, 270));
  const seen = new Set<string>();
  fc.assert(
    fc.property(inputs, fc.nat(5), fc.nat(5), (events, snapshotEvery, lagEvery) => {
      const frames: Frame[] = [];
      const expected: any[] = [];
      const [leader, whole] = [new State(), new Monitor()];
      const sequencer = new Sequencer(leader, (frame, touched) => {
        frames.push(overWire(frame));
        expected.push(...whole.observe(new Evaluation(leader), frame, touched));
      });
      sequencer.start('event', desk, {});
      let time = Date.UTC(2024, 5, 3, 9);
      for (const [hours, input] of events) {
        const incident =
          'incident' in input && ofType('alert', expected).at(-1 - (input.incident % 4))?.incident;
        const text = JSON.stringify({
          ...input,
          ...(incident && { incident }),
          time: (time += hours * 3_600_000),
        });
        for (const step of stepsOf(parseRecord(text, {}), desk.calendar)) sequencer.take(step, NOW);
      }
      sequencer.cut();

      let state = new State();
      let shards = [0, 1, 2].map((index) => new Monitor({ index, count: 3 }));
      const lagging = new Monitor();
      const [sharded, conflated]: [any[], any[]] = [[], []];
      for (const frame of frames) {
        const touched = apply(state, frame);
        const at = new Evaluation(state);
        sharded.push(...shards.flatMap((monitor) => monitor.observe(at, frame, touched)));
        for (const alert of ofType('alert', expected).filter((e) => e.frame === frame.number)) {
          const slow = ofType('var', sharded).findLast((e) => e.book === alert.book)?.measures.slow;
          const runs = new Map(slow ? [['slow', slow]] : []);
          expect(rederiveAlert(new Evaluation(state), touched, alert, runs)).toEqual(alert);
        }
        const isBehind = frame !== frames.at(-1) && frame.number % (lagEvery + 2) > 0;
        conflated.push(...lagging.observe(at, frame, touched, isBehind));
        if (frame.number % (snapshotEvery + 1) > 0) continue;
        state = decodeSnapshot(encodeSnapshot(state));
        shards = shards.map(
          (monitor) => new Monitor(monitor.shard, overWire(monitor.checkpoint())),
        );
      }

      expect(sorted(sharded)).toEqual(sorted(expected));
      const neverConflated = (all: any[]) => all.filter((e) => 'id' in e);
      expect(neverConflated(conflated)).toEqual(neverConflated(expected));
      for (const { type, code, change, explanation } of expected) {
        seen.add(code ?? change ?? explanation?.cause ?? type);
        if (explanation?.change) expectAddsUp(explanation.change);
      }
      const closing = (all: any[]) => sorted(all.filter((e) => e.closeDate));
      expect(closing(conflated)).toEqual(closing(expected));

      expect(new Map(shards.flatMap((monitor) => [...monitor.scores()]))).toEqual(whole.scores());

      // No frame may change a book's figures without a new event for it.
      const latest = new Map(ofType('var', expected).map((e) => [e.book, e]));
      const again = shards.flatMap((monitor) => monitor.latest(new Evaluation(state)));
      expect(sorted(ofType('var', again))).toEqual(sorted([...latest.values()]));
      for (const { book, scenarios } of ofType('scenario-var', again)) {
        expect(scenarios).toEqual(
          ofType('scenario-var', expected).findLast((e) => e.book === book).scenarios,
        );
      }
    }),
    { seed: 2008, numRuns: Number(process.env.TAILRACE_TEST_RUNS ?? 40) },
  );
  const kinds = ['acknowledged', 'escalation', 'unknown-incident', 'increase-expired'];
  expect([...seen]).toEqual(expect.arrayContaining([...kinds, 'trader', 'market', 'definitions']));
});
