// Desks on the test data's daily.csv.
const holding = (book: string, holdings: Record<string, number>) =>
  Object.entries(holdings).map(([symbol, quantity]) => ({ book, symbol, quantity }));

const CURRENCIES = [
  'EUR',
  'GBP',
  'JPY',
  'CHF',
  'CAD',
  'AUD',
  'SEK',
  'DKK',
  'THB',
  'KRW',
  'MYR',
  'CNY',
  'MXN',
  'BRL',
];
const TENORS = ['3M', '1Y', '2Y', '5Y', '10Y', '30Y'];

const DAILY_FACTORS = {
  ...Object.fromEntries(CURRENCIES.map((code) => [`${code}USD`, { kind: 'fx' }])),
  ...Object.fromEntries(
    TENORS.map((tenor) => [`UST${tenor}`, { kind: 'rate', curve: 'USD', tenor, quote: 'par' }]),
  ),
  JGB10Y: { kind: 'rate' },
  BAA10Y: { kind: 'spread' },
  WTI: { kind: 'commodity', returns: 'absolute' },
};

const ABROAD = { FTSE: 'GBP', DAX: 'DKK', CAC: 'DKK', SMI: 'CHF', N225: 'JPY' };

const INSTRUMENTS = {
  ...Object.fromEntries(Object.entries(ABROAD).map(([symbol, currency]) => [symbol, { currency }])),
  ...Object.fromEntries(CURRENCIES.map((currency) => [currency, { kind: 'cash', currency }])),
};

/** Ten books of linear positions on all 37 factors, with two scenarios and a limit. */
export const tenBooks = (prices: string) => ({
  prices,
  factors: DAILY_FACTORS,
  instruments: INSTRUMENTS,
  positions: [
    ...holding('equities-us', { SPX: 4000, NDX: 1000, RUT: -2000 }),
    ...holding('equities-europe', { FTSE: 500, DAX: 2000, CAC: -1500, SMI: 300 }),
    ...holding('equities-asia', { N225: 20_000, HSI: 100 }),
    ...holding('equities-volatility', { VIX: -20_000, VXO: 10_000 }),
    ...holding('fx-majors', { EUR: 3e6, GBP: -2e6, JPY: -3e8, CHF: 1e6 }),
    ...holding('fx-minors', { CAD: 2e6, AUD: 3e6, SEK: -1e7, DKK: 5e6 }),
    ...holding('fx-emerging', { THB: 3e7, KRW: 1e9, MYR: 4e6, CNY: 7e6, MXN: 1e7, BRL: 2e6 }),
    ...holding('macro-treasuries', {
      UST3M: -2e4,
      UST1Y: -1e5,
      UST2Y: 4e5,
      UST5Y: -3e5,
      UST10Y: -5e5,
      UST30Y: 2e5,
    }),
    ...holding('macro-credit', { BAA10Y: -6e5, JGB10Y: 2e5 }),
    ...holding('macro-commodities', { WTI: 30_000, BRENT: -10_000, NATGAS: 1e5, GOLD: 2000 }),
  ],
  scenarios: {
    selloff: { moves: { SPX: '-10%', 'kind:fx': '-3%' }, volatility: { SPX: '+50%' } },
    october: { from: '1987-10-14', to: '1987-10-20' },
  },
  limits: { firm: { max: 1e6, warn: '80%' } },
});

/** Six books that a 99% VaR should hold for, and their total. */
export const backtestBooks = (prices: string) => ({
  prices,
  factors: { ...DAILY_FACTORS, UST10Y: { kind: 'rate' } },
  instruments: { ...INSTRUMENTS, NOTE: { kind: 'zero-bond', maturity: '10y', curve: 'UST10Y' } },
  positions: [
    ...holding('us-shares', { SPX: 1000 }),
    ...holding('world-shares', { SPX: 500, FTSE: 100, DAX: 800, N225: 5000 }),
    ...holding('long-short', { NDX: 500, SPX: -1000 }),
    ...holding('currencies', { GBP: 1e6, JPY: -1e8, AUD: 1e6, CHF: -1e6 }),
    ...holding('treasuries', { NOTE: 3e6 }),
    ...holding('commodities', { GOLD: 1000, BRENT: 10_000 }),
  ],
});
