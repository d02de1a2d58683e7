"""Eight standard convex problems with kinks.

The first seven are from Lukšan and Vlček, Test problems for nonsmooth unconstrained and linearly
constrained optimization (Technical Report 798, ICS Prague, 2000). Chained LQ is from Haarala,
Miettinen and Mäkelä (2004).
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rescale._checks import Array, as_vector
from rescale.functions import Function, MaxOfQuadratics, Quadratic, Support

__all__ = ["Problem", "standard"]


class Problem(NamedTuple):
    """A function with its customary start and its least value.

    >>> name, fun, x0, minimum = standard()["DEM"]
    >>> fun(x0)[0], minimum
    (6.0, -3.0)
    """

    name: str
    fun: Function
    x0: Array
    minimum: float


def standard() -> dict[str, Problem]:
    """The eight problems, by name.

    >>> list(standard())
    ['CB2', 'DEM', 'QL', 'Mifflin1', 'Maxquad', 'Maxq', 'Goffin', 'Chained LQ']
    """
    i = np.arange(1.0, 51.0)
    dem = _round_pieces((0, [5, 1], 0), (0, [-5, 1], 0), (1, [0, 4], 0))
    ql = _round_pieces((1, [0, 0], 0), (1, [-40, -10], 40), (1, [-10, -20], 60))
    mifflin1 = _round_pieces((0, [-1, 0], 0), (20, [-1, 0], -20))
    maxq = MaxOfQuadratics(Quadratic(2 * np.diag(e)) for e in np.eye(20))
    problems = [
        Problem("CB2", _cb2, np.array([1.0, -0.1]), 1.9522244939),
        Problem("DEM", dem, np.ones(2), -3.0),
        Problem("QL", ql, np.array([-1.0, 5.0]), 7.2),
        Problem("Mifflin1", mifflin1, np.array([0.8, 0.6]), -1.0),
        Problem("Maxquad", _maxquad(), np.ones(10), -0.8414083346),
        Problem("Maxq", maxq, np.append(i[:10], -i[10:20]), 0.0),
        Problem("Goffin", Support(50 * np.eye(50) - 1), i - 25.5, 0.0),
        Problem("Chained LQ", _chained_lq, np.full(50, -0.5), -49 * 2**0.5),
    ]
    return {problem.name: problem for problem in problems}


def _round_pieces(*pieces: tuple[float, list[float], float]) -> MaxOfQuadratics:
    """The greatest of the functions a ‖x‖² + bᵀx + c on the plane."""
    return MaxOfQuadratics(Quadratic(2 * a * np.eye(2), b, c) for a, b, c in pieces)


def _cb2(x: ArrayLike) -> tuple[float, Array]:
    u, v = as_vector(x, "x", 2)
    e = 2 * np.exp(v - u)
    values = [u**2 + v**4, (2 - u) ** 2 + (2 - v) ** 2, e]
    gradients = np.array([[2 * u, 4 * v**3], [2 * u - 4, 2 * v - 4], [-e, e]])
    return float(max(values)), gradients[np.argmax(values)]


def _maxquad() -> MaxOfQuadratics:
    i = np.arange(1, 11)
    upper = np.triu(np.exp(i[:, None] / i) * np.cos(i[:, None] * i), 1)
    pieces = []
    for k in range(1, 6):
        A = (upper + upper.T) * np.sin(k)
        A += np.diag(i / 10 * abs(np.sin(k)) + np.abs(A).sum(axis=1))
        pieces.append(Quadratic(2 * A, -np.exp(i / k) * np.sin(i * k)))
    return MaxOfQuadratics(pieces)


def _chained_lq(x: ArrayLike) -> tuple[float, Array]:
    x = as_vector(x, "x")
    u, v = x[:-1], x[1:]
    excess = np.maximum(u**2 + v**2 - 1, 0)
    g = np.zeros(len(x))
    g[:-1] += 2 * u * (excess > 0) - 1
    g[1:] += 2 * v * (excess > 0) - 1
    return float(np.sum(excess - u - v)), g
