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

measures:
  filtered: { method: filtered, confidence: 99%, window: 500 }
  historical: { method: historical, confidence: 99%, window: 500 }
  parametric: { method: parametric, confidence: 99% }

scenarios:
  selloff:
    moves: { SPX: -10%, WTI: -12%, 'tag:resources': -5%, 'tag:haven': +3% }
    volatility: { SPX: +50%, WTI: +50% }
    correlation: [{ among: [SPX, WTI, AUDUSD], to: 0.8 }]
  dollar-rally:
    moves: { 'kind:fx': -5% }
    weight: 50%
  september-2001: { from: 2001-09-10, to: 2001-09-21 }

limits:
  firm-var: { book: total, measure: filtered, figure: var, max: 4500000, warn: 80% }
  equities-var: { book: equities, measure: filtered, figure: var, max: 3500000, warn: 80% }
  carry-var: { book: fx/carry, measure: filtered, figure: var, max: 2200000, warn: 80% }
  firm-selloff: { book: total, scenario: selloff, figure: var, max: 12500000 }
  firm-day-loss: { book: total, figure: loss, max: 5000000 }
