# A small macro desk. Its books and limits are invented; its prices are real (see CREDITS.md).
currency: USD
close: 17:00 America/New_York
prices: [markets.csv, sp500.csv]
positions: positions.csv

factors:
  SPX: { kind: equity }
  WTI: { kind: commodity }
  EURUSD: { kind: fx, tags: [europe] }
  GBPUSD: { kind: fx, tags: [europe] }
  USDCHF: { kind: fx, tags: [haven] }
  USDJPY: { kind: fx, tags: [haven] }
  AUDUSD: { kind: fx, tags: [resources] }
  USDCAD: { kind: fx, tags: [resources] }
  UST3M: { kind: rate, curve: USD, tenor: 3m, quote: par }
  UST1Y: { kind: rate, curve: USD, tenor: 1y, quote: par }
  UST2Y: { kind: rate, curve: USD, tenor: 2y, quote: par }
  UST3Y: { kind: rate, curve: USD, tenor: 3y, quote: par }
  UST5Y: { kind: rate, curve: USD, tenor: 5y, quote: par }
  UST10Y: { kind: rate, curve: USD, tenor: 10y, quote: par }
  UST30Y: { kind: rate, curve: USD, tenor: 30y, quote: par }

instruments:
  AUD: { kind: cash, currency: AUD }
  CAD: { kind: cash, currency: CAD }
  CHF: { kind: cash, currency: CHF }
  EUR: { kind: cash, currency: EUR }
  GBP: { kind: cash, currency: GBP }
  JPY: { kind: cash, currency: JPY }
  # Constant maturities never age, so these can be held on any date. Quantity is face.
  NOTE-2Y: { kind: bond, maturity: 2y, coupon: 2.375% }
  NOTE-10Y: { kind: bond, maturity: 10y, coupon: 4% }
  SWAP-5Y: { kind: swap, side: pay-fixed, fixedRate: 3.1%, maturity: 5y }
  # Implied volatilities and dividend yields are assumed: the sample has no history of them.
  SPX-PUT-1100:
    {
      kind: option,
      right: put,
      underlying: SPX,
      strike: 1100,
      expiry: 2008-12-19,
      impliedVolatility: 27%,
      dividendYield: 2%,
      multiplier: 100,
    }
  SPX-CALL-1400:
    {
      kind: option,
      right: call,
      underlying: SPX,
      strike: 1400,
      expiry: 2008-10-17,
      impliedVolatility: 18%,
      dividendYield: 2%,
      multiplier: 100,
    }

# Assumed too. A volume is a usual day's, counted as the position is.
liquidity:
  SPX: { spread: 2bp, volume: 100000000 }
  WTI: { spread: 4bp, volume: 250000000 }

measures:
  filtered: { method: filtered, confidence: 99%, window: 500 }
  historical: { method: historical, confidence: 99%, window: 500 }
  parametric: { method: parametric, confidence: 99% }

scenarios:
  selloff:
    moves: { SPX: -10%, WTI: -12%, 'tag:resources': -5%, 'tag:haven': +3%, 'curve:USD': -25bp }
    volatility: { SPX: +50%, WTI: +50% }
    correlation: [{ among: [SPX, WTI, AUDUSD], to: 0.8 }]
  dollar-rally:
    moves: { 'kind:fx': -5% }
    weight: 50%
  september-2001: { from: 2001-09-10, to: 2001-09-21 }

limits:
  firm-var: { book: total, measure: filtered, figure: var, max: 4800000, warn: 80% }
  equities-var: { book: equities, measure: filtered, figure: var, max: 4200000, warn: 80% }
  carry-var: { book: fx/carry, measure: filtered, figure: var, max: 2200000, warn: 80% }
  firm-selloff: { book: total, scenario: selloff, figure: var, max: 14000000 }
  firm-day-loss: { book: total, figure: loss, max: 5000000 }
