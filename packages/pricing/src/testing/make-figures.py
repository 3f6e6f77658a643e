"""Writes quantlib.json and quantlib-american.json, which the tests compare our prices with.

    pip install QuantLib && python make-figures.py && npm run format

Every value comes from a QuantLib instrument and engine. Greeks follow docs/reference/instruments.md: they are
QuantLib's own where it has them, and otherwise come from repricing in QuantLib.
"""

import itertools
import json
from pathlib import Path

import QuantLib as ql

TODAY = ql.Date(15, 1, 2025)
ACT365 = ql.Actual365Fixed()
NO_HOLIDAYS = ql.NullCalendar()
BP = 1e-4

ZERO = {"1y": 4.2, "2y": 4.0, "5y": 4.1, "10y": 4.5, "30y": 4.8}
EURO = {"1y": -0.5, "2y": -0.3, "5y": 0.2, "10y": 0.9}
PAR = {"3m": 5.3, "6m": 5.1, "1y": 4.7, "2y": 4.2, "5y": 3.9, "10y": 4.3, "30y": 4.9}
SWAPS = {"1y": 4.3, "2y": 4.1, "5y": 4.0, "10y": 4.15}
SPOT = {"SPX": 5900, "CL": 78, "EURUSD": 1.03, "USDJPY": 156, "VIX": 18, "BBB": 1.4, "FIX": 4}
CURVES = {"USD": ("zero", ZERO), "EUR": ("zero", EURO), "UST": ("par", PAR),
          "OIS": ("swap", SWAPS)}
DAY_COUNTS = {"actual/actual": ql.ActualActual(ql.ActualActual.ISMA), "actual/360": ql.Actual360(),
              "actual/365": ACT365, "30/360": ql.Thirty360(ql.Thirty360.BondBasis),
              "30E/360": ql.Thirty360(ql.Thirty360.European)}

# By days to expiry. The surface's columns are strikes in percent of the underlying's price.
OIL = {30: 76.5, 91: 74, 365: 69.8}
MONEYNESS = [80, 90, 100, 115]
SURFACE = {30: [34, 25, 16, 14], 182: [28, 22.5, 17.5, 14.5], 365: [26, 22, 18.5, 15.5]}

PAST_WEEKDAYS = [TODAY - n for n in range(200) if ql.WeekendsOnly().isBusinessDay(TODAY - n)]


def fixing(date):
    """The closes of the factor FIX, which differ from day to day. quantlib.ts has the same rule."""
    return 4 + (TODAY - date) % 11 / 10


def day(text):
    return ql.DateParser.parseISO(text)


def fraction(source):
    return float(source[:-1]) / 100 if source.endswith("%") else SPOT[source] / 100


def periods(start, end, frequency):
    return ql.Schedule(start, end, ql.Period(12 // frequency, ql.Months), NO_HOLIDAYS,
                       ql.Unadjusted, ql.Unadjusted, ql.DateGeneration.Backward, True)


def fixed_bond(schedule, coupon, counter):
    return ql.FixedRateBond(0, 1, schedule, [coupon], counter, ql.Unadjusted)


def par_zero_rates(quotes):
    """Bootstraps on 30/360, where a tenor is an exact number of years, as it is for us."""
    ql.Settings.instance().evaluationDate = TODAY
    counter = ql.Thirty360(ql.Thirty360.BondBasis)
    ends = [TODAY + ql.Period(tenor) for tenor in quotes]
    helpers = [
        ql.FixedRateBondHelper(ql.makeQuoteHandle(100), 0, 100, periods(TODAY, end, 2),
                               [rate / 100], counter, ql.Unadjusted)
        for end, rate in zip(ends, quotes.values())
    ]
    curve = ql.PiecewiseLinearZero(TODAY, helpers, counter)
    return [curve.zeroRate(end, counter, ql.Continuous).rate() for end in ends]


def swap_zero_rates(quotes):
    """Bootstraps annual actual/360 swaps whose years are 365 days long, as a tenor's are for us."""
    ql.Settings.instance().evaluationDate = TODAY
    dates = [[TODAY + 365 * n for n in range(int(tenor[:-1]) + 1)] for tenor in quotes]
    helpers = [
        ql.FixedRateBondHelper(ql.makeQuoteHandle(100), 0, 100, ql.Schedule(each), [rate / 100],
                               ql.Actual360(), ql.Unadjusted)
        for each, rate in zip(dates, quotes.values())
    ]
    curve = ql.PiecewiseLinearZero(TODAY, helpers, ACT365)
    return [curve.zeroRate(each[-1], ACT365, ql.Continuous).rate() for each in dates]


def zero_rate(name, years):
    quote, quotes = CURVES[name]
    times = [int(tenor[:-1]) / (12 if tenor[-1] == "m" else 1) for tenor in quotes]
    rates = BOOTSTRAPPED.get(quote) or [rate / 100 for rate in quotes.values()]
    return ql.LinearInterpolation(times, rates)(min(max(years, times[0]), times[-1]))


def curve(source, today, shift=0.0):
    if source not in CURVES:
        return ql.YieldTermStructureHandle(ql.FlatForward(today, fraction(source) + shift, ACT365))
    # A node on every day, since a quarter of 365 days is not a date.
    days = range(36 * 365)
    rates = DAILY_ZEROS[source]
    return ql.YieldTermStructureHandle(
        ql.ZeroCurve([today + n for n in days], [rate + shift for rate in rates], ACT365))


BOOTSTRAPPED = {"par": par_zero_rates(PAR), "swap": swap_zero_rates(SWAPS)}
DAILY_ZEROS = {name: [zero_rate(name, n / 365) for n in range(36 * 365)] for name in CURVES}


def in_dollars(currency):
    return {"USD": 1, "EUR": SPOT["EURUSD"], "JPY": 1 / SPOT["USDJPY"]}[currency]


def bond(terms, today, shift):
    currency = terms.get("currency", "USD")
    schedule = periods(TODAY - 800, day(terms["maturity"]), terms.get("frequency", 2))
    priced = fixed_bond(schedule, fraction(terms.get("coupon", "0%")),
                        DAY_COUNTS[terms.get("dayCount", "actual/actual")])
    spread = fraction(terms.get("spread", "0%"))
    priced.setPricingEngine(
        ql.DiscountingBondEngine(curve(terms.get("curve", currency), today, shift + spread)))
    paid = sum(flow.amount() for flow in priced.cashflows() if TODAY < flow.date() <= today)
    fx = in_dollars(currency)
    return {"value": fx * (priced.NPV() + paid), "notional": fx,
            "accrued": fx * priced.accruedAmount(today) / 100}


def swap(terms, today, shift):
    rates = curve(terms.get("curve", "USD"), today, shift)
    start, end = day(terms["start"]), day(terms["maturity"])
    count = terms.get("dayCount", "actual/actual")
    fixed = ql.FixedRateLeg(periods(start, end, terms.get("frequency", 2)), DAY_COUNTS[count], [1],
                            [fraction(terms["fixedRate"])], ql.Unadjusted)
    basis = ql.Actual360() if terms.get("floatDayCount", count).endswith("360") else ACT365
    frequency = terms.get("floatFrequency", 4)
    dates = periods(start, end, frequency)
    ql.IndexManager.instance().clearHistories()
    if terms.get("reset") == "daily":
        index = ql.OvernightIndex("overnight", 0, ql.USDCurrency(), ql.WeekendsOnly(), basis, rates)
        floating = ql.OvernightLeg([1], dates, index, basis, ql.Unadjusted)
        for date in PAST_WEEKDAYS:
            if date < today:
                index.addFixing(date, fixing(date) / 100)
    else:
        index = ql.IborIndex("term", ql.Period(12 // frequency, ql.Months), 0, ql.USDCurrency(),
                             NO_HOLIDAYS, ql.Unadjusted, True, basis, rates)
        floating = ql.IborLeg([1], dates, index, basis, ql.Unadjusted)
        for date in dates:
            if date <= today:  # Theta holds the factor still, so tomorrow's fixing is today's.
                quoted = ql.WeekendsOnly().adjust(min(date, TODAY), ql.Preceding)
                index.addFixing(date, fixing(quoted) / 100)
    priced = ql.Swap(floating, fixed)
    priced.setPricingEngine(ql.DiscountingSwapEngine(rates))

    def paid(leg):
        return sum(flow.amount() for flow in leg if TODAY < flow.date() <= today)

    def accrued(leg):
        return ql.CashFlows.accruedAmount(leg, False, today)

    sign = 1 if terms["side"] == "receive-fixed" else -1
    return {"value": sign * (priced.NPV() + paid(fixed) - paid(floating)), "notional": sign,
            "accrued": sign * (accrued(fixed) - accrued(floating))}


def fx_forward(terms, today, shift):
    base, quote = terms["pair"].split("/")
    legs = {}
    for currency, key, amount in (base, "foreignRate", 1), (quote, "rate", -terms["strike"]):
        flow = ql.SimpleCashFlow(amount, day(terms["expiry"]))
        rates = curve(terms.get(key, currency), today, shift)
        legs[currency] = in_dollars(currency) * ql.CashFlows.npv([flow], rates, False, today)
    return {"value": sum(legs.values()), "notional": -1 if base == "USD" else in_dollars(base),
            "delta": legs[quote if base == "USD" else base]}


def surface_at(spot, today):
    """Its strikes move with the spot, which is what keeps the moneyness of each column."""
    strikes = [spot * percent / 100 for percent in MONEYNESS]
    rows = [[row[i] / 100 for row in SURFACE.values()] for i in range(len(strikes))]
    flat = ql.BlackVarianceSurface.ConstantExtrapolation
    surface = ql.BlackVarianceSurface(today, NO_HOLIDAYS, [today + days for days in SURFACE],
                                      strikes, ql.Matrix(rows), ACT365, flat, flat)
    surface.enableExtrapolation()
    return surface


def process(spot, volatility, rates, yields, today):
    surface = (surface_at(spot, today) if volatility is None
               else ql.BlackConstantVol(today, NO_HOLIDAYS, volatility, ACT365))
    return ql.BlackScholesMertonProcess(ql.makeQuoteHandle(spot), yields, rates,
                                        ql.BlackVolTermStructureHandle(surface))


def payoff(right, strike):
    return ql.PlainVanillaPayoff(ql.Option.Call if right == "call" else ql.Option.Put, strike)


def option(terms, today, shift):
    name = terms["underlying"]
    currency = name[3:] or terms.get("currency", "USD")
    rates = curve(terms.get("rate", currency), today, shift)
    if terms.get("model") == "black-76" or name == "OIL":
        yields = rates
    elif name[3:]:
        yields = curve(terms.get("foreignRate", name[:3]), today, shift)
    else:
        yields = curve(terms.get("dividendYield", "0%"), today)
    days = day(terms["expiry"]) - today
    spot = ql.LinearInterpolation(list(OIL), list(OIL.values()))(days) if name == "OIL" else SPOT[name]
    priced = ql.VanillaOption(payoff(terms["right"], terms["strike"]),
                              ql.EuropeanExercise(day(terms["expiry"])))
    size = terms.get("multiplier", 1) * in_dollars(currency)
    volatility = None if terms["impliedVolatility"] == "SMILE" else fraction(terms["impliedVolatility"])

    def value_at(price):
        priced.setPricingEngine(
            ql.AnalyticEuropeanEngine(process(price, volatility, rates, yields, today)))
        return size * priced.NPV()

    step = 5e-4
    down2, down, up, up2, here = (value_at(spot * (1 + k * step)) for k in (-2, -1, 1, 2, 0))
    inverse = name.startswith("USD")  # The foreign leg is then the strike's.
    leg = terms["strike"] * priced.strikeSensitivity() if inverse else spot * priced.delta()
    found = {"value": here,
             "notional": size * spot * (1 if (terms["right"] == "call") != inverse else -1),
             "delta": size * leg,
             "gamma": size * spot**2 * priced.gamma() / 100,
             "vega": size * priced.vega() / 100}
    if volatility is None:  # QuantLib's own delta and gamma hold the volatility still.
        found["delta"] = (8 * (up - down) - (up2 - down2)) / (12 * step)
        found["gamma"] = (16 * (up + down - 2 * here) - (up2 + down2 - 2 * here)) / (1200 * step**2)
    return found


def figures(terms):
    def priced(today=TODAY, shift=0.0):
        ql.Settings.instance().evaluationDate = today
        kinds = {"zero-bond": bond, "bond": bond, "swap": swap, "fx-forward": fx_forward,
                 "option": option}
        return kinds[terms["kind"]](terms, today, shift)

    now = priced()
    up, down = priced(shift=BP)["value"], priced(shift=-BP)["value"]
    return {"delta": 0, "gamma": 0, "vega": 0, **now,
            "theta": priced(TODAY + 1)["value"] - now["value"],
            "rho": 50 * (up - down), "dv01": now["value"] - up}


INSTRUMENTS = [
    dict(kind="zero-bond", maturity="2032-03-10"),
    dict(kind="zero-bond", maturity="2025-04-01", curve="UST"),
    dict(kind="zero-bond", maturity="2059-06-30", curve="UST", spread="0.5%"),
    dict(kind="bond", maturity="2034-11-15", coupon="4.25%"),
    dict(kind="bond", maturity="2030-01-16", coupon="6%", frequency=4, spread="BBB"),
    dict(kind="bond", maturity="2051-02-28", coupon="3%", curve="UST"),
    dict(kind="bond", maturity="2028-08-30", coupon="1%", frequency=1, currency="EUR"),
    *(dict(kind="bond", maturity=maturity, coupon="5.5%", dayCount=count)
      for count in list(DAY_COUNTS)[1:] for maturity in ("2031-08-31", "2029-04-20")),
    dict(kind="swap", side="pay-fixed", fixedRate="4%", start="2024-10-20", maturity="2031-10-20",
         fixing="FIX"),
    dict(kind="swap", side="receive-fixed", fixedRate="3%", start="2021-01-16", maturity="2027-01-16",
         dayCount="30/360", fixing="FIX"),
    dict(kind="swap", side="receive-fixed", fixedRate="3%", start="2024-12-03", maturity="2029-05-31",
         frequency=1, dayCount="30E/360", floatFrequency=2, floatDayCount="actual/365", fixing="FIX"),
    dict(kind="swap", side="pay-fixed", fixedRate="3.8%", start="2024-09-04", maturity="2026-09-04",
         frequency=1, dayCount="actual/360", floatFrequency=1, fixing="FIX", reset="daily",
         curve="OIS"),
    dict(kind="swap", side="receive-fixed", fixedRate="4.4%", start="2026-03-02",
         maturity="2036-05-15", frequency=1, floatFrequency=1, curve="UST"),
    dict(kind="fx-forward", pair="EUR/USD", strike=1.05, expiry="2026-07-01"),
    dict(kind="fx-forward", pair="USD/JPY", strike=150, expiry="2025-09-17", rate="0.4%"),
    dict(kind="fx-forward", pair="EUR/JPY", strike=158, expiry="2027-09-17", rate="0.4%"),
    dict(kind="option", right="put", underlying="SPX", strike=5500, expiry="2025-06-20",
         impliedVolatility="25%", rate="2%", multiplier=100),
    dict(kind="option", right="call", underlying="SPX", strike=6200, expiry="2026-12-18",
         impliedVolatility="VIX", rate="UST", dividendYield="1.3%"),
    dict(kind="option", right="call", underlying="SPX", strike=5900, expiry="2025-01-17",
         impliedVolatility="VIX", currency="EUR"),
    dict(kind="option", right="put", underlying="CL", strike=80, expiry="2025-11-17",
         impliedVolatility="35%", model="black-76", multiplier=1000),
    dict(kind="option", right="call", underlying="EURUSD", strike=1.1, expiry="2026-04-15",
         impliedVolatility="8%"),
    dict(kind="option", right="put", underlying="USDJPY", strike=150, expiry="2025-07-15",
         impliedVolatility="11%", rate="0.4%"),
    # Inside the surface, before its first tenor, after its last, and beyond each side.
    *(dict(kind="option", right=right, underlying="SPX", strike=strike, expiry=expiry,
           impliedVolatility="SMILE", dividendYield="1.3%")
      for right, strike, expiry in [("put", 5500, "2025-04-17"), ("call", 6200, "2025-09-19"),
                                    ("put", 5700, "2025-01-31"), ("put", 5000, "2026-12-18"),
                                    ("put", 4400, "2025-06-20"), ("call", 7000, "2025-12-19")]),
    dict(kind="option", right="put", underlying="OIL", strike=70, expiry="2025-07-17",
         impliedVolatility="SMILE", multiplier=1000),
]

# Interest rate and yield, in percent. Negative pairs have two exercise boundaries.
RATES = {
    "positive": [(5, 0), (5, 2), (4, 4), (2, 6), (10, 1)],
    "zero or one negative": [(0, 0), (0, 3), (3, 0), (-0.75, 0), (0, -0.75), (2, -0.5), (-0.5, 2)],
    "both negative": [(-0.4, -0.8), (-0.8, -0.4), (-0.5, -2), (-2, -0.5)],
}


def american(right, days, volatility, rate, dividend, spot):
    """Extrapolates two finite-difference grids, whose error is in proportion to the time step."""
    ql.Settings.instance().evaluationDate = TODAY
    market = process(spot, volatility / 100, curve(f"{rate}%", TODAY), curve(f"{dividend}%", TODAY),
                     TODAY)
    priced = ql.VanillaOption(payoff(right, 100), ql.AmericanExercise(TODAY, TODAY + days))
    values = []
    for steps in 200, 400:
        priced.setPricingEngine(ql.FdBlackScholesVanillaEngine(market, steps, 600))
        values.append(priced.NPV())
    return [round(2 * values[1] - values[0], 4), round(priced.delta(), 4)]


def write(name, content):
    text = json.dumps({"quantlib": ql.__version__, "date": TODAY.ISO(), **content})
    Path(__file__).with_name(name).write_text(text)


write("quantlib.json", {
    "curves": {name: {"quote": quote, "rates": rates} for name, (quote, rates) in CURVES.items()},
    "levels": SPOT,
    "oil": OIL,
    "moneyness": MONEYNESS,
    "surface": SURFACE,
    "cases": [{"terms": terms, "figures": figures(terms)} for terms in INSTRUMENTS],
})

SPOTS = [70, 90, 100, 110, 130]
write("quantlib-american.json", {
    "strike": 100,
    "spots": SPOTS,
    "columns": "rates, right, days, volatility, rate, yield, then a value and a delta for each spot",
    "rows": [
        " ".join(map(str, [list(RATES).index(group), right, days, volatility, *pair,
                           *(x for spot in SPOTS
                             for x in american(right, days, volatility, *pair, spot))]))
        for group, pairs in RATES.items()
        for pair, right, days, volatility
        in itertools.product(pairs, ["call", "put"], [30, 365, 1095], [10, 40])
    ],
    "rates": list(RATES),
})
