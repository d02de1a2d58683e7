"""Many runs at once against one run at a time, and Figure 8 at full size."""

from functools import partial

import numpy as np
from _measure import table, timed

from rescale import examples, separate
from rescale.experiments import (
    separate_many,
    unit_ball_counts,
    unit_ball_lengths,
    unit_ball_starts,
)


def plain_loop(gs, Hs, steps):
    """Conjecture 7.3 as it is printed."""
    lengths, identity = np.empty((len(gs), steps + 1)), np.eye(gs.shape[1])
    for i, (g, H) in enumerate(zip(gs, Hs, strict=True)):
        for k in range(steps + 1):
            s = -H @ g
            lengths[i, k] = size = np.linalg.norm(s)
            g_plus = s / size
            y = g_plus - g
            sy = s @ y
            V = identity - np.outer(s, y) / sy
            g, H = g_plus, V @ H @ V.T + np.outer(s, s) / sy
    return lengths


def compared(name, slow, fast, agreement):
    return [name, f"{slow:.2f}", f"{fast:.3f}", f"{slow / fast:.0f}", agreement]


def figure_7():
    g, H = unit_ball_starts(5, 1000, seed=0)
    slow, expected = timed(partial(plain_loop, g, H, 100), 3)
    fast, lengths = timed(partial(unit_ball_lengths, g, H, 100), 9)
    agreement = (
        f"‖s‖ within {np.abs(lengths / expected - 1)[:, :21].max():.0e} of itself to step 20; "
        f"median at step 100, {np.median(expected[:, -1]):.1e} and {np.median(lengths[:, -1]):.1e}"
    )
    return compared("Figure 7: 1,000 runs of 100 steps in R⁵", slow, fast, agreement)


def figure_4():
    sets = [examples.random_ellipsoid(0.01, seed=i) for i in range(400)]
    slow, expected = timed(lambda: [separate(Q).iterations for Q in sets])
    fast, counts = timed(partial(separate_many, sets), 3)
    agreement = f"{np.sum(counts.iterations == expected)} counts equal"
    return compared("Shor on 400 ellipsoids in R⁵, d = 0.01", slow, fast, agreement)


def figure_8():
    rows, total = [], 0
    for n in 2 ** np.arange(1, 8):
        seconds, counts = timed(partial(unit_ball_counts, *unit_ball_starts(n, 200, seed=0)))
        mean, unfinished = counts.iterations.mean(), np.sum(~counts.finished)
        rows.append([n, f"{mean:,.0f}", unfinished, f"{seconds:.2f}"])
        total += seconds
    return [*rows, ["all", "", "", f"{total:.2f}"]]


def report():
    header = ["experiment", "one at a time (s)", "all at once (s)", "times faster", "agreement"]
    return f"""## Many runs at once

The same starts are run one at a time, by a plain numpy loop or by `separate`, and all at once by
`rescale.experiments`. The unit-ball iteration is chaotic: rounding parts two copies of a run after
some thirty steps, so from then on only their statistics can agree.

{table(header, [figure_7(), figure_4()])}

Figure 8 makes 200 runs in each dimension n, each until ‖s‖ has shrunk by 10⁻⁸.

{table(["n", "mean updates", "unfinished runs", "time (s)"], figure_8())}
"""
