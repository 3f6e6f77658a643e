import { liquidity } from '@tailrace/analysis';
import { Evaluation } from '@tailrace/evaluation';
import { liquidityRequest, parseRecord } from '@tailrace/events';
import { decodeSnapshot, encodeSnapshot } from '@tailrace/runtime';
import { Sequencer, stepsOf } from '@tailrace/sequencer';
import { apply, State } from '@tailrace/state';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deskOf, hold, NOW, ofType, start, tick, TWO_SHARES } from '../testing/desk.ts';
import { ask, limitOf } from '../testing/liquidity.ts';
import { expectNear, Z } from '../testing/numbers.ts';

const desk = (more = {}) => ({
  ...TWO_SHARES,
  days: 'all',
  positions: hold('x', { A: 1000 }),
  measures: { lvar: { method: 'parametric', liquidity: true } },
  ...more,
});
const time = (day: number, hour = 12) => new Date(Date.UTC(2024, 5, day, hour)).toISOString();
const quote = (day: number, spread: number, volume?: number, hour?: number) => ({
  ...tick('A', 100, time(day, hour)),
  bid: 100 - spread / 2,
  ask: 100 + spread / 2,
  volume,
});
const line = (run: ReturnType<typeof start>) => ask(run).positions[0]!;

test("each day's last spread and volume give a mean, a volatility and a median", () => {
  const run = start(desk({ liquidity: { A: { impact: '1%' } } }));
  for (const [day, spread, volume] of [
    [1, 0.5, 2000],
    [2, 0.3, 90_000],
    [3, 0.2, 4000],
  ] as const) {
    run.send(quote(day, 9, 1, 9), quote(day, spread, volume), tick('A', 100, time(day, 15)));
  }
  run.send(quote(4, 0.2, 50));
  const deviation = Math.sqrt((0.2 ** 2 + 0 + 0.1 ** 2 + 0.1 ** 2) / 3);
  const { spread, impact } = run.risk().measures.lvar.liquidity;
  expectNear(spread, 500 * (0.3 + Z[99] * deviation));
  expectNear(impact, 100_000 * 0.01 * 0.25);
  expectNear(line(run).reserve, 500 * 0.2);
});

test('stated figures stand for five days, but a wider quote counts at once', () => {
  const run = start(desk({ liquidity: { A: { spread: '50bp', volume: 100 } } }));
  for (const day of [1, 2, 3, 4]) run.send(quote(day, 0.25, 8000));
  expect(line(run)).toMatchObject({ spread: 0.005, spreadSource: 'stated', volume: 100 });
  run.send(quote(4, 2, 8000, 13));
  expect(line(run)).toMatchObject({ spread: 0.02, spreadSource: 'live' });
  run.send(quote(4, 0.25, 8000, 14), quote(5, 0.25, 8000), quote(6, 0.25, 1));
  expect(line(run)).toMatchObject({ spread: 0.0025, volume: 8000, volumeSource: 'live' });
});

test('a feed that stops giving depth has none after twenty days', () => {
  const run = start(desk());
  run.send(quote(1, 0.25, 8000));
  for (let day = 2; day <= 21; day++) run.send(tick('A', 100, time(day)));
  expect(line(run).spread).toBe(0.0025);
  run.send(tick('A', 100, time(22)));
  expect(run.risk().measures.lvar).toMatchObject({ var: null, liquidity: { missing: ['A'] } });
});

test.each([
  { bid: 0, ask: 0, volume: 0 },
  { bid: 100.1, ask: 99.9, volume: -1 },
  { ask: 100 },
  { bid: -1, ask: -1 },
  { bid: -1, ask: 100 },
])('%j is no evidence of a cheap market', (depth) => {
  const run = start(desk());
  run.send({ ...tick('A', 100, time(1)), ...depth });
  expect(line(run)).toMatchObject({ spread: null, volume: null, cost: null });
});

test('a quote that only widens is news, and its resend is not', () => {
  const limits = { cap: { figure: 'liquidation-cost', max: 400 } };
  const run = start(desk({ limits, liquidity: { A: { spread: '1bp', impact: 0 } } }));
  run.send(quote(1, 0.5));
  expect(ofType('alert', run.send(quote(1, 1)))).toMatchObject([
    { state: 'breach', observed: 500 },
  ]);
  expect(run.send(quote(1, 1))).toEqual([]);
});

test("a derivative's own quotes reach its book, though it is priced from its underlying", () => {
  const run = start(
    desk({
      instruments: { F: { kind: 'future', underlying: 'A', multiplier: 10 } },
      positions: hold('x', { F: 4 }),
      limits: { cap: { figure: 'days-to-liquidate', max: 1 } },
    }),
  );
  run.send(quote(1, 0.1, 1e9));
  expect(limitOf(run).state).toBe('unknown');
  const events = run.send({ ...quote(1, 0.5, 10, 13), symbol: 'F' });
  expect(ofType('alert', events)).toMatchObject([{ state: 'breach', observed: 2 }]);
  expectNear(run.risk('x').measures.lvar.liquidity.spread, 4 * 10 * 0.25);
});

test('the figures are the same however ticks are batched, resent or restored from snapshots', () => {
  const opened = deskOf(desk({ positions: hold('x', { A: 1000, B: -300 }) }));
  const cents = (max: number) => fc.integer({ min: 0, max }).map((n) => n / 100);
  const input = fc.record({
    symbol: fc.constantFrom('A', 'B'),
    hoursOn: fc.constantFrom(0, 0, 0, 1, 20),
    spread: fc.option(cents(90)),
    volume: fc.option(fc.nat(9000)),
    price: cents(200).map((move) => 99 + move),
  });
  const reportOf = (state: State) => {
    const { value } = liquidity(new Evaluation(state), liquidityRequest.parse({})) as any;
    return { ...value, frame: 0 };
  };

  const run = (ticks: object[], batch: number, copies: number) => {
    let follower = new State();
    const sequencer = new Sequencer(new State(), (frame) => {
      apply(follower, JSON.parse(JSON.stringify(frame)));
      if (copies > 1) follower = decodeSnapshot(encodeSnapshot(follower));
    });
    sequencer.spanMs = Infinity;
    sequencer.start('event', opened, {});
    for (const [i, each] of ticks.entries()) {
      const text = JSON.stringify(Array(copies).fill(each));
      for (const step of stepsOf(parseRecord(text, {}), opened.calendar)) sequencer.take(step, NOW);
      if (i % batch === 0) sequencer.cut();
    }
    sequencer.cut();
    expect(reportOf(follower)).toEqual(reportOf(sequencer.state));
    return reportOf(follower);
  };

  let costed = 0;
  fc.assert(
    fc.property(fc.array(input, { minLength: 25, maxLength: 40 }), (inputs) => {
      let hour = 0;
      const ticks = inputs.map(({ symbol, hoursOn, spread, volume, price }) => ({
        ...tick(symbol, price, time(1, (hour += hoursOn))),
        ...(spread !== null && { bid: price - spread, ask: price + spread }),
        volume,
      }));
      const oneByOne = run(ticks, 1, 1);
      expect(run(ticks, 1000, 1)).toEqual(oneByOne);
      expect(run(ticks, 3, 2)).toEqual(oneByOne);
      if (oneByOne.lvar !== null) costed += 1;
    }),
    { seed: 1998, numRuns: 15 },
  );
  expect(costed).toBeGreaterThan(10);
});
