# Barone-Adesi, Bourgoin and Giannopoulos (1997): the worst cases of a portfolio over ten days.
# Their equity indices are not ours to ship, so this one holds currencies and oil.
prices: ../dist/sample/markets.csv
factors:
  EURUSD: { kind: fx }
  GBPUSD: { kind: fx }
  AUDUSD: { kind: fx }
  WTI: { kind: commodity }
  UST3M: { kind: rate } # not held, but it touches zero
positions:
  - { book: world, symbol: EURUSD, quantity: 1000000 }
  - { book: world, symbol: GBPUSD, quantity: 800000 }
  - { book: world, symbol: AUDUSD, quantity: 1300000 }
  - { book: world, symbol: WTI, quantity: 10000 }
measures:
  bootstrap: { method: bootstrap, horizon: 10, window: 1000 }
