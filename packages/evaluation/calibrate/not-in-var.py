"""Prints the constants of src/results/not-in-var/calibration.ts, and checks them out of the fit.

    pip install pandas scipy && python packages/evaluation/calibrate/not-in-var.py FOLDER

FOLDER holds daily.csv and stocks.csv, as for TAILRACE_TEST_DATA. docs/not-in-var.md has the results.
The last step runs the built command.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import stats

DEGREES_OF_FREEDOM = 4
MONTH = 21
COMMAND = Path(__file__).parents[3] / "dist/tailrace.js"
INDICES = ["N225", "HSI", "FTSE", "DAX", "CAC", "SMI", "SPX"]


def main():
    daily, stocks = (
        pd.read_csv(Path(sys.argv[1]) / name, index_col=0, parse_dates=True)
        for name in ("daily.csv", "stocks.csv")
    )
    shares = stocks.drop(columns=["SPY", "TLT"]).pct_change(fill_method=None)
    fitted = volatility(daily, shares)
    rates(daily)
    spreads(daily, shares)
    contracts(daily, stocks)
    reopening(daily)
    option_backtests(daily, **fitted)
    filled_history(stocks)


def deviations(confidence):
    """The quantile of Student's t with a variance of 1."""
    nu = DEGREES_OF_FREEDOM
    return stats.t.ppf(confidence, nu) * np.sqrt((nu - 2) / nu)


def deviation_of(moves):
    """The standard deviation at which the t has these moves' 99% quantile."""
    return moves.quantile(0.99) / deviations(0.99)


def mean_correlation(frame):
    matrix = frame.corr().to_numpy()
    return np.nanmean(matrix[np.triu_indices_from(matrix, 1)])


def show(name, value):
    print(f"{name:34}{value:.3g}")


def coverage(name, level, deviation, power=0.5):
    """How often a rise went beyond the estimate, at other confidences and horizons than the fit's."""
    cells = []
    for confidence, days in [(0.95, 1), (0.99, 1), (0.999, 1), (0.99, 10), (0.99, 20)]:
        beyond = level.diff(days).dropna() > deviation * deviations(confidence) * days**power
        cells.append(f"{confidence:.1%} {days}d: {beyond.mean():.2%}")
    print(f"  {name} exceeded at", ", ".join(cells))


def volatility(daily, shares):
    vix = np.log(daily[["SPX", "VIX"]].dropna().VIX)
    rise, fall = deviation_of(vix.diff()), deviation_of(-vix.diff())
    horizon_power = np.log(deviation_of(vix.diff(20)) / rise) / np.log(20)
    # A six-month volatility is about the mean of the 30-day ones expected over those months.
    week = vix.diff(5)
    lasting = [(vix.shift(-ahead) - vix.shift(5)).cov(week) / week.var() for ahead in range(5 * MONTH)]
    term_power = -np.log(np.mean(lasting)) / np.log(6)
    # The data has no implied volatilities of single shares, so realised ones stand in.
    market = mean_correlation(np.log(shares.rolling(MONTH).std()).iloc[::MONTH].diff())
    term = 1 - mean_correlation(np.log(daily[["VIX", "VXO"]].dropna()).diff())
    show("VOLATILITY.rise", rise)
    show("VOLATILITY.fall", fall)
    show("VOLATILITY.horizonPower", horizon_power)
    show("VOLATILITY.termPower", term_power)
    show("VOLATILITY.shares.market", market)
    show("VOLATILITY.shares.term", term)
    coverage("VIX", vix, rise, horizon_power)
    return {"rise": rise, "fall": fall, "term_power": term_power}


def rates(daily):
    five_years = daily.UST5Y.dropna() / 100
    deviation = deviation_of(pd.concat([five_years.diff(), -five_years.diff()]))
    show("RATE.deviation", deviation)
    # Over a month, since Tokyo and New York close half a day apart.
    show("RATE.shares.market", mean_correlation(daily[["UST10Y", "JGB10Y"]].dropna().diff(20)))
    show("RATE.shares.term", 1 - mean_correlation(daily[["UST2Y", "UST10Y"]].dropna().diff()))
    coverage("The five-year yield", five_years, deviation)


def spreads(daily, shares):
    baa = np.log(daily.BAA10Y.dropna())
    index = deviation_of(baa.diff())
    # An index shows only what its issuers have in common. Their shares say how much that is.
    market = mean_correlation(shares)
    show("SPREAD.deviation", index / np.sqrt(market))
    show("SPREAD.shares.market", market)
    coverage("The Baa spread", baa, index)


def contracts(daily, stocks):
    """The data has no futures curve. Treasuries stand in for one, and SPY for a quarterly future."""
    fund = pd.concat([daily.SPX, stocks.SPY], axis=1).dropna()["2005":].pct_change()
    show("CORRELATION_DECAY.carried", -np.log(mean_correlation(fund)) / 0.25)
    curve = daily[["UST3M", "UST2Y"]].dropna().diff()
    show("CORRELATION_DECAY.other", -np.log(mean_correlation(curve)) / 1.75)


def filtered(prices):
    """Each return, and the EWMA volatility that was forecast for it."""
    returns = prices.pct_change().dropna()
    return returns, np.sqrt((returns**2).ewm(alpha=0.06).mean()).shift()


def reopening(daily):
    frames = []
    for index in INDICES:
        prices = daily[index].dropna()
        returns, forecast = filtered(prices)
        dates = prices.index.to_numpy().astype("M8[D]")
        shut = np.busday_count(dates[:-1], dates[1:]) - 1
        frames.append(pd.DataFrame({"index": index, "z": returns / forecast, "shut": shut}).iloc[60:])
    days = pd.concat(frames)
    usual, after = days[days.shut == 0], days[days.shut > 0]
    added = ((after.z**2).mean() / (usual.z**2).mean() - 1) / after.shut.mean()
    show("SHUT_DAY_VARIANCE", added)
    var = -usual.z.quantile(0.01)
    gap = deviations(0.99) * (np.sqrt(1 + added * after.shut) - 1)
    for name, rows in [("All seven", after["index"].notna()), ("Tokyo", after["index"] == "N225")]:
        alone, counted = (-after.z > var)[rows].sum(), (-after.z > var + gap)[rows].sum()
        print(f"  {name}: of {rows.sum()} reopenings, {alone} beyond VaR, and {counted} with the gap")


def option_backtests(daily, rise, fall, term_power):
    """Each day an option is struck at VIX. Its P&L follows VIX, and its VaR holds the volatility still."""
    both = daily[["SPX", "VIX"]].dropna()
    returns, forecast = filtered(both.SPX)
    residuals = (returns / forecast).to_numpy()[60:]
    past = np.lib.stride_tricks.sliding_window_view(residuals, 500)[:-1]
    move, deviation, after = (
        series.to_numpy()[-len(past) :, None] for series in (returns, forecast, both.VIX / 100)
    )
    before = both.VIX.shift().to_numpy()[-len(past) :, None] / 100

    days, z = 42, deviations(0.99)
    size = z / (days / 30) ** term_power
    higher, lower = before * np.exp(size * rise), before * np.exp(-size * fall)
    for name, legs in [
        ("Short put, 10% out of the money", [(-1, -1, 0.9)]),
        ("Short put at the money", [(-1, -1, 1)]),
        ("Short straddle", [(-1, -1, 1), (-1, 1, 1)]),
        ("Long straddle", [(1, -1, 1), (1, 1, 1)]),
    ]:

        def worth(spot, sigma):
            return sum(held * black(right, spot, strike, sigma, days / 365) for held, right, strike in legs)

        now = worth(1, before)
        var = np.sort(now - worth(1 + past * deviation, before), axis=1)[:, [-5]]
        losses = [now - worth(1, lower)] + [
            worth(spot, before) - worth(spot, higher) for spot in (1, 1 - z * deviation, 1 + z * deviation)
        ]
        amount = np.maximum(0, np.max(losses, axis=0))
        loss = now - worth(1 + move, after)
        print(
            f"  {name}: of {len(loss)} days, {(loss > var).mean():.2%} beyond VaR,",
            f"and {(loss > var + amount).mean():.2%} with the estimate",
        )


def filled_history(stocks):
    """The engine's VaR of books of 1, 3 and 8 shares, with all their closes and with the last 31."""
    random = np.random.default_rng(1)
    shortfalls, ratios = [], []
    for year in range(2012, 2026):
        prices = stocks[: f"{year}-{random.integers(1, 13):02}"].drop(columns="TLT").iloc[-520:].dropna(axis=1)
        young = random.permutation(prices.columns.drop("SPY"))[:24]
        books = np.split(young, [1, 2, 5, 8, 16])
        cut = prices.copy()
        cut.loc[cut.index[:-31], young] = np.nan
        whole, filled = measures_of(books, prices), measures_of(books, cut)
        for book in map(str, range(len(books))):
            linear = filled[book]["parametric"]["var"] / stats.norm.ppf(0.99) * deviations(0.99)
            right, got = whole[book]["filtered"]["var"], filled[book]["filtered"]["var"]
            shortfalls.append((right - got) / linear / (1 - 30 / 500))
            ratios.append(got / right)
    show("FILLED_SHORTFALL", np.quantile(shortfalls, 0.8))
    print(f"  {len(ratios)} books kept these shares of their VaR, at 10%, 50% and 90%:", end=" ")
    print(np.quantile(ratios, [0.1, 0.5, 0.9]).round(2))


def measures_of(books, prices):
    positions = [
        {"book": str(book), "symbol": symbol, "quantity": 1e6 / prices[symbol].iloc[-1]}
        for book, symbols in enumerate(books)
        for symbol in symbols
    ]
    with tempfile.TemporaryDirectory() as folder:
        prices.to_csv(Path(folder) / "prices.csv")
        desk = Path(folder) / "desk.json"
        desk.write_text(json.dumps({"prices": "prices.csv", "positions": positions}))
        lines = subprocess.check_output(["node", COMMAND, "report", desk, "--json"]).splitlines()
    return {event["book"]: event["measures"] for event in map(json.loads, lines) if event["type"] == "var"}


def black(right, spot, strike, sigma, years):
    spread = sigma * np.sqrt(years)
    d = np.log(np.maximum(spot, 1e-9) / strike) / spread + spread / 2
    return right * (spot * stats.norm.cdf(right * d) - strike * stats.norm.cdf(right * (d - spread)))


if __name__ == "__main__":
    main()
