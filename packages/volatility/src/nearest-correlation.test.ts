import { expect, test } from 'vitest';
import { nearestCorrelation } from './nearest-correlation.ts';

test('agrees with the example in Higham (2002)', () => {
  const { matrix } = nearestCorrelation([
    [1, 1, 0],
    [1, 1, 1],
    [0, 1, 1],
  ]);
  expect(matrix[0]![1]).toBeCloseTo(0.7607, 4);
  expect(matrix[0]![2]).toBeCloseTo(0.1573, 4);
});
