"""The explorer of support functions."""

from typing import ClassVar

from rescale.explorers import _traits
from rescale.explorers._base import Presets
from rescale.explorers._sets import SetExplorer
from rescale.sets import Ellipsoid, Polytope

_SETS: dict[str, Polytope | Ellipsoid] = {
    "triangle": Polytope([[4, 1], [1, 4], [-2, 1]]),
    "square": Polytope([[1, 1], [-1, 1], [-1, -1], [1, -1]]),
    "segment": Polytope([[3, 2], [-2, 0]]),
    "ellipse": Ellipsoid([[2.4, -0.4], [0.8, 1.2]], [1, 2.4]),
}


class Support(SetExplorer):
    """A set beside its support function f(s) = max{qᵀs : q in the set}, with a direction to turn.

    Args:
        set: A 2-D polytope or ellipsoid, or a list of up to 200 points. Dragging changes it.
        angle: The direction of the unit vector s, in degrees from 0 to 360.
        preset: "triangle", "square", "segment" or "ellipse".

    >>> Support([[4, 1], [1, 4], [-2, 1]], angle=270)
    <Support explorer>
    """

    _scene = "support"
    _presets: ClassVar[Presets] = {name: {"set": C} for name, C in _SETS.items()}

    angle = _traits.number(335.0, 0, 360)
