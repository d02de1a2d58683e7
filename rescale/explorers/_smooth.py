"""What the explorers of smooth functions share."""

from typing import Any

import numpy as np

from rescale._checks import as_positive_definite
from rescale.explorers import _traits

MAX_STEPS = 100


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
