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
SPOT = {"SPX": 5900, "CL": 78, "EURUSD": 1.03, "USDJPY": 156, "VIX": 18, "BBB": 1.4}
CURVES = {"USD": ("zero", ZERO), "EUR": ("zero", EURO), "UST": ("par", PAR)}


def day(text):
    return ql.DateParser.parseISO(text)


def fraction(source):
    return float(source[:-1]) / 100 if source.endswith("%") else SPOT[source] / 100


def periods(start, end, frequency):
    return ql.Schedule(start, end, ql.Period(12 // frequency, ql.Months), NO_HOLIDAYS,
                       ql.Unadjusted, ql.Unadjusted, ql.DateGeneration.Backward, True)


def fixed_bond(schedule, coupon, counter=ql.ActualActual(ql.ActualActual.ISMA)):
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


def zero_rate(name, years):
    quote, quotes = CURVES[name]
    times = [int(tenor[:-1]) / (12 if tenor[-1] == "m" else 1) for tenor in quotes]
    rates = PAR_ZEROS if quote == "par" else [rate / 100 for rate in quotes.values()]
    return ql.LinearInterpolation(times, rates)(min(max(years, times[0]), times[-1]))


def curve(source, today, shift=0.0):
    if source not in CURVES:
        return ql.YieldTermStructureHandle(ql.FlatForward(today, fraction(source) + shift, ACT365))
    # A node on every day, since a quarter of 365 days is not a date.
    days = range(36 * 365)
    rates = DAILY_ZEROS[source]
    return ql.YieldTermStructureHandle(
        ql.ZeroCurve([today + n for n in days], [rate + shift for rate in rates], ACT365))


PAR_ZEROS = par_zero_rates(PAR)
DAILY_ZEROS = {name: [zero_rate(name, n / 365) for n in range(36 * 365)] for name in CURVES}


def in_dollars(currency):
    return {"USD": 1, "EUR": SPOT["EURUSD"], "JPY": 1 / SPOT["USDJPY"]}[currency]


def bond(terms, today, shift):
    currency = terms.get("currency", "USD")
    schedule = periods(TODAY - 800, day(terms["maturity"]), terms.get("frequency", 2))
    priced = fixed_bond(schedule, fraction(terms.get("coupon", "0%")))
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
    index = ql.OvernightIndex("overnight", 0, ql.USDCurrency(), NO_HOLIDAYS, ACT365, rates)
    fixed = ql.FixedRateLeg(periods(start, end, terms.get("frequency", 2)),
                            ql.ActualActual(ql.ActualActual.ISMA), [1],
                            [fraction(terms["fixedRate"])], ql.Unadjusted)
    nights = ql.Schedule([max(start, today) + n for n in range(end - max(start, today) + 1)])
    priced = ql.Swap(ql.OvernightLeg([1], nights, index), fixed)
    priced.setPricingEngine(ql.DiscountingSwapEngine(rates))
    paid = 0
    if start <= TODAY < today:
        paid = -rates.forwardRate(today, today + 1, ACT365, ql.Simple).rate() / 365
    sign = 1 if terms["side"] == "receive-fixed" else -1
    return {"value": sign * (priced.NPV() + paid), "notional": sign}


def fx_forward(terms, today, shift):
    base, quote = terms["pair"].split("/")
    legs = {}
    for currency, key, amount in (base, "foreignRate", 1), (quote, "rate", -terms["strike"]):
        flow = ql.SimpleCashFlow(amount, day(terms["expiry"]))
        rates = curve(terms.get(key, currency), today, shift)
        legs[currency] = in_dollars(currency) * ql.CashFlows.npv([flow], rates, False, today)
    return {"value": sum(legs.values()), "notional": -1 if base == "USD" else in_dollars(base),
            "delta": legs[quote if base == "USD" else base]}


def process(spot, volatility, rates, yields, today):
    surface = ql.BlackConstantVol(today, NO_HOLIDAYS, volatility, ACT365)
    return ql.BlackScholesMertonProcess(ql.makeQuoteHandle(spot), yields, rates,
                                        ql.BlackVolTermStructureHandle(surface))


def payoff(right, strike):
    return ql.PlainVanillaPayoff(ql.Option.Call if right == "call" else ql.Option.Put, strike)


def option(terms, today, shift):
    name = terms["underlying"]
    currency = name[3:] or terms.get("currency", "USD")
    rates = curve(terms.get("rate", currency), today, shift)
    if terms.get("model") == "black-76":
        yields = rates
    elif name[3:]:
        yields = curve(terms.get("foreignRate", name[:3]), today, shift)
    else:
        yields = curve(terms.get("dividendYield", "0%"), today)
    spot = SPOT[name]
    priced = ql.VanillaOption(payoff(terms["right"], terms["strike"]),
                              ql.EuropeanExercise(day(terms["expiry"])))
    priced.setPricingEngine(ql.AnalyticEuropeanEngine(
        process(spot, fraction(terms["impliedVolatility"]), rates, yields, today)))
    size = terms.get("multiplier", 1) * in_dollars(currency)
    inverse = name.startswith("USD")  # The foreign leg is then the strike's.
    leg = terms["strike"] * priced.strikeSensitivity() if inverse else spot * priced.delta()
    return {"value": size * priced.NPV(),
            "notional": size * spot * (1 if (terms["right"] == "call") != inverse else -1),
            "delta": size * leg,
            "gamma": size * spot**2 * priced.gamma() / 100,
            "vega": size * priced.vega() / 100}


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
    dict(kind="swap", side="pay-fixed", fixedRate="4%", start="2024-10-20", maturity="2031-10-20"),
    dict(kind="swap", side="receive-fixed", fixedRate="4.4%", start="2026-03-02",
         maturity="2036-05-15", frequency=1, curve="UST"),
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
