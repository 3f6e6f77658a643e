import { expect, test } from 'vitest';
import { curveFactors, desk } from './testing/desk.ts';
import { FACTORS } from './testing/quantlib.ts';

const { refusal } = desk(
  {
    ...FACTORS,
    ...curveFactors('TWICE', 'zero', ['1y', '12m']),
    ...curveFactors('OIS', 'zero', ['1y']),
    ...curveFactors('NOW', 'par', ['0d']),
    OIS: { kind: 'rate' },
    LOOSE: { kind: 'rate', curve: 'LIBOR' },
    CABLE: { kind: 'fx' },
    WTI: { kind: 'commodity', returns: 'absolute' },
  },
  {
    ES: { kind: 'future' },
    DAX: { currency: 'EUR' },
    ZC: { kind: 'zero-bond', maturity: '1y' },
  },
);

const zero = { kind: 'zero-bond', maturity: '10y' };
const swap = { kind: 'swap', side: 'pay-fixed', fixedRate: '3%', maturity: '2030-01-01' };
const forward = { kind: 'fx-forward', pair: 'EUR/USD', strike: 1.1, expiry: '2030-01-01' };
const option = {
  kind: 'option',
  right: 'put',
  underlying: 'SPX',
  strike: 100,
  expiry: '2030-01-01',
  impliedVolatility: '25%',
};
const sensitive = (factor: string, per: unknown) => ({
  kind: 'sensitivities',
  factors: { [factor]: { per, delta: 1 } },
});

test.each([
  [{ kind: 'opton' }, 'did you mean option?'],
  [{ currency: 'CHF' }, 'no factor links CHF to USD'],
  [{ ...zero, currency: 'JPY' }, 'there is no curve JPY'],
  [{ ...zero, curve: 'USDD' }, 'no curve or rate factor USDD (did you mean USD?)'],
  [{ ...zero, curve: 'EUR' }, 'state the currency'],
  [{ ...zero, curve: 'OIS' }, 'OIS is both a curve and a factor'],
  [{ ...zero, curve: 'TWICE' }, 'TWICE12m and TWICE1y are both at 1y'],
  [{ ...zero, curve: 'LIBOR' }, 'LOOSE is on the curve LIBOR but has no tenor'],
  [{ ...zero, curve: 'NOW' }, 'the tenor of NOW0d must be above 0'],
  [{ ...zero, curve: 'VIX' }, 'VIX must be declared as a factor of kind rate'],
  [{ ...zero, spread: 'USD1y' }, 'USD1y must be declared as a factor of kind spread'],
  [{ ...zero, spread: 150 }, 'spread: must be a spread such as 150bp'],
  [{ ...zero, maturity: '101y' }, 'maturity: must be a date, or a constant tenor'],
  [{ ...zero, maturity: '2030-02-30' }, 'maturity: must be a date, or a constant tenor'],
  [{ ...zero, kind: 'bond', coupon: 5 }, 'coupon: must be a rate with its unit'],
  [{ ...zero, kind: 'bond', coupon: '-1%' }, 'coupon: must not be negative'],
  [{ ...zero, kind: 'bond', coupon: '5%', frequency: 5 }, 'frequency: must be one of 1, 2, 4, 12'],
  [{ ...swap, side: undefined }, 'side: must be one of pay-fixed, receive-fixed'],
  [{ ...swap, start: '2030-01-01' }, 'start: needs a maturity that is a later date'],
  [{ ...swap, start: '2026-01-01', maturity: '5y' }, 'start: needs a maturity that is a later'],
  [{ ...swap, start: 'soon' }, 'start: must be a date'],
  [{ ...forward, pair: 'EUR/CHF' }, 'no factor links CHF to USD'],
  [{ ...forward, pair: 'USD/JPY' }, 'there is no curve JPY; set rate'],
  [{ ...forward, strike: 0 }, 'strike: must be above 0'],
  [{ ...option, strike: -5 }, 'strike: must be above 0'],
  [{ ...option, strike: Infinity }, 'strike: must be a number'],
  [{ ...option, impliedVolatility: 25 }, 'must be a volatility such as 25%'],
  [{ ...option, impliedVolatility: '25' }, 'must be a volatility such as 25%'],
  [{ ...option, impliedVolatility: '0%' }, 'must be a volatility such as 25%'],
  [{ ...option, impliedVolatility: 'SPX' }, 'SPX must be declared as a factor of kind volatility'],
  [{ ...option, rate: 2 }, 'rate: must be a rate such as 2%'],
  [{ ...option, rate: 0.5 }, 'rate: must be a rate such as 2%'],
  [{ ...option, currency: 'JPY' }, 'there is no curve JPY; set rate'],
  [{ ...option, underlying: 'USD10y' }, 'USD10y is a rate or a spread'],
  [{ ...option, underlying: 'ZC' }, 'ZC is of kind zero-bond'],
  [{ ...option, underlying: 'CABLE' }, 'CABLE needs a pair'],
  [{ ...option, underlying: 'DAX', currency: 'USD' }, 'DAX is quoted in EUR, not USD'],
  [{ ...option, underlying: 'USDJPY', currency: 'USD' }, 'USDJPY is quoted in JPY, not USD'],
  [{ ...option, underlying: 'ES', model: 'black-scholes' }, 'takes black-76, not black-scholes'],
  [{ ...option, underlying: 'ES', dividendYield: '1%' }, 'black-76 takes no dividendYield'],
  [{ ...option, underlying: 'EURUSD', dividendYield: '1%' }, 'kohlhagen takes no dividendYield'],
  [{ ...option, foreignRate: '1%' }, 'black-scholes takes no foreignRate'],
  [{ kind: 'future', underlying: 'USDJPY', currency: 'USD' }, 'USDJPY is quoted in JPY'],
  [sensitive('SPX', 1), 'must be a move with its unit'],
  [sensitive('SPX', '0%'), 'must be a move with its unit'],
  [sensitive('SPX', '1bp'), 'SPX.per must be in % or abs, not bp'],
  [sensitive('USD1y', '1%'), 'USD1y.per must be in bp or abs, not %'],
  [sensitive('VIX', '1%'), 'VIX.per must be in abs, not %'],
  [sensitive('WTI', '1%'), 'WTI.per must be in abs, not %'],
  [{ kind: 'sensitivities', factors: {} }, 'must name a factor'],
  [{ kind: 'pnl-vector', pnl: {} }, 'must have at least one date'],
  [{ kind: 'pnl-vector', pnl: { monday: 1 } }, 'must be a date'],
])('%j is refused: %s', (terms, reason) => {
  expect(refusal(terms)).toContain(reason);
});
