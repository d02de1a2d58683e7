"""The explorer of a set beside the contours of its function."""

from typing import ClassVar

from rescale.explorers import _traits
from rescale.explorers._base import Presets
from rescale.explorers._sets import SetExplorer
from rescale.sets import Polytope
from rescale.updates import SHOR_FACTOR


class Duality(SetExplorer):
    """A set Q beside the contours of f(x) = max qᵀx over Q, as Shor's W squeezes the set.

    Args:
        set: A 2-D polytope or ellipsoid, or a list of up to 200 points. Dragging changes it.
        angle: The direction e of the squeeze, in degrees from 0 to 360.
        factor: The constant in Shor's W, from 1.1 to 4.
        preset: "narrow-valley" (zero is in the set) or "thin-wedge" (it is not).

    >>> explorer = Duality(preset="thin-wedge")
    >>> explorer.angle = 90
    >>> explorer.set.points.shape, explorer.preset
    ((3, 2), None)
    """

    _scene = "duality"
    _presets: ClassVar[Presets] = {
        "narrow-valley": {"set": Polytope([[4, 0], [0, 2], [-4, 0], [0, -2]]), "angle": 0.0},
        "thin-wedge": {"set": Polytope([[4, 0.6], [-0.5, 3], [-4, 0.6]]), "angle": 0.0},
    }

    angle = _traits.number(0.0, 0, 360)
    factor = _traits.number(SHOR_FACTOR, 1.1, 4)
