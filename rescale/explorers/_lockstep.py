"""The explorer of H = TᵀT."""

from typing import ClassVar

from rescale.explorers import _traits
from rescale.explorers._base import Presets
from rescale.explorers._sets import SETS, SetRunExplorer
from rescale.runs import Run
from rescale.separation import separate
from rescale.sets import Polytope


class Lockstep(SetRunExplorer):
    """One BFGS run seen twice: as a changing matrix H, and as a changing set.

    Args:
        set: A 2-D polytope or ellipsoid, or a list of up to 200 points.
        start: As for `separate`.
        max_iter: The most updates to make, up to 200.
        preset: "flat-roof", "thin-ellipse" or "zero-inside".

    >>> Lockstep([[1, 1], [-3, 1]]).run
    <bfgs: separated after 1 update>
    """

    _scene = "lockstep"
    _presets: ClassVar[Presets] = {
        "flat-roof": {"set": Polytope([[5, 1.4], [1.5, 2.2], [-2.5, 1.6], [-5, -0.3]]), "start": 0},
        "thin-ellipse": SETS["thin-ellipse"],
        "zero-inside": SETS["zero-inside"],
    }

    max_iter = _traits.count(30, most=200)

    @property
    def run(self) -> Run:
        """The run on show, computed in Python."""
        return separate(self.set, "bfgs", self.start, self.max_iter)
