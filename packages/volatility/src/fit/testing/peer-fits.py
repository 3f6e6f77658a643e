"""Writes peer-fits.json: other programs' fits to the series that simulate.ts also makes.

    pip install arch scipy && python peer-fits.py && npx prettier --write peer-fits.json
"""

import json
from pathlib import Path

import arch
import numpy as np
import scipy
from scipy import optimize, signal, stats

BASE = dict(omega=0.03, alpha=0.08, beta=0.89, asymmetry=0, shift=0, mu=0, days=1500)
GJR = dict(alpha=0.04, asymmetry=0.1, beta=0.88)
CASES = [
    # name, model, distribution, mean, the process
    ("GARCH, normal", "garch", "normal", "zero", dict(seed=11)),
    ("GARCH, Student-t", "garch", "student-t", "zero", dict(seed=12, nu=6)),
    ("GJR, normal", "gjr", "normal", "zero", dict(seed=13, **GJR)),
    ("GJR, Student-t", "gjr", "student-t", "zero", dict(seed=14, nu=6, **GJR)),
    ("AGARCH, normal", "agarch", "normal", "zero", dict(seed=15, shift=-0.5)),
    ("AGARCH, Student-t", "agarch", "student-t", "zero", dict(seed=16, nu=6, shift=-0.5)),
    ("AGARCH, Student-t, with a mean", "agarch", "student-t", "constant", dict(seed=17, nu=6, shift=-0.5, mu=0.2)),
    ("GJR on alpha = 0", "gjr", "normal", "zero", dict(seed=18, alpha=-0.005, asymmetry=0.2, beta=0.87)),
    ("GJR on alpha + asymmetry = 0", "gjr", "normal", "zero", dict(seed=19, alpha=0.2, asymmetry=-0.205, beta=0.87)),
    ("GARCH on persistence = 1", "garch", "normal", "zero", dict(seed=21, alpha=0.115, beta=0.89, days=600)),
    ("GARCH on the largest nu", "garch", "student-t", "zero", dict(seed=32)),
    ("GARCH with a higher peak at a short memory", "garch", "normal", "zero", dict(seed=35, nu=4, omega=0.7, alpha=0.1, beta=0.2, days=500)),
]


def simulate(seed, days, omega, alpha, beta, asymmetry, shift, mu, nu=None):
    state = seed * 1_000_003

    def uniform():
        nonlocal state
        state = state * 48_271 % 2_147_483_647
        return state / 2_147_483_647

    def normal():
        return np.sqrt(-2 * np.log(uniform())) * np.cos(2 * np.pi * uniform())

    h, returns = 1.0, []
    for _ in range(days):
        z = normal()
        if nu:
            z *= np.sqrt((nu - 2) / sum(normal() ** 2 for _ in range(nu)))
        e = np.sqrt(h) * z
        returns.append(mu + e)
        h = omega + (alpha + asymmetry * (e < 0)) * (e + shift) ** 2 + beta * h
    return np.array(returns)


def fit_with_arch(returns, model, distribution):
    dist = "t" if distribution == "student-t" else "normal"
    peer = arch.arch_model(returns, mean="Zero", o=int(model == "gjr"), dist=dist, rescale=False)
    fit = peer.fit(disp="off", backcast=np.mean(returns**2), tol=1e-9, options=dict(maxiter=1000))
    assert fit.convergence_flag == 0
    p = fit.params
    return dict(
        omega=p["omega"], alpha=p["alpha[1]"], beta=p["beta[1]"], asymmetry=p.get("gamma[1]", 0),
        shift=0, mu=0, nu=p.get("nu"), logLikelihood=fit.loglikelihood,
    )


def log_likelihood(returns, omega, alpha, beta, asymmetry=0, shift=0, mu=0, nu=None):
    e = returns - mu
    before = np.mean(e**2)
    first = omega + alpha * (before + shift**2) + (asymmetry / 2 + beta) * before
    news = omega + (alpha + asymmetry * (e < 0)) * (e + shift) ** 2
    h = signal.lfilter([1], [1, -beta], np.r_[first, news[:-1]])
    if nu is None:
        return stats.norm.logpdf(e, scale=np.sqrt(h)).sum()
    return stats.t.logpdf(e, nu, scale=np.sqrt(h * (nu - 2) / nu)).sum()


def fit_agarch_with_scipy(returns, distribution, mean):
    free = dict(omega=(0.05, 1e-8, 10), alpha=(0.1, 0, 1), beta=(0.85, 0, 1), shift=(0, -10, 10))
    if mean == "constant":
        free["mu"] = (0, -10, 10)
    if distribution == "student-t":
        free["nu"] = (8, 2.05, 500)
    fit = optimize.minimize(
        lambda x: -log_likelihood(returns, **dict(zip(free, x))) / len(returns),
        [start for start, _, _ in free.values()],
        method="SLSQP",
        bounds=[(low, high) for _, low, high in free.values()],
        constraints=dict(type="ineq", fun=lambda x: 1 - x[1] - x[2]),
        options=dict(ftol=1e-14, maxiter=1000),
    )
    assert fit.success
    found = dict(asymmetry=0, mu=0, nu=None) | dict(zip(free, fit.x))
    return found | dict(logLikelihood=log_likelihood(returns, **found))


if __name__ == "__main__":
    cases = []
    for name, model, distribution, mean, changes in CASES:
        process = BASE | changes
        returns = simulate(**process)
        if model == "agarch":
            peer, fit = f"scipy {scipy.__version__}", fit_agarch_with_scipy(returns, distribution, mean)
        else:
            peer, fit = f"arch {arch.__version__}", fit_with_arch(returns, model, distribution)
        spec = dict(model=model, distribution=distribution, mean=mean)
        cases.append(dict(name=name, spec=spec, process=process, peer=peer, fit=fit))
    Path(__file__).with_name("peer-fits.json").write_text(json.dumps(cases) + "\n")
