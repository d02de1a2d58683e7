"""The explorer of sym(C) and Proposition 7.2."""

from typing import ClassVar

from rescale.explorers import _traits
from rescale.explorers._base import Presets
from rescale.explorers._sets import SetRunExplorer
from rescale.runs import Run
from rescale.separation import separate
from rescale.sets import Ellipsoid, Polytope

_TRIANGLE = Polytope([[4.0, -1.0], [-0.5, 3.5], [-3.5, -2.5]])
_PARALLELOGRAM = Polytope([[4.0, 2.0], [-2, 2.5], [-4.0, -2.0], [2, -2.5]])


class Symmetry(SetRunExplorer):
    """The largest reflected copy of a set that fits inside it, and the fall of det H.

    Args:
        set: A 2-D polytope or ellipsoid, or a list of up to 200 points.
        zero: Where zero is in the picture. The set C under study is `set` minus this point.
        start: As for `separate`.
        max_iter: The number of updates to show, up to 50.
        preset: "triangle", "near-an-edge", "parallelogram" or "ellipse".

    >>> explorer = Symmetry([[2, 0], [0, 2], [-2, -2]], max_iter=5)
    >>> explorer.run.status
    'undecided'
    >>> explorer.zero = (3, 3)
    >>> explorer.run.status
    'separated'
    """

    _scene = "symmetry"
    _presets: ClassVar[Presets] = {
        "triangle": {"set": _TRIANGLE, "start": 0, "zero": (0.6, 0.3)},
        "near-an-edge": {"set": _TRIANGLE, "start": 0, "zero": (0.4, -1.15)},
        "parallelogram": {"set": _PARALLELOGRAM, "start": 0, "zero": (1.2, 0.4)},
        "ellipse": {
            "set": Ellipsoid([[4, -0.5], [1.0, 2.0]], [0, 0]),
            "start": (0.6, 0.8),
            "zero": (1.2, -0.2),
        },
    }

    zero = _traits.point((0.0, 0.0), least=0)
    max_iter = _traits.count(12, most=50)

    @property
    def run(self) -> Run:
        """The run of Algorithm 6.2 on C, computed in Python."""
        return separate(self._C, "bfgs", self.start, self.max_iter)

    @property
    def _C(self) -> Polytope | Ellipsoid:
        if isinstance(self.set, Polytope):
            return Polytope(self.set.points - self.zero)
        return Ellipsoid(self.set.A, self.set.center - self.zero)
