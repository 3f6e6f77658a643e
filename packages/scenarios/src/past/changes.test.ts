import { expect, test } from 'vitest';
import { changesOf, type ChangeWindow } from './changes.ts';

/** With holidays, a break of the longest length that is bridged, and a longer one. */
const CLOSES = Array.from({ length: 200 }, (_, day) => {
  const isShut = day < 3 || day % 11 === 5 || (day > 60 && day <= 74) || (day > 95 && day < 120);
  return isShut ? NaN : 100 + 9 * Math.sin(day);
});

/** Each day takes the latest close within the sample, if it is no more than 14 days old. */
function plainChanges(all: readonly number[], { days, span }: ChangeWindow) {
  const closes = all.slice(-(days + span));
  const inForce = closes.map(
    (_, day) => closes.slice(Math.max(0, day - 14), day + 1).findLast(Number.isFinite) ?? NaN,
  );
  return inForce.slice(span).map((close, day) => Math.log(close / inForce[day]!));
}

test.each([1, 5, 20])('changes over %d closes follow a series as it grows', (span) => {
  const sample = { days: 30, span };
  const series = { closes: [] as number[] };
  for (const [day, close] of CLOSES.entries()) {
    series.closes.push(close);
    // Some days pass with no question.
    if (day > 150 && day < 190) continue;
    const expected = plainChanges(series.closes, sample);
    expect([...changesOf(series, { returns: 'log' }, sample)]).toEqual(expected);
    expect([...changesOf({ ...series }, { returns: 'log' }, sample)]).toEqual(expected);
  }
});

test('a corrected series, another kind of return and another sample each get their own changes', () => {
  const [closes, sample] = [[1, 2, 4], { days: 5, span: 1 }];
  const series = { closes };
  expect([...changesOf(series, { returns: 'absolute' }, sample)]).toEqual([1, 2]);
  expect([...changesOf(series, { returns: 'log' }, sample)]).toEqual([Math.LN2, Math.LN2]);
  expect([...changesOf(series, { returns: 'absolute' }, { days: 5, span: 2 })]).toEqual([3]);
  // A correction writes into the list of closes, and then makes a new series of it.
  closes[1] = 3;
  expect([...changesOf({ closes }, { returns: 'absolute' }, sample)]).toEqual([2, 1]);
});
