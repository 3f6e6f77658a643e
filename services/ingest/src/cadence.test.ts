import { expect, test } from 'vitest';
import { stretchedCadence } from './cadence.ts';

const costing = (frameMs: number, interimMs: number) => [{ frame: 999, frameMs, interimMs }];

test.each([
  { what: 'none has reported', shards: [], ms: 100 },
  { what: 'one is two seconds behind', shards: [{ frame: 980 }], ms: 100 },
  { what: 'one is six seconds behind', shards: [{ frame: 1000 }, { frame: 940 }], ms: 200 },
  { what: 'one has never started', shards: [{ frame: 1000 }, undefined], ms: 250 },
  { what: 'one takes 80 ms a frame', shards: costing(80, 0), ms: 200 },
  { what: 'one takes 140 ms on any frame', shards: costing(140, 140), ms: 250 },
  { what: 'one takes 300 ms on any frame', shards: costing(300, 300), ms: 500 },
  { what: 'a slow one is far behind', shards: [{ frame: 1, frameMs: 400 }], ms: 900 },
  { what: 'one is hopelessly slow', shards: costing(9000, 9000), ms: 900 },
])('of the shards $what: a sweep every $ms ms', ({ shards, ms }) => {
  expect(stretchedCadence(100, 1000, shards)).toEqual({
    spanMs: expect.closeTo(ms, 9),
    sweepMs: 0,
  });
});

test.each([
  { frameMs: 160, interimMs: 0, spanMs: 100, sweepMs: 800 },
  { frameMs: 300, interimMs: 40, spanMs: 200, sweepMs: 1500 },
  { frameMs: 900, interimMs: 120, spanMs: 250, sweepMs: 2000 },
])(
  'a sweep of $frameMs ms has interim frames of $interimMs ms between',
  ({ frameMs, interimMs, ...cadence }) => {
    expect(stretchedCadence(100, 1000, costing(frameMs, interimMs))).toEqual(cadence);
  },
);

test('a longer cadence is never cut short', () => {
  const cadence = stretchedCadence(5000, 1000, [{ frame: 1, frameMs: 400 }]);
  expect(cadence).toEqual({ spanMs: 5000, sweepMs: 0 });
});
