import { expect, test } from 'vitest';
import { stretchedCadence } from './cadence.ts';

test.each([
  { what: 'none has reported', shards: [], ms: 100 },
  { what: 'one is two seconds behind', shards: [{ frame: 980 }], ms: 100 },
  { what: 'one is six seconds behind', shards: [{ frame: 1000 }, { frame: 940 }], ms: 200 },
  { what: 'one has never started', shards: [{ frame: 1000 }, undefined], ms: 250 },
  { what: 'one takes 80 ms a frame', shards: [{ frame: 999, frameMs: 80 }], ms: 200 },
  { what: 'one takes 140 ms a frame', shards: [{ frame: 999, frameMs: 140 }], ms: 250 },
  { what: 'one takes 300 ms a frame', shards: [{ frame: 999, frameMs: 300 }], ms: 500 },
  { what: 'a slow one is far behind', shards: [{ frame: 1, frameMs: 400 }], ms: 900 },
  { what: 'one is hopelessly slow', shards: [{ frame: 999, frameMs: 9000 }], ms: 900 },
])('of the shards $what: $ms ms', ({ shards, ms }) => {
  expect(stretchedCadence(100, 1000, shards)).toBeCloseTo(ms, 9);
});

test('a longer cadence is never cut short', () => {
  expect(stretchedCadence(5000, 1000, [{ frame: 1, frameMs: 400 }])).toBe(5000);
});
