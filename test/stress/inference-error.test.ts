// Out of sample: a factor's crisis data is hidden, its move is inferred, and the two are compared.
// docs/reference/crises.md has the table that this prints.
import { CRISES } from '@tailrace/crises';
import { scenarioSchema } from '@tailrace/events';
import { marketData } from '@tailrace/test-data';
import { describe, expect, test } from 'vitest';
import { hold, start, TWO_SHARES } from '../testing/desk.ts';
import { fromCsv, type Prices } from '../testing/history.ts';

const [dailyFile, stocksFile] = [marketData('daily.csv'), marketData('stocks.csv')];

/** The betas rest on these three years, which hold none of the crises that are scored. */
const [FIT_FROM, FIT_TO] = ['2012-01-01', '2014-12-31'];
const PERIODS = CRISES.filter(({ from, to }) => to < FIT_FROM || from > FIT_TO);

function kindOf(symbol: string) {
  if (/^(UST|JGB)/.test(symbol)) return 'rate';
  if (symbol.endsWith('USD')) return 'fx';
  if (['WTI', 'BRENT', 'NATGAS', 'GOLD'].includes(symbol)) return 'commodity';
  return { BAA10Y: 'spread', VIX: 'volatility' }[symbol] ?? 'equity';
}

describe.skipIf(!dailyFile || !stocksFile)('on real prices', () => {
  const load = (file = '') => (file ? fromCsv(file) : { dates: [], closes: {} });
  const [daily, stocks] = [load(dailyFile), load(stocksFile)];
  const MARKETS = Object.keys(daily.closes).filter((symbol) => symbol !== 'VXO');
  const SHARES = Object.keys(stocks.closes).filter((symbol) => !['SPY', 'TLT'].includes(symbol));

  const days = new Map([daily, stocks].map((f) => [f, new Map(f.dates.map((d, k) => [d, k]))]));
  const closeOf = (symbol: string, date: string) => {
    const file = symbol in daily.closes ? daily : stocks;
    return file.closes[symbol]![days.get(file)!.get(date) ?? -1] ?? null;
  };
  const pricesOf = (symbols: string[], from: string, to: string): Prices => {
    const dates = stocks.dates.filter((date) => from <= date && date <= to);
    const closes = symbols.map((symbol) => [symbol, dates.map((date) => closeOf(symbol, date))]);
    return { dates, closes: Object.fromEntries(closes) };
  };

  /** In percent, or basis points. Under another name, a factor is unknown to the library. */
  function errorsOf(hidden: string[], known: string[]) {
    const { dates, closes } = pricesOf([...hidden, ...known], FIT_FROM, FIT_TO);
    const nameOf = (symbol: string) => (hidden.includes(symbol) ? `X${symbol}` : symbol);
    const byName = <T>(valueOf: (symbol: string) => T) =>
      Object.fromEntries(Object.keys(closes).map((symbol) => [nameOf(symbol), valueOf(symbol)]));
    const factors = byName((symbol) =>
      hidden.includes(symbol) && kindOf(symbol) === 'fx'
        ? { kind: 'fx', pair: 'XXX/USD' }
        : { kind: kindOf(symbol) },
    );
    const { evaluation } = start(
      { measures: TWO_SHARES.measures, factors, positions: hold('b', { SPX: 1 }) },
      { dates, closes: byName((symbol) => closes[symbol]!) },
    ).pipeline;

    return PERIODS.flatMap(({ id, from, to }) => {
      const model: any = evaluation.scenarioModel(scenarioSchema.parse({ crisis: id }));
      return hidden.flatMap((symbol) => {
        const [before, after] = [closeOf(symbol, from), closeOf(symbol, to)];
        if (before === null || after === null) return [];
        const { value: factor }: any = evaluation.live.factor(nameOf(symbol));
        const { level, source } = model.value.moveOf[factor.id].value;
        const move = (a: number, b: number) =>
          100 * (factor.returns === 'absolute' ? b - a : b / a - 1);
        const inferred = source === 'beta' ? move(factor.level, level) : undefined;
        return { crisis: id, actual: move(before, after), inferred };
      });
    });
  }

  type Errors = ReturnType<typeof errorsOf>;
  const mean = (values: number[]) => values.reduce((a, b) => a + b, 0) / values.length;
  const eachOf = (kind: string): Errors =>
    MARKETS.filter((symbol) => kindOf(symbol) === kind && symbol !== 'SPX').flatMap((symbol) =>
      errorsOf(
        [symbol],
        MARKETS.filter((other) => other !== symbol),
      ),
    );
  const wholeBook = (errors: Errors): Errors =>
    PERIODS.map(({ id }) => {
      const rows = errors.filter((row) => row.crisis === id && row.inferred !== undefined);
      const [actual, inferred] = [rows.map((r) => r.actual), rows.map((r) => r.inferred!)];
      return { crisis: id, actual: mean(actual), inferred: mean(inferred) };
    });

  // The last figure is the most that the error may be, as a share of that of leaving it unmoved.
  test.each<[string, () => Errors, number]>([
    ['a share, from the S&P 500', () => errorsOf(SHARES, ['SPX']), 0.6],
    ['all the shares together', () => wholeBook(errorsOf(SHARES, ['SPX'])), 0.25],
    ['a share index', () => eachOf('equity'), 0.5],
    ['a yield', () => eachOf('rate'), 0.6],
    ['a currency', () => eachOf('fx'), 0.9],
    ['a commodity', () => eachOf('commodity'), 0.7],
  ])('inferring %s beats leaving it unmoved', { timeout: 120_000 }, (name, errors, shareMax) => {
    const all = errors();
    const rows = all.filter(({ inferred }) => inferred !== undefined);
    const unmoved = mean(rows.map(({ actual }) => Math.abs(actual)));
    const error = mean(rows.map(({ actual, inferred }) => Math.abs(inferred! - actual)));
    const bias = mean(rows.map(({ actual, inferred }) => inferred! - actual));
    const figures = [unmoved, error, bias].map((figure) => figure.toFixed(1));
    console.log(`| ${name} | ${rows.length} of ${all.length} | ${figures.join(' | ')} |`);
    expect(error).toBeLessThan(shareMax * unmoved);
  });

  test('the Baa spread, which shares explain little of, is not inferred', () => {
    expect(eachOf('spread').filter(({ inferred }) => inferred !== undefined)).toEqual([]);
  });

  test('100m of four shares, half hedged, loses about 14m in Lehman', () => {
    const holdings = { AAPL: 120_088, MSFT: 64_428, JPM: 105_116, XOM: 239_794 };
    const desk = {
      instruments: { ES: { kind: 'future', underlying: 'SPX', multiplier: 50 } },
      positions: hold('fund', { ...holdings, ES: -180 }),
      scenarios: { s: { crisis: 'lehman-2008' } },
    };
    const prices = pricesOf(['SPX', ...Object.keys(holdings)], '2022-01-03', '2025-04-25');
    const { pnl } = start(desk, prices).scenario('s');
    expect(pnl).toBeGreaterThan(-16e6);
    expect(pnl).toBeLessThan(-11e6);
  });
});
