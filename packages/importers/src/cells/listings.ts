// What a symbol says of its market. This only ever prompts a warning or a suggestion.

/** By currency: Yahoo's, Stooq's and Reuters' suffixes. None is a common class of share. */
const SUFFIXES = byName({
  USD: 'US O OQ N',
  EUR: 'DE F PA AS BR MI MC LS VI HE IR',
  GBp: 'L UK',
  JPY: 'T JP',
  CHF: 'SW',
  CAD: 'TO',
  AUD: 'AX',
  NZD: 'NZ',
  HKD: 'HK',
  SGD: 'SI',
  CNY: 'SS SZ',
  KRW: 'KS KQ',
  TWD: 'TW',
  INR: 'NS BO',
  SEK: 'ST',
  NOK: 'OL',
  DKK: 'CO',
  PLN: 'WA',
  BRL: 'SA',
  MXN: 'MX',
});

const INDICES = byName({
  USD: 'SPX GSPC NDX IXIC DJI RUT',
  EUR: 'DAX GDAXI MDAX CAC CAC40 FCHI STOXX50E SX5E STOXX SXXP AEX FTSEMIB IBEX35',
  GBP: 'FTSE FTSE100 UKX FTMC',
  JPY: 'N225 NKY NKX NIKKEI NIKKEI225 TOPIX',
  CHF: 'SMI SSMI',
  HKD: 'HSI HSCEI',
  CAD: 'GSPTSE',
  AUD: 'AXJO',
  KRW: 'KS11 KOSPI',
  INR: 'NSEI NIFTY BSESN SENSEX',
  BRL: 'BVSP IBOV',
});

/** NASDAQ:AAPL, and Bloomberg's AAPL US Equity or SPX Index. */
const MARKET_WORDS = /^[A-Z]+:\s*|( [A-Z]{2})? (EQUITY|INDEX|COMDTY|CURNCY)$|=X$/g;

/** The currency that a well-known index, or a symbol with an exchange's suffix, is usually quoted in. */
export function usualCurrency(symbol: string): string | undefined {
  return SUFFIXES.get(suffixOf(symbol)) ?? INDICES.get(tickerIn(symbol));
}

/** BRK.B and brk-b, or AAPL and AAPL.US. Listings on two exchanges are two series. */
export function isSameTicker(a: string, b: string): boolean {
  const [plainA, plainB] = [plain(a), plain(b)];
  return plainA !== '' && (plainA === plainB || plainA === tickerIn(b) || tickerIn(a) === plainB);
}

function tickerIn(symbol: string): string {
  const suffix = suffixOf(symbol);
  const listed = SUFFIXES.has(suffix) ? symbol.slice(0, -suffix.length) : symbol;
  return plain(listed.toUpperCase().replace(MARKET_WORDS, ''));
}

function suffixOf(symbol: string): string {
  return /.\.([A-Z]{1,2})$/.exec(symbol.toUpperCase())?.[1] ?? '';
}

function plain(symbol: string): string {
  return symbol.toUpperCase().replace(/[^\p{L}\d]/gu, '');
}

function byName(lists: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(lists).flatMap(([currency, names]) =>
      names.split(' ').map((name) => [name, currency] as const),
    ),
  );
}
