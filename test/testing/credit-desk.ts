// One corporate bond on a curve of three zero rates, with figures from QuantLib: a FixedRateBond
// (actual/actual ISMA, no settlement lag) on a ZeroSpreadedTermStructure over a linear ZeroCurve.
import { RiskEngine } from '@tailrace/sdk';
import { hold } from './desk.ts';
import { folderWith } from './files.ts';
import { randomWalks, toCsv, type Prices } from './history.ts';

export const FACE = 15_000_000;
export const CORP = { kind: 'bond', maturity: '2032-08-19', coupon: '6.1%', spread: 'BAA' };

export const CREDIT_DESK = {
  close: '21:00 UTC',
  factors: {
    Z2: { kind: 'rate', curve: 'USD', tenor: '2y' },
    Z5: { kind: 'rate', curve: 'USD', tenor: '5y' },
    Z10: { kind: 'rate', curve: 'USD', tenor: '10y' },
    BAA: { kind: 'spread' },
  },
  instruments: { CORP },
  positions: hold('credit', { CORP: FACE }),
};

/** `own` gives some instruments their last few closes. */
export function creditPrices(own: Record<string, (number | null)[]> = {}): Prices {
  const prices = randomWalks({ Z2: 4.5, Z5: 4.2, Z10: 4.3, BAA: 1.8, A: 100 }, 300);
  for (const [symbol, last] of Object.entries(own))
    prices.closes[symbol] = [...new Array(300 - last.length).fill(null), ...last];
  return prices;
}

/** The library, standing at the last close of the prices. */
export function engineOf(
  desk: object,
  prices = creditPrices(),
  warn?: (text: string) => void,
): any {
  const folder = folderWith({ 'desk.json': { ...desk, prices: 'p.csv' }, 'p.csv': toCsv(prices) });
  return new RiskEngine(`${folder}/desk.json`, { warn: warn ?? (() => undefined) });
}

export const QUANTLIB = {
  /** At the close of Friday 2024-05-31, on its factors alone. */
  friday: {
    value: 15_190_836.872243807,
    cleanPrice: 99.56290515561805,
    keyRates: { Z2: 508.49212168715894, Z5: 3984.8109283149242, Z10: 5346.65024885349 },
    cs01: 9838.30191013962,
  },
  /** The P&L to Monday's close: with no move, and then the extra from each move alone. */
  carry: 7702.54498463124,
  tenYearUp20bp: -106_069.80059180968,
  spreadUp30bp: -291_723.782928044,
  bothWithCarry: -387_534.45625999756,
  /** At Monday's close, with a clean price of 80. */
  at80: {
    value: 12_263_942.307692306,
    spread: 0.05178841739448963,
    keyRates: { Z2: 467.05942039750516, Z5: 3115.363704243675, Z10: 4049.0991300716996 },
    cs01: 7630.260200057179,
    ratesUp100bp: -735_587.9101061206,
  },
};

/** A time on Monday 2024-06-03, in UTC. */
export const monday = (time: string) => `2024-06-03T${time}:00Z`;
export const BELL = monday('21:00');
export const close = (prices = {}, date = '2024-06-03') => ({ type: 'close', date, prices });
