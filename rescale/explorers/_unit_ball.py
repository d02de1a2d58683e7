"""The explorer of Conjecture 7.3."""

import math
from typing import Any, ClassVar

import traitlets

from rescale.experiments import BallRun, unit_ball
from rescale.explorers import _traits
from rescale.explorers._base import Explorer, Presets


class UnitBall(Explorer):
    """The iteration of Conjecture 7.3 in the plane, from a g and an H that you drag.

    Args:
        g: The first vector. It is scaled to length one.
        H: The first matrix, with eigenvalues from 1e-6 to 1e6.
        max_iter: The number of updates to show, up to 200. The iteration is chaotic: after some
            thirty, rounding can part the run on show from `run`.
        preset: "tilted", "needle", "on-an-axis" or "round".

    >>> explorer = UnitBall(g=(1, 0), H=[[1, 0], [0, 1]], max_iter=3)
    >>> explorer.run.lengths
    array([1.   , 0.5  , 0.25 , 0.125])
    """

    _scene = "unit-ball"
    _presets: ClassVar[Presets] = {
        "tilted": {"g": (0.6, 0.8), "H": ((2.0, 0.4), (0.4, 0.4))},
        "needle": {"g": (0.6, 0.8), "H": ((2.25, 0.0), (0.0, 0.01))},
        "on-an-axis": {"g": (1.0, 0.0), "H": ((0.25, 0.0), (0.0, 0.5))},
        "round": {"g": (1.0, 0.0), "H": ((0.25, 0.0), (0.0, 0.25))},
    }

    g = _traits.point(_presets["tilted"]["g"], 0, math.inf)
    # A drag turns H, and rounding may then carry an eigenvalue just past its limit.
    H = _traits.positive_definite(_presets["tilted"]["H"], slack=1e-3)
    max_iter = _traits.count(25, most=200)

    @property
    def run(self) -> BallRun:
        """The run on show, computed in Python."""
        return unit_ball(self.g, self.H, self.max_iter)

    @traitlets.validate("g")
    def _check_g(self, proposal: Any) -> Any:
        if not any(proposal.value):
            raise ValueError("g is zero; give a direction")
        return proposal.value
