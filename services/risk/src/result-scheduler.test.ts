import { beforeEach, expect, test, vi } from 'vitest';
import { ResultScheduler } from './result-scheduler.ts';

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['performance'] });
  return () => void vi.useRealTimers();
});

/** A worker whose every frame touches all of its books. */
function workerOf(books: number, bookMs: number) {
  let pending = 0;
  const monitor: any = {
    frame: 0,
    awaitingVar: [],
    get pendingSince() {
      return pending > 0 ? 1 : undefined;
    },
    publish(_: unknown, most: number) {
      const count = Math.min(pending, most);
      vi.advanceTimersByTime(count * bookMs);
      pending -= count;
      return Array.from({ length: count }, () => ({}));
    },
  };
  const scheduler = new ResultScheduler([monitor]);
  /** Returns how many books went out. With no `frameMs`, the round found no new frame. */
  return (frameMs = 0) => {
    if (frameMs > 0) [pending, monitor.frame] = [books, monitor.frame + 1];
    vi.advanceTimersByTime(frameMs);
    return scheduler.take({ state: { frame: monitor.frame } } as any, frameMs).length;
  };
}

test("a small desk's results all go out with every frame", () => {
  const round = workerOf(20, 0.5);
  expect([round(2), round(2), round(2)]).toEqual([20, 20, 20]);
});

test('with no new frame, one turn follows another until all are out', () => {
  const round = workerOf(400, 1);
  expect([round(10), round(), round(), round()]).toEqual([160, 160, 80, 0]);
});

test('a worker that is always behind puts its limits first, but takes a turn every second', () => {
  const round = workerOf(600, 1);
  expect(Array.from({ length: 7 }, () => round(400))).toEqual([160, 0, 0, 160, 0, 0, 160]);
});

test("a new VaR goes before scenario results alone, the total's first, unless older results wait", () => {
  const order = (frame: number) => {
    const monitors = [['a', 'b*'], ['c'], ['d', 'total*']].map((due): any => ({
      frame,
      get pendingSince() {
        return due.length > 0 ? 1 : undefined;
      },
      get awaitingVar() {
        return due.filter((book) => book.endsWith('*')).map((book) => book.slice(0, -1));
      },
      publish(_: unknown, __: number, among = due.map((book) => book.replace('*', ''))) {
        due = due.filter((book) => !among.includes(book.replace('*', '')));
        return among.map((book) => ({ book }));
      },
    }));
    const events = new ResultScheduler(monitors).take({ state: { frame } } as any, 0);
    return events.map(({ book }: any) => book);
  };
  expect(order(1).slice(0, 2)).toEqual(['total', 'b']);
  expect(order(2).slice(0, 2)).toEqual(['a', 'b']);
  for (const frame of [1, 2]) expect(order(frame).sort()).toEqual(['a', 'b', 'c', 'd', 'total']);
});
