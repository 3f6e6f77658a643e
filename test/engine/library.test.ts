// What a program can hand the library, and do with its answers.
import { RiskEngine } from '@tailrace/sdk';
import { expect, test } from 'vitest';
import { hold, TWO_SHARES } from '../testing/desk.ts';

const DESK: any = { ...TWO_SHARES, positions: hold('fund', { A: 100 }) };

test.each([
  [{ type: 'positions', book: 'fund', holdings: new Map([['A', 5]]) }, /^holdings is a Map/],
  [{ type: 'trade', id: 1, book: 'fund', symbol: 'A', quantity: 1, price: NaN }, /^price is NaN/],
  [Promise.resolve({}), /is a Promise/],
])('an event that JSON would empty is refused, and changes nothing: %o', (event: any, reason) => {
  const engine = new RiskEngine(DESK);
  expect(() => engine.send(event)).toThrow(reason);
  expect(engine.risk('fund').value).toBe(10_000);
});

test('so is such a desk, or such a question', () => {
  const refusal = { name: 'InputError', message: expect.stringMatching(/is a (Map|Promise)/) };
  for (const attempt of [
    () => new RiskEngine(Promise.resolve(DESK) as any),
    () => new RiskEngine({ ...DESK, limits: new Map() }),
    () => new RiskEngine(DESK).stress({ view: { moves: new Map() as any } }),
  ]) {
    expect(attempt).toThrow(expect.objectContaining(refusal));
  }
});

test('changing an answer changes no later one', () => {
  const engine = new RiskEngine(DESK);
  const before = engine.risk().measures.normal!.var;
  engine.risk().measures.normal!.var = 0;
  (engine.opening[0] as any).measures.normal.var = 0;
  expect(engine.risk().measures.normal!.var).toBe(before);
  expect(engine.breakdown().var).toBe(before);
});

test('a desk with no history starts at the time that it is given', () => {
  expect(new RiskEngine(DESK, { startTime: '2024-03-04T12:00:00Z' }).risk().time).toBe(
    '2024-03-04T12:00:00.000Z',
  );
  expect(() => new RiskEngine(DESK, { startTime: 'noon' })).toThrow(/^startTime: must be ISO 8601/);
});
