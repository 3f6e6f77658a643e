import fc from 'fast-check';
import { DateTime } from 'luxon';
import { expect, test } from 'vitest';
import { readStamp } from './dates.ts';
import { isMissing, readFigure } from './numbers.ts';

const RUNS = { seed: 7, numRuns: 2000 };
const DAY_MS = 86_400_000;

test('an amount is read back from how Intl writes it in any of these locales', () => {
  const locale = fc.constantFrom(
    ...['en-US', 'en-IN', 'de-CH', 'ja-JP'].map((name) => [name, 'point'] as const),
    ...['de-DE', 'fr-FR', 'es-ES', 'it-IT', 'nl-NL', 'pt-BR', 'pl-PL', 'sv-SE'].map(
      (name) => [name, 'comma'] as const,
    ),
  );
  const style = fc.constantFrom<Intl.NumberFormatOptions>(
    {},
    { useGrouping: false },
    { style: 'currency', currency: 'EUR' },
    { style: 'currency', currency: 'USD', currencySign: 'accounting' },
    { style: 'currency', currency: 'CHF', currencyDisplay: 'code' },
  );
  const cents = fc.integer({ min: -2e9, max: 2e9 });
  fc.assert(
    fc.property(cents, locale, style, (count, [name, mark], options) => {
      const text = (count / 100).toLocaleString(name, options);
      expect([text, readFigure(text)?.[mark]]).toEqual([text, count / 100]);
    }),
    RUNS,
  );
});

test('plain digits are read as the language reads them, and as their spelling with a plus is', () => {
  const digits = fc.stringMatching(/^\d{1,11}(\.\d{1,11})?$/);
  const likeThousands = fc.stringMatching(/^\d{1,4}\.\d{3}$/);
  fc.assert(
    fc.property(fc.oneof(digits, likeThousands), (text) => {
      expect(readFigure(text)?.point).toBe(Number(text));
      expect(readFigure(text)).toEqual(readFigure(`+${text}`));
      expect(readFigure(`-${text}`)).toEqual(readFigure(`(${text})`));
    }),
    RUNS,
  );
});

test.each([
  '1.2.3',
  '12,34,5',
  '5K',
  '1 2',
  '--5',
  '(5',
  '5¹',
  '0x10',
  'inf',
  '1e400',
  '#DIV/0!',
  "CHF 1'500.-",
  '20.–',
])('%s is neither a number nor a gap', (text) =>
  expect([readFigure(text), isMissing(text)]).toEqual([undefined, false]),
);

test.each(['', '.', '-', '--', 'NA', 'n/a', '#N/A', '#N/A N/A', 'NaN', 'null', 'None', 'k.A.'])(
  '"%s" is a gap',
  (text) => expect(isMissing(text)).toBe(true),
);

test('a date is read back from how Luxon writes it in any of these languages', () => {
  const locale = fc.constantFrom('en', 'de', 'fr', 'es', 'it', 'nl', 'pt', 'pl', 'sv');
  // With the order that it is in: day, month or year first.
  const format = fc.constantFrom<[string, number]>(
    ['yyyy-MM-dd', 2],
    ['yyyy/M/d', 2],
    ['yyyyMMdd', 2],
    ['yy-MM-dd', 2],
    ['yy-MMM-dd', 2],
    ['yyyy年M月d日', 2],
    ['dd.MM.yyyy', 0],
    ['d/M/yy', 0],
    ['dd-MMM-yy', 0],
    ['d MMMM yyyy', 0],
    ['M/d/yyyy', 1],
    ['MMM d, yyyy', 1],
  );
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 29_000 }), locale, format, (day, name, [form, order]) => {
      const text = DateTime.fromMillis(day * DAY_MS, { zone: 'utc', locale: name }).toFormat(form);
      expect([text, readStamp(text)?.days[order]]).toEqual([text, day]);
    }),
    RUNS,
  );
});

test('an instant is read back from any offset, and from an epoch in any unit', () => {
  const seconds = fc.integer({ min: 200_000_000, max: 2_100_000_000 });
  const zone = fc.constantFrom('utc', 'America/New_York', 'Asia/Kolkata', 'Pacific/Auckland');
  fc.assert(
    fc.property(seconds, zone, (second, name) => {
      const time = DateTime.fromSeconds(second, { zone: name, locale: 'en' });
      const epochs = ['', '000', '000000', '000000000'].map((zeros) => `${second}${zeros}`);
      for (const text of [time.toISO()!, time.toRFC2822()!, time.toSQL()!, ...epochs]) {
        const { days, clockMs, offsetMs } = readStamp(text)!;
        expect([text, days[0] * DAY_MS + clockMs! - offsetMs!]).toEqual([text, second * 1000]);
      }
    }),
    RUNS,
  );
});

test.each(['2023-02-29', '31/31/2024', '2024-01-02 25:00', '2024-01-02 10:00 IST', '1.7E+12'])(
  '%s is no time',
  (text) => expect(readStamp(text)).toBeUndefined(),
);
