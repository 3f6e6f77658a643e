# A multi-asset fund, which docs/example-fund.md works through. Its holdings and its prices are made up.
currency: USD
close: 16:00 America/New_York

prices: ../fund/prices.csv
securities: securities.csv
positions: holdings.csv

factors:
  # `market` says which market a factor follows in the built-in crises.
  INDEX: { kind: equity, market: us-equities }
  GOLD: { kind: commodity }
  EURUSD: { kind: fx, market: dkk } # For the years before the euro
  UST2Y: { kind: rate, curve: USD, tenor: 2y, quote: par }
  UST10Y: { kind: rate, curve: USD, tenor: 10y, quote: par }

funds:
  balanced: { benchmark: { INDEX: 60%, T35: 40% }, rule: sec-18f-4 }

scenarios:
  selloff: { moves: { 'kind:equity': -20%, GOLD: +5%, 'curve:USD': -50bp } }
  inflation: { moves: { 'kind:equity': -10%, GOLD: +10%, 'curve:USD': +150bp } }

limits:
  daily-var: { book: balanced, max: 1.6%, warn: 90% }
  selloff-loss: { book: balanced, scenario: selloff, figure: loss, max: 20% }
  one-issuer: { book: balanced/shares, each: issuer, figure: gross, max: 25% }
