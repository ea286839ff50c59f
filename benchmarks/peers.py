"""SciPy's and NumPy's side of compare.py: one JSON line for each job, with the median of three runs, or of as many as fill a second."""
import json
import statistics
import sys
import time

import numpy as np
from scipy import special, stats


def report(name, job, finish=float, runs=3):
    seconds = []
    while len(seconds) < runs or sum(seconds) < 1:
        start = time.perf_counter()
        answer = job()
        seconds.append(time.perf_counter() - start)
    print(json.dumps({"name": name, "seconds": statistics.median(seconds), "answer": float(finish(answer))}), flush=True)


def read(name):
    return np.fromfile(f"{sys.argv[1]}/{name}.f64")


def total(cells=65536, step=0.25):
    """The usual recipe: round the claim to the grid, tilt, and pass its FFT through the PGF."""
    k = np.arange(cells)
    claim = np.diff(special.ndtr(np.log((k + 0.5) * step) / 2), prepend=0)
    tilt = np.exp(-18 * k / cells)
    masses = np.fft.irfft(np.exp(100 * (np.fft.rfft(claim * tilt) - 1)), cells) / tilt
    return step * np.argmax(np.cumsum(masses) >= 0.999)


def log_densities(x, log_masses, shape, rate):
    """Sixty terms of the series for every point at once, in blocks that fit the cache."""
    a = shape * np.arange(1, len(log_masses) + 1)
    constant = log_masses - special.gammaln(a)
    return sum((special.logsumexp(constant + np.outer(np.log(rate * part), a), axis=1) - rate * part - np.log(part)).sum()
               for part in np.array_split(x, 500))


laws = {"weibull": stats.weibull_min, "gamma": stats.gamma, "inverse-gamma": stats.invgamma, "lognormal": stats.lognorm}
for size in ["soa", "soa10"]:
    claims = read(size)
    for family, law in laws.items():
        report(f"{family} {size}", lambda: law.fit(claims, floc=0), lambda fit: law.logpdf(claims, *fit).sum())

report("total", total, runs=21)
counts = np.arange(61)
terms = counts * np.log(1.2) - 0.5 * special.gammaln(counts + 1)
ztp, cmp = stats.poisson.logpmf(counts[1:], 2.7884) - np.log(-np.expm1(-2.7884)), (terms - special.logsumexp(terms))[1:]
for name, arguments in {"ztp-exp": (ztp, 1, 0.0901), "ccmpg": (cmp, 2, 2)}.items():
    points = read(name)
    report(name, lambda: log_densities(points, *arguments))
