import { marketData } from '@tailrace/test-data';
import { describe, expect, test } from 'vitest';
import { tailrace } from '../testing/command.ts';
import { hold } from '../testing/desk.ts';
import { folderWith } from '../testing/files.ts';
import { fromCsv, randomWalks, toCsv } from '../testing/history.ts';
import { expectNear } from '../testing/numbers.ts';
import { plainRisk } from '../testing/plain-risk.ts';

// Zangari (1998), Tables 3 and 4, which print whole dollars. The paper's volatilities are these
// log moves, although its text calls them +25%, +50% and +15%.
test.each([
  {
    table: 3,
    view: 'moves: { A: -5%, B: -15% }, volatility: { A: +0.25log, B: +0.5log }',
    published: [284.9, 651.3, 1010.2, 1364.0, 1714.2],
    pnl: -1250,
  },
  {
    table: 4,
    view: 'moves: { A: -10%, B: -10% }, volatility: { A: +0.15log, B: +0.15log }',
    published: [284.9, 682.7, 1078.9, 1473.8, 1867.6],
    pnl: -1500,
  },
])("reproduces Zangari's Table $table from a desk file", ({ view, published, pnl }) => {
  const weights = [0, 25, 50, 75, 100];
  const scenarios = weights.map(
    (w) => `  w${w}: { ${view}, correlation: [{ among: [A, B], to: 0.85 }], weight: ${w}% }`,
  );
  const desk = `
estimates:
  prices: { A: 100, B: 50 }
  volatility: { A: 1%, B: 2% }
  correlation: [[A, B, 0.5]]
positions:
  - { book: shares, symbol: A, quantity: 100 }
  - { book: shares, symbol: B, quantity: 100 }
measures:
  normal: { method: parametric, confidence: 95% }
scenarios:
${scenarios.join('\n')}`;
  const [risk, stress] = tailrace(folderWith({ 'desk.yaml': desk }), 'report', '--json').lines();

  expect(risk).toMatchObject({
    type: 'var',
    book: 'total',
    value: 15000,
    quality: { status: 'ok' },
  });
  expect(risk.measures.normal.var).toBeCloseTo(published[0]!, 1);
  expect(stress).toMatchObject({ type: 'scenario-var', confidence: 0.95, horizon: 1 });
  for (const [i, weight] of weights.entries()) {
    expect(stress.scenarios[`w${weight}`].var).toBeCloseTo(published[i]!, 1);
    expect(stress.scenarios[`w${weight}`].pnl).toBeCloseTo(pnl, 9);
  }
});

const daily = marketData('daily.csv');

describe.skipIf(!daily)('on real history, with holidays in the window', () => {
  const desk = {
    prices: [daily],
    factors: {
      EURUSD: { kind: 'fx' },
      GBPUSD: { kind: 'fx' },
      JPYUSD: { kind: 'fx' },
      GOLD: { kind: 'commodity', returns: 'log' },
      WTI: { kind: 'commodity', returns: 'absolute' },
      UST10Y: { kind: 'rate' },
    },
    instruments: {
      DAX: { kind: 'equity', currency: 'EUR' },
      FTSE: { kind: 'equity', currency: 'GBp' },
      N225: { kind: 'equity', currency: 'JPY' },
      EUR: { kind: 'cash', currency: 'EUR' },
    },
    positions: [
      ...hold('equities/us', { SPX: 3000 }),
      ...hold('equities/abroad', { DAX: 400, FTSE: -20_000, N225: 9000, EUR: -1e6 }),
      ...hold('macro', { GOLD: 900, WTI: -20_000, UST10Y: -300_000, SPX: -1000 }),
    ],
  };
  const kinds = {
    ...{ SPX: 'relative', DAX: 'relative', FTSE: 'relative', N225: 'relative', GOLD: 'log' },
    ...{
      EURUSD: 'relative',
      GBPUSD: 'relative',
      JPYUSD: 'relative',
      WTI: 'absolute',
      UST10Y: 'absolute',
    },
  } as const;
  const us = (p: any) => 3000 * p.SPX;
  const abroad = (p: any) =>
    (400 * p.DAX - 1e6) * p.EURUSD - 200 * p.FTSE * p.GBPUSD + 9000 * p.N225 * p.JPYUSD;
  const macro = (p: any) => 900 * p.GOLD - 20_000 * p.WTI - 300_000 * p.UST10Y - 1000 * p.SPX;
  const books = {
    'equities/us': us,
    'equities/abroad': abroad,
    equities: (p: any) => us(p) + abroad(p),
    macro,
    total: (p: any) => us(p) + abroad(p) + macro(p),
  };

  test.each(['2008-10-10', '2019-05-01', '2020-04-21'])(
    'agrees with a plain calculation on %s',
    (date) => {
      const events = tailrace(
        folderWith({ 'desk.json': desk }),
        'report',
        '--at',
        date,
        '--json',
      ).lines();
      const prices = fromCsv(daily!, date);
      expect(prices.closes.N225!.slice(-500)).toContain(null);

      for (const [book, value] of Object.entries(books)) {
        const event = events.find((e) => e.type === 'var' && e.book === book);
        const plain = plainRisk(prices, kinds, value);
        expect(event.closeDate).toBe(date);
        expectNear(event.value, plain.value);
        for (const method of ['parametric', 'historical', 'filtered'] as const) {
          expectNear(event.measures[method].var, plain[method].var);
          expectNear(event.measures[method].es, plain[method].es);
        }
      }
    },
  );

  test('a relative factor that goes negative gets a message naming absolute returns', () => {
    const folder = folderWith({
      'desk.json': { prices: [daily], positions: hold('oil', { WTI: 1 }) },
    });
    const { status, stderr } = tailrace(folder, 'report');
    expect(status).toBe(2);
    expect(stderr).toMatch(/daily\.csv:\d+: WTI is priced at -36\.98.*returns: absolute/);
  });
});

test('needs no desk file, and gives the same figures for every layout of the same prices', () => {
  const prices = randomWalks({ A: 100, B: 50 });
  const [header, ...rows] = toCsv(prices).split('\n');
  const long = ['B', 'A'].flatMap((symbol) =>
    prices.dates.map((date, day) => `${symbol},${date}T20:00:00Z,${prices.closes[symbol]![day]}`),
  );
  const layouts = {
    'wide.csv': toCsv(prices),
    'newest-first.csv': `\uFEFF${[header, ...rows.toReversed()].join('\r\n')}\r\n\r\n`,
    'tabs.tsv': Buffer.from(`\uFEFF${toCsv(prices).replaceAll(',', '\t')}`, 'utf16le'),
    'long.csv': ['Symbol,Time,Price', ...long].join('\n'),
  };
  const folder = folderWith({
    ...layouts,
    'held.csv': 'book,symbol,quantity\nx,A,100\nx,B,-70\nx,B,-30',
  });
  const plain = plainRisk(prices, { A: 'relative', B: 'relative' }, (p) => 100 * p.A! - 100 * p.B!);
  const before = 100 * prices.closes.A!.at(-2)! - 100 * prices.closes.B!.at(-2)!;

  for (const file of Object.keys(layouts)) {
    const [total] = tailrace(
      folder,
      'report',
      '--prices',
      file,
      '--positions',
      'held.csv',
      '--json',
    ).lines();
    expectNear(total.measures.filtered.var, plain.filtered.var, 1e-3);
    expectNear(total.measures.historical.var, plain.historical.var);
    expectNear(total.pnl, 5000 - before);
  }
});

test('the text report names what it leaves out', () => {
  const folder = folderWith({
    'desk.json': {
      prices: 'p.csv',
      positions: hold('x', { A: 100, TYPO: 5 }),
      limits: { cap: { max: 1e6 } },
    },
    'p.csv': toCsv(randomWalks({ A: 100 })),
  });
  const { stdout, status } = tailrace(folder, 'report');
  expect(status).toBe(0);
  expect(stdout).toContain('Risk at the close of 2024-05-31, in USD');
  expect(stdout).toMatch(/cap +total +UNKNOWN/);
  expect(stdout).toContain('TYPO is left out: TYPO has no price');
});
