"""Writes peer-figures.json, the figures that the tests take from numpy and scipy.

Run `python peer-figures.py` in this folder, then prettier on the result.
"""
import json

import numpy as np
import scipy
from scipy import optimize, special, stats


def uniforms(seed, count):
    """The same numbers as `uniforms` in samples.ts, so no sample has to be stored."""
    state, values = seed * 1_000_003, []
    for _ in range(count):
        state = state * 48_271 % 2_147_483_647
        values.append(state / 2_147_483_647)
    return np.array(values)


def logistic(seed, count):
    return special.logit(uniforms(seed, count))


def quantiles(count, confidence):
    pnl, tail = logistic(1, count), round(1 - confidence, 9)
    weights = 0.99 ** np.arange(count)[::-1]
    weights /= weights.sum()
    aged = -np.quantile(pnl, tail, method="inverted_cdf", weights=weights)
    return dict(
        count=count, confidence=confidence,
        ceiling=-np.quantile(pnl, tail, method="inverted_cdf"),
        linear=-np.quantile(pnl, tail),
        agedVar=aged,
        agedEs=aged + weights @ np.maximum(-pnl - aged, 0) / tail,
    )


def interval(count, confidence):
    pnl = logistic(1, count)
    worst, mildest = stats.quantile_test(pnl, p=1 - confidence).confidence_interval(0.95)
    high = None if np.isnan(worst) else -worst
    return dict(count=count, confidence=confidence, low=-mildest, high=high)


def fit_pareto(excesses):
    def tightly(f, start, args, disp):
        return optimize.fmin(f, start, args, xtol=1e-10, ftol=1e-12, disp=disp)

    shape, _, scale = stats.genpareto.fit(excesses, 0.1, floc=0, optimizer=tightly)
    return dict(shape=shape, scale=scale)


def pareto(truth, count):
    excesses = 2 * special.boxcox(1 / uniforms(2, count), truth)
    return dict(truth=truth, count=count, **fit_pareto(excesses))


def pareto_tail():
    losses = np.sort(-logistic(1, 1000))[::-1]
    fit = fit_pareto(losses[:100] - losses[100])
    law = stats.genpareto(fit["shape"], losses[100], fit["scale"])
    var = law.isf(0.01 / 0.1)
    return dict(**fit, thresholdLoss=losses[100], var=var, es=law.expect(lb=var, conditional=True))


def student(nu, confidence):
    law = stats.t(nu, scale=np.sqrt((nu - 2) / nu))
    var = law.ppf(confidence)
    return dict(nu=nu, confidence=confidence, var=var, es=law.expect(lb=var, conditional=True))


def chi_square(count, risk, curvature, confidence):
    """Independent factors that are all alike: a non-central chi-square, shifted and scaled."""
    centre = count * (risk / curvature) ** 2
    law = stats.ncx2(count, centre) if risk else stats.chi2(count)
    edge = law.ppf(confidence if curvature < 0 else 1 - confidence)
    bounds = dict(lb=edge, ub=law.isf(1e-16)) if curvature < 0 else dict(lb=0, ub=edge)
    mean = law.expect(**bounds, conditional=True, epsabs=0)
    return dict(
        risks=[risk] * count, curvatures=[curvature] * count, rho=0, confidence=confidence,
        var=-curvature / 2 * (edge - centre), es=-curvature / 2 * (mean - centre),
    )


def quadrature(risks, curvatures, rho, confidence):
    """Two factors. Given the second, the loss is a parabola in a normal; sum over the second."""
    z, spacing = np.linspace(-9, 9, 2_000_001, retstep=True)
    density, rest = stats.norm.pdf(z) * spacing, np.sqrt(1 - rho**2)
    a = -curvatures[0] * rest**2 / 2
    b = -rest * (risks[0] + curvatures[0] * rho * z)
    c = -(risks[0] * rho + risks[1]) * z - (curvatures[0] * rho**2 + curvatures[1]) * z**2 / 2

    def beyond(loss):
        gap = np.sqrt(np.maximum(b * b - 4 * a * (c - loss), 0))
        low, high = np.sort([(-b - gap) / (2 * a), (-b + gap) / (2 * a)], axis=0)
        f_low, f_high = stats.norm.pdf(low), stats.norm.pdf(high)
        chance = special.ndtr(high) - special.ndtr(low)
        excess = (a + c - loss) * chance + (a * low + b) * f_low - (a * high + b) * f_high
        if a > 0:
            chance, excess = 1 - chance, a + c - loss - excess
        return density @ chance, density @ excess

    var = optimize.brentq(lambda loss: beyond(loss)[0] - (1 - confidence), -100, 1000)
    return dict(
        risks=risks, curvatures=curvatures, rho=rho, confidence=confidence,
        var=var, es=var + beyond(var)[1] / (1 - confidence),
    )


def description():
    values = -np.log(uniforms(3, 40))
    test = stats.jarque_bera(values)
    return dict(
        mean=values.mean(), standardDeviation=values.std(ddof=1), skewness=stats.skew(values),
        excessKurtosis=stats.kurtosis(values), min=values.min(), max=values.max(),
        statistic=test.statistic, pValue=test.pvalue,
    )


def coverage():
    """Each of these tests is a G-test on a table of counts."""
    seeds = uniforms(4, 500) < 0.02
    flags = seeds | (np.roll(seeds, 1) & (uniforms(5, 500) < 0.3))
    count = int(flags.sum())
    kupiec = stats.power_divergence([count, 500 - count], [5, 495], lambda_=0)
    table = stats.contingency.crosstab(flags[:-1], flags[1:]).count
    runs = stats.chi2_contingency(table, correction=False, lambda_=0)
    both = kupiec.statistic + runs.statistic
    return dict(
        exceptionDays=np.flatnonzero(flags).tolist(),
        kupiec=dict(statistic=kupiec.statistic, pValue=kupiec.pvalue),
        independence=dict(statistic=runs.statistic, pValue=runs.pvalue),
        conditionalCoverage=dict(statistic=both, pValue=stats.chi2.sf(both, 2)),
    )


def z2_bound(days, confidence, nu):
    """The Z2 that a correct Student-t model falls below 5% of the time, by simulation."""
    random, tail, law = np.random.default_rng(1), 1 - confidence, stats.t(nu)
    var = law.ppf(confidence)
    es = law.expect(lb=var, conditional=True)
    counts = random.binomial(days, tail, 100_000)
    losses = law.isf(tail * random.random(counts.sum()))
    totals = np.bincount(np.repeat(np.arange(counts.size), counts), losses, counts.size)
    bound = np.quantile(1 - totals / es / (days * tail), 0.05)
    return dict(days=days, confidence=confidence, nu=nu, var=var, es=es, bound=bound)


if __name__ == "__main__":
    figures = dict(
        versions=dict(numpy=np.__version__, scipy=scipy.__version__),
        quantiles=[quantiles(*c) for c in [(500, 0.99), (333, 0.975), (250, 0.99), (20_000, 0.95)]],
        intervals=[interval(*c) for c in [(367, 0.99), (368, 0.99), (500, 0.99), (20_000, 0.95)]],
        paretoFits=[pareto(*c) for c in [(-0.6, 200), (-0.2, 50), (0, 2000), (0.3, 25), (1.5, 300)]],
        paretoTail=pareto_tail(),
        student=[student(*c) for c in [(2.5, 0.99), (4, 0.95), (5, 0.99), (7.3, 0.975), (200, 0.999)]],
        chiSquares=[
            chi_square(count, risk, curvature, confidence)
            for count, risk, confidence in [(1, 0, 0.99), (1, 0, 0.6), (1, 3, 0.999), (4, 1, 0.975)]
            for curvature in (-2, 2)
        ],
        quadratures=[
            quadrature([0, 0], [-1, 1], 0, 0.99),
            quadrature([1, -2], [-1, 3], 0.6, 0.99),
            quadrature([0.5, 1], [2, 1], -0.4, 0.975),
            quadrature([1, 0.3], [-2, -0.5], 0.95, 0.999),
            quadrature([0, 0.01], [2, 0], 0.3, 0.99),
            quadrature([0, 0.02], [2, -0.001], 0, 0.95),
            quadrature([5, -3], [0.01, -0.02], 0.5, 0.99),
        ],
        description=description(),
        coverage=coverage(),
        z2Bounds=[
            z2_bound(days, confidence, nu)
            for days, confidence in [(100, 0.99), (250, 0.99), (5000, 0.99), (1000, 0.975)]
            for nu in (4, 100)
        ],
    )
    with open("peer-figures.json", "w") as file:
        json.dump(figures, file)
