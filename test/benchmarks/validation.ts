// The backtests of docs/validation.md: 99% VaR over 1, 10 and 20 days, on real prices since 1995.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { addDays } from '@tailrace/basics';
import { backtest, RiskEngine, type BacktestLine } from '@tailrace/sdk';
import { marketData } from '@tailrace/test-data';
import { fromCsv, toCsv } from '../testing/history.ts';
import { backtestBooks } from '../testing/real-desks.ts';

/** The Nikkei's closes end in April 2025. */
const [FROM, TO] = ['1995-01-01', '2025-04-25'];
const CRISIS_YEARS = ['2008', '2018', '2020'];

const scaling = 'square-root-of-time';
const MEASURES = {
  '1 day': { method: 'filtered' },
  '10 days': { method: 'filtered', horizon: 10 },
  '20 days': { method: 'filtered', horizon: 20 },
  '10 scaled': { method: 'filtered', horizon: 10, scaling },
  '20 scaled': { method: 'filtered', horizon: 20, scaling },
  historical: { method: 'historical' },
  parametric: { method: 'parametric' },
} as const;

const BANKS = ['JPM', 'BAC', 'C', 'WFC', 'GS', 'MS', 'AXP', 'AIG'];
const ONE_OF_EACH = Object.fromEntries(BANKS.map((symbol) => [symbol, 1]));
const YOUNG_BOOKS = {
  'eight young banks': { young: BANKS, weights: ONE_OF_EACH },
  'four of them young': { young: BANKS.slice(4), weights: ONE_OF_EACH },
  'eight, hedged with SPY': { young: BANKS, weights: { ...ONE_OF_EACH, SPY: -8 } },
};

const quiet = { warn: () => undefined };

/** Fixed quantities. The pairs take the Nikkei as a dollar price, so that the yen stays out of them. */
function linearBooks(prices: string): void {
  const desk: any = { ...backtestBooks(prices), measures: MEASURES };
  print('Fixed quantities', backtest(desk, { from: FROM, to: TO, ...quiet }));

  const positions = [
    { book: 'tokyo', symbol: 'N225', quantity: 100 },
    { book: 'both-long', symbol: 'N225', quantity: 100 },
    { book: 'both-long', symbol: 'SPX', quantity: 1000 },
    { book: 'long-short', symbol: 'N225', quantity: 100 },
    { book: 'long-short', symbol: 'SPX', quantity: -1000 },
  ];
  const { dates, closes } = fromCsv(prices);
  const afterHoliday = new Set(dates.filter((_, day) => closes.N225![day - 1] === null));
  const reopenings: boolean[] = [];
  const lines = backtest(
    { prices, positions, measures: MEASURES },
    {
      from: FROM,
      to: TO,
      ...quiet,
      onDay: ({ book, measure, date, exception }) => {
        if (book === 'tokyo' && measure === '1 day' && afterHoliday.has(date))
          reopenings.push(exception);
      },
    },
  );
  print(
    'The Nikkei and the S&P 500',
    lines.filter(({ book }) => book !== 'total'),
  );
  console.log(
    `Tokyo's reopenings: ${reopenings.filter(Boolean).length} exceptions in ${reopenings.length}`,
  );
}

/** Every 21 closes, each book swaps its options for new ones: 91 days out, 5% out of the money, on VIX. */
function optionBooks(prices: string): void {
  const { dates, closes } = fromCsv(prices, TO);
  const desk = {
    prices,
    factors: { VIX: { kind: 'volatility' }, WTI: { returns: 'absolute' } },
    measures: MEASURES,
  } as const;
  const engine = new RiskEngine(desk, { at: '1994-12-29', ...quiet });
  const books = ['short-puts', 'short-strangles', 'long-puts'];
  const scores = () => books.flatMap((book) => engine.backtest(book));
  const yearEnds = new Map<string, BacktestLine[]>();

  const days = [...dates.keys()].filter((day) => dates[day]! > '1994-12-29' && closes.SPX![day]);
  for (const [k, day] of days.entries()) {
    const [date, spot] = [dates[day]!, closes.SPX![day]!];
    if (k % 21 === 0) {
      const [put, call, time] = [`PUT ${date}`, `CALL ${date}`, `${date}T12:00:00Z`];
      const terms = {
        kind: 'option',
        underlying: 'SPX',
        impliedVolatility: 'VIX',
        rate: '3%',
        dividendYield: '2%',
        expiry: addDays(date, 91),
      };
      const size = 1e6 / spot;
      const holdings = [{ [put]: -size }, { [put]: -size, [call]: -size }, { [put]: size }];
      send(engine, [
        { type: 'instrument', id: put, right: 'put', strike: 0.95 * spot, ...terms, time },
        { type: 'instrument', id: call, right: 'call', strike: 1.05 * spot, ...terms, time },
        ...books.map((book, i) => ({ type: 'positions', book, holdings: holdings[i], time })),
      ]);
    }
    const vix = closes.VIX![day];
    send(engine, [{ type: 'close', date, prices: { SPX: spot, ...(vix && { VIX: vix }) } }]);
    yearEnds.set(date.slice(0, 4), scores());
  }

  print('Options on the S&P 500', scores());
  for (const year of CRISIS_YEARS) {
    const [before, after] = [yearEnds.get(String(Number(year) - 1))!, yearEnds.get(year)!];
    console.log(`\nExceptions in ${year}`);
    printTable(
      after,
      (line, i) => `${line.exceptions - before[i]!.exceptions} of ${line.days - before[i]!.days}`,
    );
  }
}

/** Books of shares whose history is cut short, among the rest, against the same books with all of theirs. */
function youngListings(stocks: string): void {
  const { dates, closes } = fromCsv(stocks);
  const folder = mkdtempSync(join(tmpdir(), 'tailrace-'));
  const prices = join(folder, 'prices.csv');
  const rows: Record<string, Record<string, string>> = {};

  for (const [name, { young, weights }] of Object.entries(YOUNG_BOOKS)) {
    const ratios: Record<string, number[]> = {};
    for (let end = dates.indexOf('2005-01-03'); end < dates.length; end += 125) {
      const varWith = (days: number) => {
        const cut = Object.entries(closes).map(([symbol, all]) => {
          const first = young.includes(symbol) ? 600 - days : 0;
          return [
            symbol,
            all.slice(end - 600, end).map((close, day) => (day < first ? null : close)),
          ];
        });
        writeFileSync(
          prices,
          toCsv({ dates: dates.slice(end - 600, end), closes: Object.fromEntries(cut) }),
        );
        const positions = Object.entries(weights).map(([symbol, weight]) => ({
          symbol,
          quantity: (1e6 * weight) / closes[symbol]![end - 1]!,
          book: 'shares',
        }));
        return new RiskEngine({ prices, positions }, quiet).risk().measures;
      };
      const whole = varWith(600);
      for (const days of [10, 30]) {
        for (const [id, { var: valueAtRisk }] of Object.entries(varWith(days + 1)))
          (ratios[`${id} ${days}`] ??= []).push(valueAtRisk! / whole[id]!.var!);
      }
    }
    const spread = (all: number[]) =>
      [0.1, 0.5, 0.9]
        .map((share) => all.toSorted((a, b) => a - b)[Math.floor(share * all.length)]!.toFixed(2))
        .join(' ');
    rows[name] = Object.fromEntries(Object.entries(ratios).map(([id, all]) => [id, spread(all)]));
  }
  rmSync(folder, { recursive: true });
  console.log(
    '\nVaR from 10 or 30 returns over VaR from all: the lowest tenth, the median and the highest tenth',
  );
  console.table(rows);
}

function send(engine: RiskEngine, events: any[]): void {
  for (const event of engine.send(events))
    if (event.type === 'rejected') throw new Error(event.reason);
}

function print(title: string, lines: BacktestLine[]): void {
  console.log(
    `\n${title}: the rate, the most in 250 days, the light over all days, and * if Kupiec's test rejects`,
  );
  printTable(lines, ({ rate, rollingLight, trafficLight, kupiec }) => {
    const mark = kupiec!.pValue < 0.05 ? '*' : '';
    return `${(100 * rate!).toFixed(2)}%${mark}, ${rollingLight!.worst.exceptions} ${trafficLight!.zone[0]}`;
  });
  const daily = lines.filter(({ measure }) => measure === '1 day');
  const clustered = daily.filter(
    ({ christoffersen }) => christoffersen!.independence.pValue < 0.05,
  );
  console.log(`Single days scored: ${daily.map(({ days }) => days).join(', ')}`);
  console.log(`Their exceptions cluster in: ${clustered.map(({ book }) => book).join(', ')}`);
}

function printTable(
  lines: BacktestLine[],
  cellOf: (line: BacktestLine, index: number) => string,
): void {
  const rows: Record<string, Record<string, string>> = {};
  for (const [index, line] of lines.entries())
    (rows[line.book] ??= {})[line.measure] = cellOf(line, index);
  console.table(rows, Object.keys(MEASURES));
}

// `TAILRACE_PARTS=young` runs one part.
const parts = process.env.TAILRACE_PARTS?.split(',') ?? ['linear', 'options', 'young'];
const [daily, stocks] = [marketData('daily.csv'), marketData('stocks.csv')];
if (daily && parts.includes('linear')) linearBooks(daily);
if (daily && parts.includes('options')) optionBooks(daily);
if (stocks && parts.includes('young')) youngListings(stocks);
