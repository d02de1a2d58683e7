"""The race of the four minimizers."""

from scipy.optimize import OptimizeResult

from rescale._steppers import METHODS
from rescale.explorers import _traits
from rescale.explorers._valley import MAX_CALLS, LandscapeExplorer
from rescale.minimizers import minimize


class MinimizerRace(LandscapeExplorer):
    """The four methods of `minimize` racing from one start to within 1e-6 of the minimum.

    Args:
        fun: A 2-D `Quadratic`, or a `MaxOfQuadratics` of up to 12 pieces, all strictly convex.
        start: The first point. Dragging changes it.
        max_iter: The most calls that a method may make after the one at the start, up to 1,000.
        zoom: Whether the view closes in on the minimizer as the race goes on.
        preset: "kinked-valley", "curved-valley", "three-kinks" or "smooth-valley".

    >>> race = MinimizerRace(preset="kinked-valley")
    >>> [method for method, run in race.runs.items() if run.fun < 1e-6]
    ['linesearch-free-bfgs', 'bfgs', 'shor']
    """

    _scene = "minimizer-race"

    max_iter = _traits.count(200, least=1, most=MAX_CALLS)
    zoom = _traits.flag(False)

    @property
    def runs(self) -> dict[str, OptimizeResult]:
        """Each method's run, computed in Python. The figure shows each as far as the finish."""
        return {
            method: minimize(self.fun, self.start, method, self.max_iter + 1, tol=0)
            for method in METHODS
        }
