"""The paper's separation methods, each as a state that can be tested and updated.

The paper overwrites the set by W Q at each step. Here the set stays as it is and V, the product of
the W's, is kept instead: h = V g and p = V g₊ for points g and g₊ of the original set. Rounding
can then spoil V, but never the set.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from rescale import updates
from rescale._checks import Array, as_square
from rescale._floats import EPS, LEEWAY, exponent, near_one, unit
from rescale.sets import is_singular

Rule = Callable[..., Array]


class PrecisionExhausted(Exception):
    """Rounding errors have grown as large as the quantities that the method needs."""


class RuleError(ValueError):
    """A reader's rule failed. `run` holds the steps up to the failure."""

    run: Any


class Rescaling:
    """Algorithms 2.2 to 2.4 and 8.1 to 8.3. The true map is V times 2^`exponent`."""

    def __init__(self, V: Array, rule: Rule) -> None:
        self.V, self.rule, self.exponent = V, rule, 0

    def direction(self, g: Array) -> Array:
        """Vᵀh, the candidate normal in the original space."""
        return near_one(self.V.T @ near_one(self.V @ near_one(g)))

    def pair(self, g: Array, g_plus: Array) -> Array:
        """h and p, times a common power of two if they are very large or very small."""
        g, g_plus = _in_range(np.array([g, g_plus]))[0]
        return _in_range(np.array([self.V @ g, self.V @ g_plus]))[0]

    def cosine(self, g: Array, g_plus: Array) -> float:
        h, p = unit(np.array([self.V @ near_one(g), self.V @ near_one(g_plus)]))
        return 0.0 if math.isnan(cosine := h @ p) else cosine

    def W(self, h: Array, p: Array) -> Array:
        return self.rule(h, p)

    def update(self, g: Array, g_plus: Array) -> None:
        h, p = self.pair(g, g_plus)
        g = near_one(g)
        _require((np.abs(self.V @ g) > 8 * EPS * np.abs(self.V) @ np.abs(g)).any())
        _require(near_one(h) @ (h - p) > 0)
        self._keep(self._apply(h, p))

    def _apply(self, h: Array, p: Array) -> Array:
        return self.rule(h, p, V=self.V)

    def _keep(self, V: Array) -> None:
        _require(np.isfinite(V).all() and V.any())
        self.V, k = _in_range(V)
        self.exponent += k


class OwnRule(Rescaling):
    """A reader's rule. Its answers are kept, since a second call might answer differently."""

    def __init__(self, V: Array, rule: Rule) -> None:
        super().__init__(V, rule)
        self.k = 0
        self.answers: list[Array] = []

    def W(self, h: Array, p: Array) -> Array:
        if self.k == len(self.answers):
            self.answers.append(self._ask(h, p))
        return self.answers[self.k].copy()

    def _apply(self, h: Array, p: Array) -> Array:
        W, k = _in_range(self.W(h, p))
        self.k += 1
        self.exponent += k
        return W @ self.V

    def _ask(self, h: Array, p: Array) -> Array:
        where = f"at step {self.k}, the rule"
        try:
            answer = self.rule(h.copy(), p.copy())
        except Exception as error:
            raise RuleError(f"{where} raised {type(error).__name__}: {error}") from error
        if answer is None:
            raise RuleError(f"{where} returned None; end it with `return W`")
        try:
            W = as_square(answer, f"{where}'s W", len(h))
        except (TypeError, ValueError) as error:
            raise RuleError(str(error)) from None
        if is_singular(W):
            raise RuleError(f"{where} returned a singular W; it must not flatten the set")
        return W


class InverseHessian(Rescaling):
    """Algorithms 6.2 and 6.3. H alone decides each step; its factor V is kept to show h and p."""

    def __init__(self, H: Array) -> None:
        super().__init__(np.linalg.cholesky(H).T.astype(float), updates.cholesky_bfgs)
        self.H = near_one(H)  # A positive multiple of H takes the same steps.

    def direction(self, g: Array) -> Array:
        """-s = H g."""
        return near_one(self.H @ near_one(g))

    def update(self, g: Array, g_plus: Array) -> None:
        _require_definite(self.H, g)
        _require(np.isfinite(self.W(*self.pair(g, g_plus))).all())
        g, g_plus = near_one(np.array([g, g_plus]))
        s, y = -self.H @ g, g_plus - g
        _require(near_one(s) @ y > 0)
        H = updates.bfgs(self.H, s, y)
        _require(np.isfinite(H).all())
        self._keep(updates.bfgs_factor(self.V, s, y, g))
        self.H = near_one(H)


class Cutting:
    """Algorithm 6.4: the ellipsoid with centre x and matrix H holds every unit separator."""

    def __init__(self, n: int) -> None:
        self.x, self.H = np.zeros(n), np.eye(n)

    @property
    def outside_ball(self) -> bool:
        return bool(self.x @ self.x > 1)

    def update(self, g: Array) -> None:
        _require_definite(self.H, g)
        x, H = updates.ellipsoid(self.x, self.H, g)
        _require(np.isfinite(H).all() and np.isfinite(x).all() and (x != self.x).any())
        self.x, self.H = x, H


def _require_definite(H: Array, g: Array) -> None:
    g = near_one(g)
    _require(g @ H @ g > EPS * np.abs(g) @ np.abs(H) @ np.abs(g))


def _in_range(x: Array) -> tuple[Array, int]:
    """x / 2^k and k, where k is zero unless x is very large or very small."""
    k = exponent(x)
    return (np.ldexp(x, -k), k) if abs(k) > LEEWAY else (x, 0)


def _require(condition: Any) -> None:
    if not condition:
        raise PrecisionExhausted
