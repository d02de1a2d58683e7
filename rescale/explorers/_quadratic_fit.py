"""The explorer of unit-step BFGS on a quadratic."""

from typing import ClassVar

from scipy.optimize import OptimizeResult

from rescale._checks import Array
from rescale.descent import Descent, until_descent
from rescale.explorers import _traits
from rescale.explorers._base import Explorer, Presets
from rescale.functions import Quadratic
from rescale.minimizers import minimize

_A, _X, _H = ((1.3, -1.2), (-1.2, 3.1)), (2.0, 1.3), ((3.0, 0.0), (0.0, 3.0))
_FIXED = {"A": _A, "x": _X, "H": _H, "moving": False}


class QuadraticFit(Explorer):
    """Unit-step BFGS on f(x) = ½ xᵀA x, with H's ellipse beside the true one.

    Args:
        A: The Hessian, a positive definite 2 by 2 matrix.
        x: The start.
        H: The first matrix.
        moving: If False, stay at x until a step descends (Algorithm 4.1). If True, run
            linesearch-free BFGS until f is 1e-12 of what it was.
        preset: "fixed-point", "moving" or "timid-start".

    >>> QuadraticFit(A=[[4, 0], [0, 1]], x=[1, 0], H=[[1, 0], [0, 1]]).run
    <descent after 1 update>
    """

    _scene = "quadratic-fit"
    _presets: ClassVar[Presets] = {
        "fixed-point": _FIXED,
        "moving": _FIXED | {"moving": True},
        "timid-start": _FIXED | {"H": ((0.1, 0.0), (0.0, 0.1)), "moving": True},
    }

    A = _traits.positive_definite(_A, _traits.SMOOTH_RATIO)
    x = _traits.point(_X, _traits.SMOOTH_MIN_SIZE, 100)
    H = _traits.positive_definite(_H, _traits.SMOOTH_RATIO)
    moving = _traits.flag(False)

    @property
    def run(self) -> Descent | OptimizeResult:
        """The run on show: from `until_descent`, or from `minimize` if x is moving."""
        f = Quadratic(self.A)
        if not self.moving:
            return until_descent(f, self.x, self.H, max_iter=_traits.SMOOTH_STEPS)

        def stop_when_low(_: Array, value: float) -> None:
            if value <= 1e-12 * f(self.x)[0]:
                raise StopIteration

        calls = _traits.SMOOTH_STEPS + 2
        return minimize(
            f, self.x, "linesearch-free-bfgs", calls, tol=0, H=self.H, callback=stop_when_low
        )
