"""`certify` against linprog, and how time and memory grow with the job."""

from functools import partial

import numpy as np
from _measure import peak_megabytes, table, timed
from scipy.optimize import linprog

from rescale import Polytope, examples, separate
from rescale.certificates import certify

SIDES = ("inside", "outside")


def cloud(m, side):
    points = np.random.default_rng(0).standard_normal((m, 20))
    if side == "outside":
        u = np.ones(20) / np.sqrt(20)
        points += (0.01 - (points @ u).min()) * u
    return points


def by_linprog(points):
    m, n = points.shape
    program = linprog(np.zeros(m), A_eq=np.vstack([points.T, np.ones(m)]), b_eq=np.eye(n + 1)[n])
    return {0: "inside", 2: "outside"}.get(program.status, "failed")


def against_linprog(side):
    points = cloud(10**5, side)
    ours, answer = timed(partial(certify, points), 3)
    theirs, verdict = timed(partial(by_linprog, points))
    verdicts = f"{SIDES[not answer.contains_zero]}, {verdict}"
    return [side, f"{ours:.3f}", f"{theirs:.2f}", f"{theirs / ours:.0f}", verdicts]


def cost(job):
    return f"{timed(job, 2)[0]:.3f} s, {peak_megabytes(job):.1f} MB"


def by_points(m):
    inside, outside = (Polytope(cloud(m, side)) for side in SIDES)
    jobs = [partial(certify, inside), partial(certify, outside)]
    return [f"{m:,}", *map(cost, [*jobs, partial(separate, inside, max_iter=100)])]


def by_steps(steps):
    job = partial(separate, examples.cycling_ellipse(), start=[-1, 0], max_iter=steps)
    run = job()
    reading = timed(lambda: sum(step.exponent for step in reversed(run.steps)))[0]
    return [f"{run.iterations:,}", cost(job), f"{reading:.3f} s"]


def report():
    versus = ["zero is", "`certify` (s)", "`linprog` (s)", "times faster", "their answers"]
    points = ["points", "`certify`, inside", "`certify`, outside", "`separate`, 100 Shor updates"]
    steps = ["updates", "`separate`", "rebuilding every step, last to first"]
    return f"""## Certifying and separating

The set is 100,000 Gaussian points in R²⁰, either as drawn or shifted until zero is outside.
`scipy.optimize.linprog` (HiGHS, default settings) is asked for convex weights that give zero.

{table(versus, map(against_linprog, SIDES))}

Time and peak memory grow in proportion to the number of points. Memory is what `tracemalloc` sees
beyond the set itself, which takes 160 bytes a point.

{table(points, map(by_points, [10**4, 10**5, 10**6]))}

They grow in proportion to the number of updates too. This is Shor's method on the cycling ellipse.

{table(steps, map(by_steps, [10**3, 10**4]))}
"""
