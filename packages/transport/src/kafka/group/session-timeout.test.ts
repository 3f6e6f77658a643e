import { expect, test } from 'vitest';
import { SessionTimeout } from './session-timeout.ts';

test('a session covers the longest stall twice over, until ten calm minutes have passed', () => {
  const timeout = new SessionTimeout();
  const after = (busySeconds: number, atMinute: number) => {
    timeout.note(1000 * busySeconds, 60_000 * atMinute);
    return timeout.ms / 1000;
  };
  expect([after(1, 0), after(9, 1), after(4, 9), after(1, 18), after(1, 20)]).toEqual([
    6, 18, 18, 18, 6,
  ]);
  expect(after(500, 30)).toBe(60);
});
