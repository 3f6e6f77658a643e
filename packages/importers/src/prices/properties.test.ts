import { gzipSync } from 'node:zlib';
import { InputError } from '@tailrace/basics';
import type { FileSettingsInput } from '@tailrace/events';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { expect, test } from 'vitest';
import { feedRecords } from '../feeds/feed-records.ts';
import { positionsOf, pricesOf, weekdays, withFile } from '../testing/files.ts';
import { workbook } from '../testing/workbook.ts';
import { readYaml } from '../yaml/yaml-file.ts';

const SYMBOLS = ['AAPL', 'BRK.B', 'Nestlé', '^GSPC', '__proto__', 'S&P 500', 'A, Inc'];

const style = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|'),
  locale: fc.constantFrom('en-US', 'de-DE', 'de-CH', 'fr-FR'),
  useGrouping: fc.boolean(),
  quotesAll: fc.boolean(),
  title: fc.constantFrom('', 'Export of 2024', 'Source: a vendor, all rights reserved'),
  end: fc.constantFrom('\n', '\r\n'),
  bytes: fc.constantFrom('utf-8', 'marked', 'utf-16', 'gzip'),
});
type Style = typeof style extends fc.Arbitrary<infer T> ? T : never;

function saved(rows: (string | number)[][], how: Style) {
  const { separator, locale, useGrouping, end } = how;
  const cell = (value: string | number) => {
    const text = value.toLocaleString(locale, { useGrouping, maximumFractionDigits: 3 });
    return how.quotesAll || text.includes(separator) ? `"${text}"` : text;
  };
  const text = [how.title, ...rows.map((row) => row.map(cell).join(separator))].join(end);
  if (how.bytes === 'utf-16') return Buffer.from(`\ufeff${text}`, 'utf16le');
  return how.bytes === 'gzip' ? gzipSync(text) : how.bytes === 'marked' ? `\ufeff${text}` : text;
}

/** Nothing but a doubt may stop a sound file, and the settings must then settle it. */
function settled<T>(read: (settings?: FileSettingsInput) => T, how: Style, format = '') {
  try {
    return read();
  } catch (error) {
    expect((error as Error).message).toMatch(/settle it with --(decimal|date-order)/);
    return read({
      decimal: /de-DE|fr-FR/.test(how.locale) ? 'comma' : 'point',
      dateOrder: format.startsWith('M') ? 'month-first' : 'day-first',
    });
  }
}

test('prices saved in any style are read exactly, or stop at a doubt', () => {
  const price = fc.integer({ min: 1, max: 9_999_999 }).map((cents) => cents / 100);
  const table = fc.record({
    symbols: fc.shuffledSubarray(SYMBOLS, { minLength: 1, maxLength: 3 }),
    days: fc.array(fc.tuple(price, price, price), { minLength: 2, maxLength: 25 }),
    from: fc.constantFrom('1999-12-20', '2012-03-01', '2024-02-05'),
    format: fc.constantFrom('yyyy-MM-dd', 'dd/MM/yyyy', 'M/d/yyyy', 'dd.MM.yyyy', 'd MMM yyyy'),
    isLong: fc.boolean(),
    isNewestFirst: fc.boolean(),
  });
  fc.assert(
    fc.property(table, style, ({ symbols, days, from, format, isLong, isNewestFirst }, how) => {
      const dates = weekdays(days.length, from);
      const rows = days.flatMap((prices, i) => {
        const date = DateTime.fromISO(dates[i]!, { locale: 'en' }).toFormat(format);
        return isLong
          ? symbols.map((symbol, j) => [date, symbol, prices[j]!])
          : [[date, ...prices.slice(0, symbols.length)]];
      });
      const header = isLong ? ['Date', 'Ticker', 'Close'] : ['Date', ...symbols];
      const file = saved([header, ...(isNewestFirst ? rows.reverse() : rows)], how);
      const read = settled((settings) => pricesOf(file, settings), how, format);
      const quotes = days.flatMap((prices, i) =>
        symbols.map((symbol, j) => `${symbol} ${dates[i]} ${prices[j]}`),
      );
      expect(read.quotes.sort()).toEqual(quotes.sort());
    }),
    { seed: 7, numRuns: 600 },
  );
});

test('positions saved in any style are read exactly, or stop at a doubt', () => {
  const row = fc.tuple(
    fc.constantFrom('rates', 'eq/us', '__proto__'),
    fc.constantFrom(...SYMBOLS),
    fc.oneof(
      fc.integer({ min: -2_000_000, max: 2_000_000 }),
      fc.integer({ min: -9999, max: 9999 }),
      fc.integer({ min: -999_999, max: 999_999 }).map((count) => count / 1000),
    ),
  );
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 8 }), style, (rows, how) => {
      // Between commas, a lone 1.234 is taken as a fraction.
      fc.pre(!(how.separator === ',' && how.locale === 'de-DE' && how.useGrouping));
      const file = saved([['Account', 'Symbol', 'Qty'], ...rows], how);
      const read = settled((settings) => positionsOf(file, settings), how);
      expect(read.held).toEqual(rows.map((cells) => cells.join(' ')));
    }),
    { seed: 7, numRuns: 600 },
  );
});

test('a damaged file is read or refused by every reader, and never crashes one', () => {
  const table =
    'Title\ndate,symbol,price,qty\n01/15/2024,A,"1,234.5",3\n01/16/2024,B,2,(4)\nTotal,,,1';
  const sound = [
    table,
    'Date,A,A\nTicker,Close,Open\n2024-01-15 10:00Z,1,2\n2024-01-15 11:00Z,1,2',
    '{"date":"2024-01-15","symbol":"A","close":1,"qty":2}\n{"type":"tick","symbol":"A","price":2}',
    'a: &x { b: [1, 2] }\nc:\n  <<: *x\n  d: "e"\n',
    gzipSync(table),
    workbook({
      Data: [
        ['date', 'symbol', 'value'],
        [new Date('2024-01-15'), 'A', 1],
      ],
    }),
  ].map((content) => Buffer.from(content));
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(4),
    fc.constantFrom('', ...Array.from(',;"\n0-:{[*é\0'), 'date', '\n\n'),
  );
  const readers = [
    pricesOf,
    positionsOf,
    (bytes: Buffer) => withFile(bytes, (file) => [...feedRecords([file])]),
    (bytes: Buffer) => withFile(bytes, readYaml),
  ];
  fc.assert(
    fc.property(fc.constantFrom(...sound), fc.array(edit, { maxLength: 4 }), (start, edits) => {
      const bytes = edits.reduce((before, [place, cut, put]) => {
        const at = place % before.length;
        return Buffer.concat([before.subarray(0, at), Buffer.from(put), before.subarray(at + cut)]);
      }, start);
      for (const read of readers) {
        try {
          read(bytes);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }
    }),
    { seed: 7, numRuns: 600 },
  );
});
