import { Evaluation } from '@tailrace/evaluation';
import { parseRecord } from '@tailrace/events';
import { Monitor } from '@tailrace/monitor';
import { decodeSnapshot, encodeSnapshot } from '@tailrace/runtime';
import { Sequencer, stepsOf } from '@tailrace/sequencer';
import { apply, State, type Frame } from '@tailrace/state';
import { expect, test } from 'vitest';
import { deskOf, hold, NOW, ofType, start, tick, trade, TWO_SHARES } from '../testing/desk.ts';
import { expectAddsUp } from '../testing/explanations.ts';

const DESK = { ...TWO_SHARES, positions: hold('eq', { A: 100, B: 50 }) };
const DAYS = [3, 4, 5, 6, 7, 10, 11, 12, 13, 14, 17, 18, 19, 20].map(
  (day) => `2024-06-${String(day).padStart(2, '0')}`,
);
const noon = (day: number) => `${DAYS[day]}T12:00:00Z`;
const close = (day: number, prices = {}) => ({ type: 'close', date: DAYS[day], prices });
const names = (count: number) => Array.from({ length: count }, (_, i) => `X${i}`);
const flood = (count: number, day: number) => names(count).map((name) => tick(name, 10, noon(day)));
const moves = (day: number, ...symbols: string[]) =>
  symbols.map((symbol, k) => tick(symbol, 100 + Math.sin(day * (k + 1)), noon(day)));
const overWire = <T>(value: T): T => JSON.parse(JSON.stringify(value));
const sorted = (events: unknown[]) => events.map((event) => JSON.stringify(event)).sort();

test('of 12,000 symbols that nobody holds 2,000 are followed, and real ones still get in', () => {
  const { send, risk, pipeline } = start(DESK);
  const { factors } = pipeline.state.market;
  expect(ofType('rejected', send(flood(12_000, 0), flood(12_000, 0)))).toMatchObject([
    { code: 'too-many-factors', reason: expect.stringContaining('X2000 would take') },
  ]);
  expect(factors.size).toBe(2002);

  // One that was left out has no figure until its next tick.
  send(trade('t', 'new', 'X5000', 3));
  expect(JSON.stringify(risk('new'))).toContain('X5000 has no price');
  const later = send(
    { type: 'factor', id: 'X6000' },
    { type: 'instrument', id: 'F', kind: 'future', underlying: 'X7000', expiry: '2024-12-20' },
    { type: 'history', symbol: 'X8000', closes: { '2024-05-31': 9 } },
    ['X5000', 'X6000', 'X7000', 'X8000', 'X9000'].map((name) => tick(name, 11, noon(0))),
  );
  expect(ofType('rejected', later)).toEqual([]);
  expect(risk('new').value).toBe(33);
  const prices = [6000, 7000, 8000, 9000].map((i) => factors.get(`X${i}`)?.level);
  expect(prices).toEqual([11, 11, 11, undefined]);
});

test("a whole exchange's official prices close the day, and can be sent again", () => {
  const { send, risk } = start(DESK);
  const official = close(0, { ...Object.fromEntries(names(12_000).map((x) => [x, 10])), A: 101 });
  const events = send(tick('A', 100, noon(0)), official, official);
  expect(ofType('rejected', events).map(({ code }) => code)).toEqual(['too-many-factors']);
  expect(risk().value).toBe(100 * 101 + 50 * 50);
});

test('silent symbols make room, and no figure shows that they were there', () => {
  // C comes after the flood, so its row of the covariance moves.
  const run = (count: number) => {
    const desk = start({ ...DESK, limits: { most: { max: 5000 } } });
    desk.send(flood(count, 0), trade('t', 'eq', 'C', 70));
    for (let day = 0; day < 8; day++) desk.send(moves(day, 'A', 'C'), close(day));
    desk.send(tick('D', 5, noon(8)), trade('u', 'eq', 'C', 1e6));
    return desk;
  };
  const [flooded, calm] = [run(3000), run(0)];
  expect([...flooded.pipeline.state.market.factors.keys()]).toEqual(['A', 'B', 'C', 'D']);
  const figures = (all: any[]) => ofType('var', all).map(({ measures }) => measures.normal.var);
  expect(figures(flooded.all).slice(-12)).toEqual(figures(calm.all).slice(-12));
  const [breach, expected] = [flooded, calm].map(({ all }) => ofType('alert', all).at(-1));
  expect(breach.state).toBe('breach');
  expect(breach.observed).toBe(expected.observed);
  expectAddsUp(breach.explanation.change);
});

test('while there is room, a silent symbol and an empty book stay', () => {
  const { send, pipeline } = start(DESK);
  send(flood(1999, 0), { type: 'positions', book: 'empty', holdings: {} });
  for (let day = 0; day < 4; day++) send(moves(day, 'A'), close(day));
  expect(pipeline.state.market.factors.size).toBe(2001);
  expect(pipeline.state.books.all).toContain('empty');
});

test('emptied books make room, and their late trades still count once', () => {
  const { send, risk, pipeline } = start({ ...DESK, limits: { own: { book: 'o/X1', max: 1 } } });
  const { books, ledger } = pipeline.state;
  const [bought, sold] = [1, -1].map((size) =>
    trade(`t${size}`, 'o/X0', 'A', size, { time: noon(0) }),
  );
  send(moves(0, 'A'), bought, sold, close(0));
  send(names(5100).map((name) => ({ type: 'positions', book: `o/${name}`, holdings: {} })));
  send(moves(1, 'A'), close(1));
  expect(books.all).toEqual(['total', 'eq', 'o', 'o/X1']);
  expect([...pipeline.monitor.scores().keys()].sort()).toEqual(books.all.toSorted());
  expect(pipeline.monitor.latest(pipeline.evaluation)).toHaveLength(8);

  send(bought);
  expect(books.all).not.toContain('o/X0');
  send({ ...sold, version: 2, cancelled: true, time: noon(2) });
  expect(risk('o/X0').value).toBeCloseTo(100 + Math.sin(1), 10);

  for (let day = 2; day < 12; day++) send(moves(day, 'A'), close(day));
  expect([...ledger.statements.keys()]).toEqual(['o/X0', 'o/X1']);
});

test('shards that restart at every frame forget the same, even in a frame that breaches', () => {
  const desk = deskOf({ ...DESK, limits: { each: { under: 'total', max: 5000 } } });
  const [leader, whole] = [new State(), new Monitor()];
  const frames: Frame[] = [];
  const expected: any[] = [];
  const sequencer = new Sequencer(leader, (frame, touched) => {
    frames.push(overWire(frame));
    expected.push(...whole.observe(new Evaluation(leader), frame, touched));
  });
  sequencer.start('event', desk, {});
  const records = [
    [...flood(2100, 0), ...moves(0, 'A'), trade('t', 'eq', 'C', 1)],
    close(0, { C: 7 }),
    names(5100).map((name) => ({ type: 'positions', book: `o/${name}`, holdings: {} })),
    { type: 'history', symbol: 'C', closes: { [DAYS[0]!]: 8 }, time: noon(1) },
    [...moves(1, 'A'), trade('u', 'eq', 'A', 1e6, { time: noon(1) })].map((event) => ({
      ...event,
      time: DAYS[1],
    })),
    close(1),
    moves(2, 'A', 'X2050'),
  ];
  for (const record of records) {
    const steps = stepsOf(parseRecord(JSON.stringify(record), {}), desk.calendar);
    for (const step of steps) sequencer.take(step, NOW);
  }
  sequencer.cut();
  expect([...leader.market.factors.keys()]).toEqual(['A', 'B', 'C', 'X2050']);
  expect(leader.books.all).toEqual(['total', 'eq']);
  const breach = ofType('alert', expected).find(({ state }) => state === 'breach');
  const forgetting = frames.find(({ changes }) => changes.some(({ kind }) => kind === 'forget'));
  expect(breach.frame).toBe(forgetting!.number);
  expectAddsUp(breach.explanation.change);

  let state = new State();
  let shards = [0, 1].map((index) => new Monitor({ index, count: 2 }));
  const sharded = frames.flatMap((frame) => {
    const touched = apply(state, frame);
    const at = new Evaluation(state);
    const events = shards.flatMap((monitor) => monitor.observe(at, frame, touched));
    state = decodeSnapshot(encodeSnapshot(state));
    shards = shards.map((monitor) => new Monitor(monitor.shard, overWire(monitor.checkpoint())));
    return events;
  });
  expect(sorted(sharded)).toEqual(sorted(expected));
});
