"""The explorer of steepest descent in a metric."""

import math
from typing import Any, ClassVar

from rescale.explorers import _traits
from rescale.explorers._base import Explorer, Presets

LONGEST_AXIS = 4

_VALLEY = {"function": "quadratic", "start": (-3.7, -1.45), "axis": (0.0, 1.0), "newton": False}
_EGG = {"function": "exponential", "start": (-3.4, -0.4), "axis": (0.0, 1.0), "newton": False}


class Metric(Explorer):
    """Steepest descent in a metric that you shape, each step to the lowest point of its line.

    Args:
        function: "quadratic" or "exponential" (a sum of three). Each has its minimum 0 at zero.
        start: The first point, with entries from -8 to 8.
        axis: One semi-axis of the metric's ellipse, from 1/4 to 4 long. The area is always π.
        newton: Take the ellipse's shape from the Hessian at each point instead.
        preset: "valley", "egg" or "newton".

    >>> Metric(preset="newton").function
    'exponential'
    """

    _scene = "metric"
    _presets: ClassVar[Presets] = {
        "valley": _VALLEY,
        "egg": _EGG,
        "newton": _EGG | {"newton": True},
    }

    function = _traits.choice("quadratic", "exponential")
    start = _traits.point((-3.7, -1.45), _traits.SMOOTH_MIN_SIZE, 8)
    axis = _traits.State((0.0, 1.0), lambda value, name: _as_axis(value, name))
    newton = _traits.flag(False)


def _as_axis(value: Any, name: str) -> tuple[float, ...]:
    axis = _traits.as_point(value, name)
    if not 1 / LONGEST_AXIS <= (length := math.hypot(*axis)) <= LONGEST_AXIS:
        raise ValueError(
            f"{name} must be from 1/{LONGEST_AXIS} to {LONGEST_AXIS} long, not {length:g}"
        )
    return axis
