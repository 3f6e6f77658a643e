// An FX forward from its stated terms.
import { dayNumber, failure, success, type Result } from '@tailrace/basics';
import type { ClosingMarket } from './closing-market.ts';
import { faultIn, pairIn, parsed, type InstrumentEntry } from './entries.ts';
import type { StatedSecurity } from './securities.ts';
import { percent } from './term-cells.ts';

/** A strike this many times from the spot rate is quoted the other way round. */
const STRIKE_RATIO_MAX = 1.5;
/** Rates in these currencies are seldom further apart than the estimate of an unknown carry allows. */
const LOW_RATES = 'USD EUR JPY GBP CHF CAD AUD NZD SEK NOK DKK HKD SGD'.split(' ');
const ASSUMED_RATE_DAYS_MAX = 100;

export function forward(security: StatedSecurity, market: ClosingMarket): Result<InstrumentEntry> {
  const { symbol, currency, terms } = security;
  const fault = faultIn(security, { strike: 'Strike', expiry: 'Expiry' }, ['rate', 'foreignRate']);
  if (fault !== undefined) return failure(fault);
  const [base, quote] = pairIn(terms.pair ?? terms.underlying ?? symbol) ?? [];
  if (base === undefined || quote === undefined)
    return failure('no row gives its currencies; add a column headed Pair, such as EUR/USD');
  if (currency === quote && quote !== market.source.currency) {
    return failure(
      `a forward's quantity is an amount of ${base}, the first currency of its pair, but its row is in ${quote}; give the amount of ${base}, with that Currency`,
    );
  }
  const spot = market.exchangeRate(base, quote);
  const strike = terms.strike!;
  const [asStated, inverted] = [strike, 1 / strike].map((each) => Math.abs(Math.log(each / spot)));
  if (asStated! > Math.log(STRIKE_RATIO_MAX) && !(asStated! < 1 && asStated! < inverted!)) {
    return failure(
      `its strike of ${strike} is far from ${Number(spot.toPrecision(5))}, the rate of ${base}/${quote}; give it in ${quote} for one ${base}`,
    );
  }

  const { expiry, rate, foreignRate } = terms;
  const entry = { kind: 'fx-forward', pair: `${base}/${quote}`, strike, expiry, rate, foreignRate };
  const lacks = {
    rate: rate === undefined && !market.hasCurve(quote),
    foreignRate: foreignRate === undefined && !market.hasCurve(base),
  };
  const { lastDate } = market;
  const days = lastDate === undefined ? NaN : dayNumber(expiry!) - dayNumber(lastDate);
  if (!(lacks.rate || lacks.foreignRate) || Number.isNaN(days)) return success(entry);
  const areAlike = LOW_RATES.includes(base) && LOW_RATES.includes(quote);
  if (days > (areAlike ? ASSUMED_RATE_DAYS_MAX : 0)) {
    const [lacking, heading] = lacks.rate ? [quote, 'Rate'] : [base, 'Foreign rate'];
    return failure(
      `nothing gives the interest rate of ${lacking}; add its rates to the prices, or a column headed ${heading}`,
    );
  }

  // A currency with no curve takes the other's rate, as a constant. Results count what that may cost.
  const withRate = (constant: string): InstrumentEntry => ({
    ...entry,
    ...(lacks.rate && { rate: constant }),
    ...(lacks.foreignRate && { foreignRate: constant }),
  });
  const probe = parsed(withRate('0%'));
  const carry = probe.ok && days > 0 ? market.modelPrice(symbol, probe.value, lastDate!) / spot : 1;
  const other = ((lacks.rate ? -1 : 1) * Math.log(carry) * 365) / days || 0;
  return success({ ...withRate(percent(100 * other)), unknownCarry: days > 0 || undefined });
}
