"""How each minimizer chooses its next point. Nothing here counts calls or tests optimality.

A method gets `call`, the first call and a factor T of the first H = TᵀT. After each iteration it
yields the current call and T. It returns only when rounding leaves it no way on.
"""

import itertools
import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from rescale import updates
from rescale._checks import Array
from rescale._floats import EPS, near_one, unit


class Call(NamedTuple):
    """The kth call of the function: a point, its value and a subgradient."""

    k: int
    x: Array
    f: float
    g: Array


Oracle = Callable[[Array], Call]
Iterates = Iterator[tuple[Call, Array]]

ARMIJO, WOLFE = 1e-4, 0.5


def linesearch_free_bfgs(call: Oracle, here: Call, T: Array) -> Iterates:
    """Section 1: always try the unit step and update H, but move only on descent."""
    while True:
        s = -T.T @ (T @ here.g)
        trial = call(here.x + s)
        y = trial.g - here.g
        if near_one(s) @ y > 0:
            T = updates.bfgs_factor(T, s, y, here.g)
        elif trial.f >= here.f:
            return  # The same step would be tried for ever.
        if trial.f < here.f:
            here = trial
        yield here, T


def bfgs(call: Oracle, here: Call, T: Array) -> Iterates:
    """BFGS with a weak Wolfe search. Where that fails, stay, and update H and g as in (5.6)."""
    first, value_at_restart = T, math.inf
    while True:
        s = -T.T @ (T @ here.g)
        t, trial = weak_wolfe(call, here, s)
        y = trial.g - here.g
        moves = np.abs(s).max() > 16 * EPS * np.abs(here.x).max()
        if moves and near_one(s) @ y > 0 > near_one(s) @ here.g:
            T = updates.bfgs_factor(T, s, y, (t or 1) * here.g)  # The step t s is -H (t g).
            here = trial if t else here._replace(g=trial.g)
        elif here.f < value_at_restart:  # H has collapsed to rounding: start it afresh.
            T, value_at_restart = first, here.f
        else:
            return
        yield here, T


def weak_wolfe(call: Oracle, here: Call, s: Array) -> tuple[float, Call]:
    """A t at which f has fallen enough and its slope has risen enough, or 0; and the last call."""
    slope = float(here.g @ s)
    low, t, high = 0.0, 1.0, math.inf
    while low < t < high:
        trial = call(here.x + t * s)
        if trial.f > here.f + ARMIJO * t * slope:
            # If the trial's tangent passes through the start, s leads up the far side of a kink.
            miss = abs(trial.f - t * (trial.g @ s) - here.f)
            if miss <= 1e-8 * t * -slope + 4 * EPS * abs(here.f):
                break
            high = t
        elif trial.g @ s < WOLFE * slope:
            low = t
        else:
            return t, trial
        t = 2 * t if high == math.inf else (low + high) / 2
    return 0.0, trial


def shor(call: Oracle, here: Call, V: Array) -> Iterates:
    """The r-algorithm (2.1). Walk on in strides t until the slope turns; t adapts to the walks."""
    t = math.hypot(*V @ here.g)
    while True:
        g, s = here.g, -V.T @ unit(V @ here.g)
        for strides in itertools.count(1):
            here = call(here.x + t * s)
            if here.g @ near_one(s) >= 0:
                break
            if strides >= 2:
                t *= 1.2 if strides < 10 else 2
        # In many dimensions t could sink below rounding before V has learnt the way on.
        if strides == 1 and t * np.abs(s).max() > 1e-12 * np.abs(here.x).max():
            t *= 0.9
        V = updates.shor(V @ g, V @ here.g, V=V)
        yield here, V


def subgradient(call: Oracle, here: Call, T: Array) -> Iterates:
    """The subgradient method: H never changes, and step k is 1/√k times as long as the first."""
    t = math.hypot(*T @ here.g)
    for k in itertools.count(1):
        here = call(here.x - t / math.sqrt(k) * (T.T @ unit(T @ here.g)))
        yield here, T


METHODS = {
    "linesearch-free-bfgs": linesearch_free_bfgs,
    "bfgs": bfgs,
    "shor": shor,
    "subgradient": subgradient,
}


def first_factor(method: str, first: Call) -> Array:
    """The paper's H = I, or the multiple of I that makes the first step one unit long."""
    identity = np.eye(len(first.x))
    if method == "linesearch-free-bfgs" or not first.g.any():
        return identity
    length = max(1.0, 1e-8 * np.abs(first.x).max())  # A unit step may be lost in rounding.
    return identity * (math.sqrt(length) / math.sqrt(math.hypot(*first.g)))
