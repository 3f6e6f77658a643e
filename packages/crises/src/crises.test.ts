import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CRISES, MARKETS } from './index.ts';
import { daysBetween, FIGURES, moveOf } from './testing/figures.ts';

const crisis = (id) => CRISES.find((each) => each.id === id)!;

describe('the library', () => {
  test('spans 1987 to 2022, oldest first, under names of their own', () => {
    const ends = CRISES.map(({ to }) => to);
    expect(ends).toEqual(ends.toSorted());
    expect([ends[0]!.slice(0, 4), ends.at(-1)!.slice(0, 4)]).toEqual(['1987', '2022']);
    expect(new Set(CRISES.map(({ id }) => id)).size).toBe(CRISES.length);
    expect(CRISES.length).toBeGreaterThanOrEqual(12);
  });

  test('every move is of a listed market, and every market has a move', () => {
    const moved = new Set(CRISES.flatMap(({ moves }) => Object.keys(moves)));
    expect([...moved].sort()).toEqual(MARKETS.map(({ id }) => id).sort());
  });

  test('no symbol names two markets', () => {
    const symbols = MARKETS.flatMap((market) => market.symbols);
    expect(new Set(symbols).size).toBe(symbols.length);
  });

  test('a currency or a yield says which it is', () => {
    for (const { id, kind, currency, tenorYears } of MARKETS) {
      expect(currency !== undefined, id).toBe(['fx', 'rate', 'spread'].includes(kind));
      expect(tenorYears !== undefined, id).toBe(kind === 'rate');
    }
  });

  test.each(CRISES)('$id covers the main markets', ({ moves }) => {
    const main = ['us-equities', 'uk-equities', 'japanese-equities', 'usd-2y', 'usd-10y'];
    main.push('usd-baa-spread', 'gbp', 'jpy', 'chf', 'oil', 'gold', 'vix');
    expect(main.filter((id) => !(id in moves))).toEqual([]);
  });

  test('the euro has no move before it began', () => {
    for (const { id, from, moves } of CRISES) expect('eur' in moves, id).toBe(from >= '1999');
  });
});

describe('figures.csv', () => {
  test('accounts for every move, and for nothing else', () => {
    const shipped = CRISES.flatMap(({ id, moves }) =>
      Object.entries(moves).map(([market, move]) => [id, market, move]),
    );
    expect(FIGURES.map((figure) => [figure.crisis, figure.market.id, figure.move])).toEqual(
      shipped,
    );
  });

  test("each move follows from its two levels, in its market's unit", () => {
    const wrong = FIGURES.filter(
      ({ market, move, start, end }) => !(Math.abs(moveOf(market, start, end) - move) < 0.0051),
    );
    expect(wrong).toEqual([]);
  });

  test("a figure leaves its crisis's dates only for a holiday, or as the notes say", () => {
    const isHolidayBefore = (day, due) => day <= due && daysBetween(day, due) <= 4;
    const wrong = FIGURES.filter(({ crisis: id, from, to }) => {
      const { from: start, to: end, notes = '' } = crisis(id);
      return !isHolidayBefore(from, start) || !(isHolidayBefore(to, end) || notes.includes(to));
    });
    expect(wrong).toEqual([]);
  });
});

test('SOURCES.md credits every source', () => {
  const page = readFileSync(new URL('../SOURCES.md', import.meta.url), 'utf8');
  const sources = new Set(FIGURES.map(({ source }) => source));
  expect([...sources].filter((source) => !page.includes(`\`${source}\``))).toEqual([]);
});

describe('docs/reference/crises.md', () => {
  const page = readFileSync(new URL('../../../docs/reference/crises.md', import.meta.url), 'utf8');

  test.each(CRISES)('quotes $id as it is', ({ id, from, to, moves }) => {
    const row = page.split('\n').find((line) => line.startsWith(`| \`${id}\``))!;
    const [, , start, end, ...quoted] = row.split('|').map((cell) => cell.trim());
    expect([start, end]).toEqual([from, to]);
    ['us-equities', 'usd-10y', 'usd-baa-spread', 'oil', 'vix'].forEach((market, column) => {
      expect(Number(quoted[column]), market).toBe(moves[market]);
    });
  });
});
