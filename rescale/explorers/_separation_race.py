"""The explorer in which three methods race to separate one set from zero."""

from typing import ClassVar

from rescale.explorers import _traits
from rescale.explorers._base import Presets
from rescale.explorers._sets import SETS, SetRunExplorer
from rescale.runs import Run
from rescale.separation import separate
from rescale.sets import Polytope

_METHODS = ("shor", "bfgs", "ellipsoid")


class SeparationRace(SetRunExplorer):
    """Shor, BFGS and the ellipsoid method on one set, each with its ellipse of directions.

    Args:
        set: A 2-D polytope or ellipsoid, or a list of up to 200 points. Dragging changes it.
        start: As for `separate`.
        focus: "all", or the one method to show: "shor", "bfgs" or "ellipsoid".
        max_iter: The most updates for each method to make, up to 5,000.
        preset: "wide-miss", or any preset of `Dilation`.

    >>> {name: run.iterations for name, run in SeparationRace(preset="near-miss").runs.items()}
    {'shor': 7, 'bfgs': 12, 'ellipsoid': 8}
    """

    _scene = "separation-race"
    _presets: ClassVar[Presets] = {
        "wide-miss": {"set": Polytope([[3.0, 2], [-1, 3.5], [-3, -0.5]]), "start": 0},
        **SETS,
    }

    focus = _traits.choice("all", *_METHODS)
    max_iter = _traits.count(60)

    @property
    def runs(self) -> dict[str, Run]:
        """The three runs by the name of their method, computed in Python."""
        return {name: separate(self.set, name, self.start, self.max_iter) for name in _METHODS}
