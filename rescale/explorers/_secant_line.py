"""The explorer of BFGS updating in one dimension."""

from collections.abc import Callable
from typing import ClassVar

import numpy as np

from rescale._checks import Array
from rescale.descent import Descent, until_descent
from rescale.explorers import _traits
from rescale.explorers._base import Explorer, Presets

# Each gives a value and a slope. They are the twins of CURVES in js/maths/smooth.js.
_CURVES: dict[str, Callable[[Array], tuple[float, Array]]] = {
    "rounded-kink": lambda x: (np.hypot(x[0], 0.2) + x[0] / 2, x / np.hypot(x, 0.2) + 1 / 2),
    "exponential": lambda x: (np.expm1(x[0]) - x[0], np.expm1(x)),
    "parabola": lambda x: (x[0] ** 2 / 2, x),
}


class SecantLine(Explorer):
    """Algorithm 4.1 on a line: the graph of f, beside secants on the graph of its slope.

    Args:
        function: "rounded-kink" is √(x² + 0.04) + x/2, "exponential" is eˣ - 1 - x, and
            "parabola" is x²/2.
        x: The fixed point, from -3 to 1.5.
        H: The first matrix, which is a number here, from 0.01 to 100.
        preset: "rounded-kink", "exponential" or "parabola".

    >>> SecantLine(preset="parabola").run
    <descent after 1 update>
    """

    _scene = "secant-line"
    _presets: ClassVar[Presets] = {
        "rounded-kink": {"function": "rounded-kink", "x": 0.4, "H": 3.8},
        "exponential": {"function": "exponential", "x": 1.2, "H": 2.2},
        "parabola": {"function": "parabola", "x": 1.4, "H": 3.5},
    }

    function = _traits.choice(*_CURVES)
    x = _traits.number(0.4, -3, 1.5)
    H = _traits.number(3.8, 0.01, 100)

    @property
    def run(self) -> Descent:
        """The run on show, computed in Python."""
        f = _CURVES[self.function]
        return until_descent(f, [self.x], [[self.H]], max_iter=_traits.SMOOTH_STEPS)
