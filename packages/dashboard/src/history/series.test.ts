import { expect, test } from 'vitest';
import { closesIn, isOnLine, samplesOf, type BookHistory, type HistoryPoint } from './series.ts';

const timeOf = (hour: number) => new Date(Date.UTC(2024, 2, 4, hour)).toISOString();
const point = (frame: number, hour: number, level: number, more = {}): HistoryPoint => ({
  ...{ frame, time: timeOf(hour), var: level, es: null, value: 0, pnl: 0, quality: 'ok' as const },
  ...more,
});
const historyOf = (points: HistoryPoint[], more = {}) =>
  ({
    ...{ points, changes: [], headline: 'main', untilMs: Date.parse(timeOf(20)) },
    ...more,
  }) as unknown as BookHistory;

test('a spike that is over within the same millisecond is still drawn', () => {
  const samples = samplesOf(historyOf([point(1, 9, 10), point(2, 9, 90), point(3, 9, 10)]));
  expect(samples.map((sample) => sample.var)).toEqual([10, 90, 10, 10]);
});

test('the limit steps when it was changed, and is not drawn while it was on another figure', () => {
  const changes = [
    { frame: 5, time: timeOf(14), change: 'changed', before: { figure: 'var', max: 50 } },
    { frame: 3, time: timeOf(11), change: 'changed', before: { figure: 'gross', max: 9000 } },
  ];
  const samples = samplesOf(historyOf([point(1, 9, 10)], { changes, limit: { max: 80 } }));
  expect(samples.map(({ at, limit }) => [at, limit])).toEqual([
    [timeOf(9), null],
    [timeOf(11), 50],
    [timeOf(14), 80],
    [undefined, 80],
  ]);
});

test("a day's loss is held against the close before, and not against an intraday result", () => {
  const points = [
    point(1, 0, 100, { closeDate: '2024-03-03' }),
    point(2, 12, 500),
    point(3, 24, 200, { closeDate: '2024-03-04', pnl: -101 }),
    point(4, 48, 200, { closeDate: '2024-03-05', pnl: -200 }),
    point(9, 96, 200, { closeDate: '2024-03-07', pnl: -300, isPushed: true }),
  ];
  expect(closesIn(points).map(({ isException }) => isException)).toEqual([
    false,
    true,
    false,
    false,
  ]);
});

test('a breach that a lowered limit caused sits on the VaR that stood then', () => {
  const history = historyOf([point(1, 9, 10), point(7, 15, 30)]);
  expect(isOnLine({ frame: 4, observed: 10 } as any, history)).toBe(true);
  expect(isOnLine({ frame: 4, observed: 5000 } as any, history)).toBe(false);
});
