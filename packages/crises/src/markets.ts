import type { FactorKind } from '@tailrace/basics';

export type CrisisMarket = Readonly<{
  id: string;
  name: string;
  kind: FactorKind;
  /** Who publishes the series. */
  source: string;
  /**
   * Usual tickers of this very series, never of a fund or future that tracks it. A currency's
   * are those quoted in US dollars per unit, so that they move as the market does.
   */
  symbols: readonly string[];
  /** Usual names of its futures curve, whose shortest tenor moves as the market does. */
  curves?: readonly string[];
  /** The currency itself, or the one that a yield or spread is in. */
  currency?: string;
  tenorYears?: number;
}>;

export const MARKETS: readonly CrisisMarket[] = [
  index('us-equities', 'S&P 500', 'S&P Dow Jones Indices', ['SPX', '^GSPC', '^SPX', 'SP500']),
  index('us-technology', 'Nasdaq-100', 'Nasdaq', ['NDX', '^NDX']),
  index('us-small-caps', 'Russell 2000', 'FTSE Russell', ['RUT', '^RUT']),
  index('eurozone-equities', 'Euro Stoxx 50', 'STOXX', ['SX5E', '^STOXX50E']),
  index('german-equities', 'DAX', 'Deutsche Börse', ['DAX', '^GDAXI']),
  index('french-equities', 'CAC 40', 'Euronext', ['CAC', '^FCHI']),
  index('swiss-equities', 'SMI', 'SIX', ['SMI', '^SSMI']),
  index('uk-equities', 'FTSE 100', 'FTSE Russell', ['FTSE', '^FTSE', 'UKX']),
  index('japanese-equities', 'Nikkei 225', 'Nikkei', ['N225', '^N225', 'NKY']),
  index('hong-kong-equities', 'Hang Seng', 'Hang Seng Indexes', ['HSI', '^HSI']),
  index('chinese-equities', 'Shanghai Composite', 'Shanghai Stock Exchange', [
    'SHCOMP',
    '000001.SS',
  ]),
  index('korean-equities', 'KOSPI', 'Korea Exchange', ['KOSPI', '^KS11']),
  index('indian-equities', 'Sensex', 'BSE', ['SENSEX', '^BSESN']),
  index('brazilian-equities', 'Ibovespa', 'B3', ['IBOV', '^BVSP']),
  treasury('3m', 0.25, 'DGS3MO'),
  treasury('6m', 0.5, 'DGS6MO'),
  treasury('1y', 1, 'DGS1'),
  treasury('2y', 2, 'DGS2'),
  treasury('3y', 3, 'DGS3'),
  treasury('5y', 5, 'DGS5'),
  treasury('7y', 7, 'DGS7'),
  treasury('10y', 10, 'DGS10'),
  treasury('30y', 30, 'DGS30'),
  {
    id: 'jpy-10y',
    name: 'Japanese government 10y yield',
    kind: 'rate',
    source: 'Ministry of Finance, Japan',
    symbols: ['JGB10Y'],
    currency: 'JPY',
    tenorYears: 10,
  },
  {
    id: 'usd-baa-spread',
    name: 'US Baa corporate yield over the 10y Treasury',
    kind: 'spread',
    source: "Moody's, via FRED",
    symbols: ['BAA10Y'],
    currency: 'USD',
  },
  currency('EUR', 'Euro'),
  currency('GBP', 'Pound sterling'),
  currency('JPY', 'Japanese yen'),
  currency('CHF', 'Swiss franc'),
  currency('CAD', 'Canadian dollar'),
  currency('AUD', 'Australian dollar'),
  currency('SEK', 'Swedish krona'),
  currency('DKK', 'Danish krone'),
  currency('CNY', 'Chinese yuan'),
  currency('KRW', 'South Korean won'),
  currency('THB', 'Thai baht'),
  currency('MXN', 'Mexican peso'),
  currency('BRL', 'Brazilian real'),
  {
    id: 'oil',
    name: 'WTI crude oil, spot',
    kind: 'commodity',
    source: 'U.S. Energy Information Administration',
    symbols: ['WTI', 'DCOILWTICO'],
    curves: ['CL', 'WTI'],
  },
  {
    id: 'brent',
    name: 'Brent crude oil, spot',
    kind: 'commodity',
    source: 'U.S. Energy Information Administration',
    symbols: ['BRENT', 'DCOILBRENTEU'],
    curves: ['BRENT', 'BRN', 'BZ', 'CO', 'LCO'],
  },
  {
    id: 'gold',
    name: 'Gold, London afternoon price',
    kind: 'commodity',
    source: 'London Bullion Market Association',
    symbols: ['GOLD', 'XAUUSD', 'XAU'],
    curves: ['GC', 'GOLD'],
  },
  {
    id: 'vix',
    name: 'VIX',
    kind: 'volatility',
    source: 'Cboe',
    symbols: ['VIX', '^VIX', 'VIXCLS'],
  },
];

function index(id: string, name: string, source: string, symbols: readonly string[]): CrisisMarket {
  return { id, name, kind: 'equity', source, symbols };
}

function treasury(tenor: string, tenorYears: number, fredSymbol: string): CrisisMarket {
  return {
    id: `usd-${tenor}`,
    name: `US Treasury ${tenor} yield`,
    kind: 'rate',
    source: 'Federal Reserve Board, H.15',
    symbols: [`UST${tenor.toUpperCase()}`, fredSymbol],
    currency: 'USD',
    tenorYears,
  };
}

function currency(code: string, name: string): CrisisMarket {
  return {
    id: code.toLowerCase(),
    name,
    kind: 'fx',
    source: 'European Central Bank from 1999; before it, Federal Reserve Board, H.10',
    symbols: [`${code}USD`, `${code}/USD`, `${code}USD=X`],
    currency: code,
  };
}
