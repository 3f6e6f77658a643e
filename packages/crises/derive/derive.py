"""Writes src/moves.json and figures.csv for the windows in src/episodes.json.

    pip install pandas && python packages/crises/derive/derive.py

Series that a package carries are read whole. For the rest, readings.csv holds the two closes.
../SOURCES.md describes the sources and the rules.
"""
import csv
import json
import re
from datetime import date, timedelta
from pathlib import Path

from packaged import packaged_series

PACKAGE = Path(__file__).parent.parent
# Spans a long weekend. A market shut for longer has no figure.
HOLIDAY_MAX = timedelta(days=4)
IN_BASIS_POINTS = re.compile(r".*-(\d+[my]|spread)")


def main():
    series = list(packaged_series())
    with open(PACKAGE / "derive/readings.csv", newline="") as file:
        readings = list(csv.DictReader(file))

    figures, moves = [], {}
    for episode in json.loads((PACKAGE / "src/episodes.json").read_text()):
        candidates = [*from_series(episode, series), *from_readings(episode, readings)]
        by_market = {}
        for figure in candidates:
            by_market.setdefault(figure["market"], {"crisis": episode["id"], **figure})
        figures += [by_market[market] for market in sorted(by_market)]
        moves[episode["id"]] = {market: by_market[market]["move"] for market in sorted(by_market)}

    (PACKAGE / "src/moves.json").write_text(json.dumps(moves, indent=2) + "\n")
    with open(PACKAGE / "figures.csv", "w", newline="") as file:
        writer = csv.DictWriter(file, figures[0], lineterminator="\n")
        writer.writeheader()
        writer.writerows(figures)


def from_series(episode, series):
    for market, source, levels in series:
        first, last = last_quoted(levels, episode["from"]), last_quoted(levels, episode["to"])
        if first and last and first < last:
            yield figure(market, source, first, levels[first], last, levels[last])


def from_readings(episode, readings):
    for row in readings:
        if row["crisis"] == episode["id"]:
            yield figure(row["market"], row["source"],
                         row["from"], level(row["start"]), row["to"], level(row["end"]))


def last_quoted(levels, iso_date):
    day = date.fromisoformat(iso_date)
    quoted = levels.dropna().loc[day - HOLIDAY_MAX:day]
    return None if quoted.empty else quoted.index[-1]


def level(text):
    """A currency that its source quotes per dollar is written as 1/142.75."""
    return 1 / float(text[2:]) if text.startswith("1/") else float(text)


def figure(market, source, first, start, last, end):
    change = end - start if IN_BASIS_POINTS.fullmatch(market) else end / start - 1
    move = round(float(100 * change), 2)
    if move.is_integer():
        move = int(move)  # Also turns -0.0 into 0.
    return {"market": market, "move": move, "from": first, "start": f"{start:.7g}",
            "to": last, "end": f"{end:.7g}", "source": source}


main()
