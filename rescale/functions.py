"""Convex functions that know their subgradients.

For each, `f(x)` is the pair (value, subgradient), and `f.subgradient(x, s)` is the subgradient z
at x with the greatest zᵀs, as in (5.2) and (5.4). Pieces that agree to rounding count as tied.
Your own `x -> (value, subgradient)` works wherever these do.
"""

import math
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rescale._checks import Array, as_count, as_generator, as_number, as_square, as_vector
from rescale._floats import EPS, near_one, unit
from rescale.sets import ConvexSet, Polytope, as_set, lowest_point

__all__ = [
    "MaxOfQuadratics",
    "Norm",
    "Quadratic",
    "Support",
    "random_max_of_quadratics",
    "subgradient",
]

Function = Callable[[Array], tuple[Any, Any]]

TIE = 8 * EPS


class Quadratic:
    """½ xᵀA x + bᵀx + c, for a positive semidefinite A. Only A's symmetric part matters.

    >>> Quadratic([[2, 0], [0, 4]], b=[1, 0])([1, 1])
    (4.0, array([3., 4.]))
    """

    def __init__(self, A: ArrayLike, b: ArrayLike | None = None, c: float = 0.0) -> None:
        A = as_square(A, "A")
        self.A, self.c = A / 2 + A.T / 2, as_number(c, "c")
        self.b = np.zeros(len(A)) if b is None else as_vector(b, "b", len(A))
        if np.linalg.eigvalsh(near_one(self.A))[0] < -TIE * len(A):
            raise ValueError("A has a negative eigenvalue; give a positive semidefinite matrix")

    def __call__(self, x: ArrayLike) -> tuple[float, Array]:
        x = as_vector(x, "x", len(self.b))
        Ax = self.A @ x
        return float((Ax / 2 + self.b) @ x + self.c), Ax + self.b

    def subgradient(self, x: ArrayLike, s: ArrayLike) -> Array:
        """The gradient, which is the only subgradient."""
        return self(x)[1]


class MaxOfQuadratics:
    """The greatest of several `Quadratic` pieces. A piece with A = 0 is a plane.

    >>> f = MaxOfQuadratics([Quadratic(2, b=1), Quadratic(2, b=-3)])
    >>> f(0), f.subgradient(0, s=-1)
    ((0.0, array([1.])), array([-3.]))
    """

    def __init__(self, pieces: Iterable[Quadratic]) -> None:
        self.pieces = tuple(pieces) if isinstance(pieces, Iterable) else (pieces,)
        if not all(isinstance(piece, Quadratic) for piece in self.pieces):
            raise TypeError("pieces must be a list of Quadratic(A, b, c) objects")
        if len({len(piece.b) for piece in self.pieces}) != 1:
            raise ValueError("pieces must be one or more quadratics of the same dimension")
        self._A, self._b, self._c = (np.array([getattr(q, k) for q in self.pieces]) for k in "Abc")

    def __call__(self, x: ArrayLike) -> tuple[float, Array]:
        values, gradients = self._each(as_vector(x, "x", self._b.shape[1]))
        return float(values.max()), gradients[values.argmax()]

    def subgradient(self, x: ArrayLike, s: ArrayLike) -> Array:
        """Of the gradients z of the pieces that are greatest at x, one with the greatest zᵀs."""
        x = as_vector(x, "x", self._b.shape[1])
        sizes = (np.abs(self._A) @ np.abs(x) + np.abs(self._b)) @ np.abs(x) + np.abs(self._c)
        return _steepest_tied(*self._each(x), sizes, s)

    def minimum(self) -> tuple[float, Array]:
        """The least value, correct to rounding, and the point that has it.

        The pieces must be strictly convex. No minimizer of this book is used: any weighted mean
        of the pieces is a quadratic below f, and the best weights make its minimum touch f.

        >>> MaxOfQuadratics([Quadratic(2, b=2), Quadratic(2, c=-5)]).minimum()
        (-1.0, array([-1.]))
        """
        if np.linalg.eigvalsh(self._A).min() <= 0:
            raise ValueError("minimum needs strictly convex pieces; make each A positive definite")
        m = len(self.pieces)

        def lowest(w: Array) -> tuple[Array, Array, Array, Array]:
            A = np.tensordot(w, self._A, 1)
            x = np.linalg.solve(A, -w @ self._b)
            values, G = self._each(x)
            return x, values, G @ np.linalg.solve(A, G.T), np.abs(self._c) + np.abs(x @ A @ x)

        # Newton's method on the dual. A logarithmic barrier keeps the weights positive as it fades.
        w = np.full(m, 1 / m)
        x, values, curvature, sizes = lowest(w)
        barrier = np.ptp(values)
        for _ in range(1000):
            if values.max() - w @ values <= TIE * (w @ sizes + w @ curvature.diagonal()):
                return float(values.max()), x
            K = np.outer(w, w) * curvature / barrier + np.eye(m)
            pull = w * (values - w @ values) / barrier + 1
            step = np.linalg.solve(np.block([[K, w[:, None]], [w, 0]]), np.append(pull, 0))[:m]
            w = w * (1 + step / max(1, 2 * np.abs(step).max()))
            w /= w.sum()
            barrier /= 4 if np.abs(step).max() < 0.25 else 1
            x, values, curvature, sizes = lowest(w)
        raise ArithmeticError("the pieces are too badly scaled for the minimum to be certified")

    def _each(self, x: Array) -> tuple[Array, Array]:
        Ax = self._A @ x
        return (Ax / 2 + self._b) @ x + self._c, Ax + self._b


def random_max_of_quadratics(
    n: int = 5, pieces: int = 4, seed: int | np.random.Generator | None = None
) -> MaxOfQuadratics:
    """A function like Figure 1's. The paper gives no distribution, so this one is ours.

    Each piece has A = (M Mᵀ/n + I/10), and the entries of M, b and c are standard normal.

    >>> value, x = random_max_of_quadratics(seed=0).minimum()
    >>> x.shape
    (5,)
    """
    n, pieces = as_count(n, "n", 1, 500), as_count(pieces, "pieces", 1, 200)
    normal = as_generator(seed).standard_normal
    return MaxOfQuadratics(
        Quadratic(M @ M.T / n + np.eye(n) / 10, normal(n), normal()) for M in normal((pieces, n, n))
    )


class Support:
    """The support function of a set, or of the hull of some rows: the greatest qᵀx for q in Q.

    >>> f = Support([[1, 2], [-3, 1]])
    >>> f([1, 0]), f.subgradient([0, 0], s=[-1, 0])
    ((1.0, array([1., 2.])), array([-3.,  1.]))
    """

    def __init__(self, Q: ConvexSet | ArrayLike) -> None:
        self.Q = as_set(Q)

    def __call__(self, x: ArrayLike) -> tuple[float, Array]:
        x = as_vector(x, "x", getattr(self.Q, "dim", None))
        q = lowest_point(self.Q, -x).copy()
        return float(q @ x), q

    def subgradient(self, x: ArrayLike, s: ArrayLike) -> Array:
        """Of the points of Q that lie farthest along x, one that lies farthest along s."""
        x = near_one(as_vector(x, "x", getattr(self.Q, "dim", None)))
        if isinstance(self.Q, Polytope):
            points = self.Q.points
            return _steepest_tied(points @ x, points, np.abs(points) @ np.abs(x), s)
        return subgradient(self.__call__, x, s) if x.any() else self(as_vector(s, "s", len(x)))[1]


class Norm:
    """The p-norm, for p = 1, 2 or `math.inf`.

    >>> Norm(1)([3, 0]), Norm(1).subgradient([3, 0], s=[-1, -1])
    ((3.0, array([1., 0.])), array([ 1., -1.]))
    """

    def __init__(self, p: float = 2) -> None:
        if p not in (1, 2, math.inf):
            raise ValueError(f"p must be 1, 2 or math.inf, not {p!r}")
        self.p = p

    def __call__(self, x: ArrayLike) -> tuple[float, Array]:
        x = as_vector(x, "x")
        g = unit(x) if self.p == 2 and x.any() else np.sign(x)
        if self.p == math.inf:
            g = np.where(np.arange(len(x)) == np.abs(x).argmax(), g, 0.0)
        return float(g @ x), g

    def subgradient(self, x: ArrayLike, s: ArrayLike) -> Array:
        """The subgradient z at x with the greatest zᵀs."""
        x = as_vector(x, "x")
        s, size = as_vector(s, "s", len(x)), np.abs(x).max()
        if self.p == 2 or size == 0:
            return self(x if size else s)[1]
        if self.p == 1:
            return np.sign(np.where(np.abs(x) > TIE * size, x, s))
        return _steepest_tied(np.abs(x), np.diag(np.sign(x)), np.abs(x), s)


def subgradient(f: Function, x: ArrayLike, s: ArrayLike) -> Array:
    """The subgradient z of any function f at x with the greatest zᵀs: the choice (5.2).

    If f has no `subgradient` method, it is asked at a point just beyond x along s, which finds
    any kink within about 1e-10 max(‖x‖, ‖s‖) of x.

    >>> subgradient(lambda x: (abs(x[0]), np.sign(x)), x=[0], s=[-2])
    array([-1.])
    """
    x = as_vector(x, "x")
    s = as_vector(s, "s", len(x))
    if hasattr(f, "subgradient"):
        return as_vector(f.subgradient(x, s), "the answer of f.subgradient", len(x))
    g = evaluate(f, x)[1]
    if not s.any():
        return g
    length = np.abs(s).max()
    beyond = evaluate(f, x + s / length * min(length, 1e-10 * max(length, *np.abs(x))))[1]
    # A small change is curvature, not a kink.
    return beyond if (beyond - g) @ unit(s) > 1e-6 * np.abs(g).max() else g


def evaluate(f: Function, x: Array, name: str = "f") -> tuple[float, Array]:
    """f's answer at x, checked. Both sides get copies, so neither can spoil the other's arrays."""
    if not callable(f):
        raise TypeError(f"{name} must be a function x -> (value, subgradient), not {f!r}")
    return checked(f(x.copy()), len(x), name)


def checked(answer: Any, n: int, name: str) -> tuple[float, Array]:
    """A finite value and a finite subgradient of length n."""
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        raise TypeError(f"{name} must return the pair (value, subgradient), not {answer!r}")
    value = as_vector(answer[0], f"the value of {name}")
    if len(value) != 1:
        raise ValueError(f"the value of {name} must be one number, but has shape {value.shape}")
    return float(value[0]), as_vector(answer[1], f"the subgradient of {name}", n)


def _steepest_tied(values: Array, gradients: Array, sizes: Array, s: ArrayLike) -> Array:
    """The steepest gradient along s, among pieces that tie for the top given their terms' sizes."""
    tied = gradients[values >= values.max() - TIE * (sizes + sizes[values.argmax()])]
    return tied[np.argmax(tied @ near_one(as_vector(s, "s", tied.shape[1])))]
