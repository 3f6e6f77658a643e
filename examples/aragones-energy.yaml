# Aragonés, Blanco and Dowd (2001): two stated losses merged into 300 days of history.
# Their portfolio's P&L is not published, so this one is short crude oil, at a similar VaR.
prices: ../dist/sample/markets.csv
factors:
  WTI: { kind: commodity }
  UST3M: { kind: rate } # not held, but it touches zero
positions:
  - { book: energy, symbol: WTI, quantity: -1700000 }
measures:
  integrated: { method: historical, window: 300, tail: pareto, threshold: 10%, scenarios: true }
scenarios:
  opec-cuts: { loss: { energy: 12000000 }, probability: 0.33% }
  talks-fail: { loss: { energy: 15000000 }, probability: 0.33% }
