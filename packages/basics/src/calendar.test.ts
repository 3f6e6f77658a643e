import { expect, test } from 'vitest';
import { Calendar } from './calendar.ts';
import { isDate, isWeekend, parseInstant, weekdaysBefore } from './dates.ts';

const closing = (minutes: number, zone: string) =>
  new Calendar({ close: { minutes, zone }, days: 'weekdays' });

test.each([
  [17 * 60, 'America/New_York', '2024-03-08', '2024-03-08T22:00:00Z'],
  [17 * 60, 'America/New_York', '2024-03-11', '2024-03-11T21:00:00Z'],
  [24 * 60, 'UTC', '2024-03-08', '2024-03-09T00:00:00Z'],
  [24 * 60, 'Pacific/Honolulu', '2024-03-07', '2024-03-08T10:00:00Z'],
  [60, 'Pacific/Auckland', '2024-03-07', '2024-03-06T12:00:00Z'],
])('a close at minute %d in %s on %s', (minutes, zone, date, instant) => {
  const calendar = closing(minutes, zone);
  const time = Date.parse(instant);
  expect(calendar.closeTime(date)).toBe(time);
  expect(calendar.dayAt(time).date).toBe(date);
  expect(calendar.dayAt(time + 1)).toEqual(calendar.dayAfter(date));
});

test('weekends are known on both sides of 1970', () => {
  expect(
    ['1969-12-26', '1969-12-27', '1969-12-28', '2024-06-01', '2024-06-03'].map(isWeekend),
  ).toEqual([false, true, true, true, false]);
  expect(weekdaysBefore('2024-06-04', 3)).toBe('2024-05-30');
});

test('an impossible date, or a time with no offset, is not guessed at', () => {
  expect(['2024-02-29', '2023-02-29', '2024-13-01'].map(isDate)).toEqual([true, false, false]);
  expect(parseInstant('2024-06-03 14:30+0530')).toBe(Date.UTC(2024, 5, 3, 9));
  expect(parseInstant('2024-06-03T09:00:00')).toBeUndefined();
  expect(parseInstant('2024-02-30T09:00:00Z')).toBeUndefined();
});

test.each(['America/New_York', 'Africa/Cairo', 'Australia/Lord_Howe'])(
  "every close in %s is at the stated hour on that zone's clock",
  (zone) => {
    const calendar = new Calendar({ days: 'all', close: { minutes: 16 * 60, zone } });
    const clock = new Intl.DateTimeFormat('sv', {
      timeZone: zone,
      dateStyle: 'short',
      timeStyle: 'short',
    });
    // In 2010 Egypt changed its clocks four times.
    for (let day = 0; day < 730; day++) {
      const date = new Date(Date.UTC(2010, 0, 1 + day)).toISOString().slice(0, 10);
      expect(clock.format(calendar.closeTime(date))).toBe(`${date} 16:00`);
    }
  },
);
