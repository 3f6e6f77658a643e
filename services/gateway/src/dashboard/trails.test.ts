import { expect, test } from 'vitest';
import { Trails } from './trails.ts';

function add(trails: Trails, second: number, closeDate?: string) {
  const time = new Date(1000 * second).toISOString();
  const measures = { main: { var: second } };
  trails.add({
    book: 'a',
    time,
    frame: second,
    closeDate,
    headline: 'main',
    measures,
    pnl: 0,
  } as any);
}

test('a busy day is thinned evenly, and always ends with the latest result', () => {
  const trails = new Trails();
  for (let second = 1; second <= 30_000; second++) {
    add(trails, second);
    if (second % 7 === 0) expect(trails.of('a')!.at(-1)!.var).toBe(second);
  }
  const frames = trails.of('a')!.map(({ frame }) => frame);
  expect(frames[0]).toBe(1);
  expect(frames.length).toBeLessThanOrEqual(120);
  expect(Math.max(...frames.slice(1).map((frame, i) => frame - frames[i]!))).toBeLessThan(1000);
});

test("a close replaces its day's results, and the last 250 are kept", () => {
  const trails = new Trails();
  for (let day = 1; day <= 300; day++) {
    add(trails, 10 * day - 1);
    add(trails, 10 * day, '2024-01-01');
  }
  expect(trails.of('a')!.map(({ frame }) => frame)).toEqual(
    Array.from({ length: 250 }, (_, i) => 510 + 10 * i),
  );
});
