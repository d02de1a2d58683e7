"""Calls to solve the standard problems, and the cost of long runs."""

from functools import partial

import numpy as np
import scipy.optimize
from _measure import peak_megabytes, table, timed

from rescale import minimize, problems

METHODS = ["bfgs", "shor", "linesearch-free-bfgs", "subgradient"]
BUDGET = 10_000
# scipy's own stopping tests are switched off, so that it goes as far as it can.
SCIPY = {
    "BFGS": {"gtol": 0, "maxiter": BUDGET},
    "L-BFGS-B": {"gtol": 0, "ftol": 0, "maxiter": BUDGET, "maxfun": BUDGET},
}


def scipy_values(problem, method, options):
    values = []

    def fun(x):
        value, g = problem.fun(x)
        values.append(value)
        return value, g

    with np.errstate(all="ignore"):
        scipy.optimize.minimize(fun, problem.x0, jac=True, method=method, options=options)
    return np.array(values[:BUDGET])


def calls_to_gap(problem, values):
    gaps = (values - problem.minimum) / max(1, abs(problem.minimum))
    return f"{np.argmax(gaps <= 1e-6) + 1:,}" if gaps.min() <= 1e-6 else f"({gaps.min():.0e})"


def cost(run):
    seconds, result = timed(run)
    return [f"{result.nfev:,}", f"{seconds:.2f}", f"{peak_megabytes(run):.1f}"]


def report() -> str:
    calls = []
    for problem in problems.standard().values():
        runs = [minimize(problem.fun, problem.x0, method).history.f for method in METHODS]
        runs += [scipy_values(problem, *choice) for choice in SCIPY.items()]
        calls.append(
            [problem.name, str(len(problem.x0)), *(calls_to_gap(problem, f) for f in runs)]
        )

    weights = np.logspace(0, 3, 200)

    def long_valley(x):
        return weights @ np.abs(x), weights * np.sign(x)

    costs = [
        [method, *cost(partial(minimize, long_valley, np.sqrt(weights), method, steps, tol=1e-300))]
        for method in METHODS
        for steps in (1_000, 10_000)
    ]
    return f"""## Minimizers on the standard problems

Calls of the function until the gap is at most 1e-6 max(1, |minimum|), within {BUDGET:,} calls.
A run that never gets there shows its best relative gap in brackets. Our methods have their default
settings; scipy's have their tolerances at zero, so that they go as far as they can.

{table(["problem", "n", *METHODS, *(f"scipy {name}" for name in SCIPY)], calls)}

## The cost of a long minimization

Processor time and peak memory (by `tracemalloc`, in a second run) on a weighted 1-norm in 200
dimensions, with `tol=1e-300` so that the optimality test runs but does not end the run.

{table(["method", "calls", "seconds", "MB"], costs)}
"""
