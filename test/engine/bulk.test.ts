// Many events in one array. The work is counted, since a timed test would depend on the machine.
import { Calendar } from '@tailrace/basics';
import { parseRecord } from '@tailrace/events';
import { takeSnapshot } from '@tailrace/state';
import { EwmaCovariance } from '@tailrace/volatility';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { hold, ofType, start, tick, TWO_SHARES } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';

const times = <T>(count: number, make: (i: number) => T) =>
  Array.from({ length: count }, (_, i) => make(i));

function callsOf<T extends object>(target: T, method: keyof T) {
  const spy = vi.spyOn(target as any, method as string);
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.length;
}

describe('corrected closes', () => {
  const SYMBOLS = 64;
  const prices = randomWalks(Object.fromEntries(times(SYMBOLS, (i) => [`S${i}`, 100])), 60);
  const desk = {
    positions: hold('a', { S0: 100, S1: -50, S63: 10 }),
    factors: { S1: { follows: 'S0' } },
    measures: { normal: { method: 'parametric' } },
  };
  const history = (i: number, date: string, price = 101 + i / 10) => ({
    type: 'history',
    symbol: `S${i}`,
    closes: { [date]: price },
  });
  const corrections = times(SYMBOLS, (i) => history(i, '2024-05-29'));

  test('one for each symbol in one array is one rebuild of the covariance', () => {
    const { send } = start(desk, prices);
    const entriesSet = callsOf(EwmaCovariance.prototype, 'set');
    send(corrections);
    // The lower triangle once, and the upper half of each block of 8 on its diagonal.
    expect(entriesSet()).toBe((SYMBOLS * (SYMBOLS + 1)) / 2 + (SYMBOLS / 8) * 28);
  });

  test.each([
    ['alone', corrections],
    ['with new days', [history(3, '2024-03-07'), ...corrections, history(0, '2024-03-06')]],
    [
      'with a hole that opens later',
      [...corrections, history(5, '2024-01-02'), history(0, '2024-01-03')],
    ],
    [
      'with a changed factor',
      [{ type: 'factor', id: 'S2', returns: 'absolute' }, ...corrections.slice(4)],
    ],
    [
      'with a tick that moves a follower',
      [...corrections, tick('S0', 101, '2024-06-03T14:00:00Z')],
    ],
    ['with a split', [...corrections.slice(1), { type: 'split', symbol: 'S0', ratio: 2 }]],
  ])('%s, they give the bits that they give one at a time', (_, events) => {
    const [together, apart] = [start(desk, prices), start(desk, prices)];
    const before = together.risk().measures.normal.var;
    together.send(events);
    for (const event of events) apart.send(event);

    expect(ofType('rejected', together.all)).toEqual([]);
    expect(together.risk().measures.normal.var).not.toBe(before);
    expect(together.risk().measures).toEqual(apart.risk().measures);
    expect(takeSnapshot(together.pipeline.state).numbers).toEqual(
      takeSnapshot(apart.pipeline.state).numbers,
    );
  });
});

describe('limits', () => {
  const desk = { ...TWO_SHARES, positions: hold('a', { A: 1 }) };
  const limits = (count: number) => times(count, (i) => ({ type: 'limit', id: `l${i}`, max: 100 }));
  const increase = (limit: string, until = '2024-07-01') => ({
    type: 'increase',
    limit,
    max: 200,
    until,
  });

  test('ten times the increases and edits are at most ten times the work', () => {
    const datesRead = callsOf(Calendar.prototype, 'timeOf');
    const workFor = (count: number) => {
      const { send, pipeline } = start(desk);
      const before = datesRead();
      send(
        limits(count),
        times(count, (i) => increase(`l${i}`)),
      );
      send(limits(count).map((limit) => ({ ...limit, max: 150 })));
      expect(pipeline.limits().filter(({ max }) => max === 200)).toHaveLength(count);
      return datesRead() - before;
    };
    expect(workFor(300)).toBeLessThanOrEqual(10 * workFor(30));
  });

  test('each increase ends at its own time, after the earliest has been replaced', () => {
    const { send, pipeline } = start(desk);
    const maxesOn = (date: string) => {
      send(tick('A', 100, `${date}T14:00:00Z`));
      return pipeline.limits().map(({ max }) => max);
    };
    maxesOn('2024-06-03');
    send(
      limits(3),
      ['2024-06-04', '2024-06-05', '2024-06-07'].map((until, i) => increase(`l${i}`, until)),
    );
    send(increase('l0', '2024-06-06'));
    expect(maxesOn('2024-06-05')).toEqual([200, 200, 200]);
    expect(maxesOn('2024-06-06')).toEqual([200, 100, 200]);
    expect(maxesOn('2024-06-07')).toEqual([100, 100, 200]);
  });

  test("every unknown name is rejected, and a frame's first hundred get a suggestion", () => {
    const { send } = start(desk);
    send(limits(1));
    const reasons = ofType('rejected', send(times(150, () => increase('l1')))).map((e) => e.reason);
    expect(reasons).toHaveLength(150);
    expect(reasons.filter((reason) => reason.includes('did you mean l0'))).toHaveLength(100);
  });
});

test('the shortest event is still found after thousands of items that are none', () => {
  const items = [...times(3000, () => ({})), { symbol: 'A', price: 1 }, { symbol: 'A', cost: 1 }];
  const { arrivals, rejections } = parseRecord(JSON.stringify(items), {}, 'tick');
  expect(arrivals).toMatchObject([{ event: { symbol: 'A' }, source: { index: 3000 } }]);
  expect(rejections).toHaveLength(1001);
  expect(rejections.at(-1)!.reason).toBe('2001 more events of this record are malformed');
});
