"""What the explorers of smooth functions share. The twin of js/maths/smooth.js."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from rescale._checks import Array, as_positive_definite
from rescale.explorers import _traits

ROUNDING = 0.2
MAX_STEPS = 100


class Curve(NamedTuple):
    """A strictly convex function of one variable."""

    value: Callable[[Array], Array]
    slope: Callable[[Array], Array]
    curvature: Callable[[Array], Array]


CURVES = {
    "rounded-kink": Curve(
        lambda u: np.hypot(u, ROUNDING) + u / 2,
        lambda u: u / np.hypot(u, ROUNDING) + 1 / 2,
        lambda u: ROUNDING**2 / np.hypot(u, ROUNDING) ** 3,
    ),
    "exponential": Curve(lambda u: np.expm1(u) - u, np.expm1, np.exp),
    "parabola": Curve(lambda u: u * u / 2, lambda u: u, np.ones_like),
}


@dataclass(frozen=True)
class Bowl:
    """The sum of curve(aᵀx) over some rows a."""

    curve: Curve
    rows: Array

    def __call__(self, x: Array) -> tuple[float, Array]:
        u = self.rows @ x
        return float(self.curve.value(u).sum()), self.curve.slope(u) @ self.rows

    def hessian(self, x: Array) -> Array:
        return self.rows.T * self.curve.curvature(self.rows @ x) @ self.rows


BOWLS = {
    "quadratic": Bowl(CURVES["parabola"], np.array([[0.4, 0.2], [-0.7, 1.4]])),
    "exponential": Bowl(
        CURVES["exponential"], np.array([[-0.25, 1.2], [0.8, -0.95], [-0.35, -0.15]])
    ),
}


def point_within(default: tuple[float, float], farthest: float) -> _traits.State:
    """A point whose entries are small enough to draw."""

    def check(value: Any, name: str) -> tuple[float, ...]:
        point = _traits.as_point(value, name)
        size = max(map(abs, point))
        if size > farthest or 0 < size < 1e-50:
            raise ValueError(f"{name} has size {size:g}; scale it to between 1e-50 and {farthest}")
        return point

    return _traits.State(default, check)


def moderate_matrix(default: Any) -> _traits.State:
    """A positive definite matrix whose ellipse is neither too large nor too thin to draw."""

    def check(value: Any, name: str) -> Any:
        matrix = as_positive_definite(value, name, 2)
        least, most = np.linalg.eigvalsh(matrix)
        if not 1e-6 <= least <= most <= 1e6 or most > 1e4 * least:
            raise ValueError(
                f"{name} has eigenvalues {least:g} and {most:g}; to be drawn they must lie "
                "from 1e-6 to 1e6, and within a factor of 10,000 of each other"
            )
        return tuple(map(tuple, matrix.tolist()))

    return _traits.State(default, check)
