"""The explorer of subgradients on a line."""

from rescale import functions
from rescale.explorers import _traits
from rescale.explorers._base import Explorer

_F = functions.MaxOfQuadratics(
    functions.Quadratic(1 / 4, b, c) for b, c in [(-1, 0), (1 / 2, 0), (2, -3)]
)


class Subgradients(Explorer):
    """A line through the graph of f(z) = z²/8 + max(-z, z/2, 2z - 3): does it stay below?

    Args:
        x: The point where the line meets the graph, from -2 to 3. The kinks are at 0 and 2.
        g: The slope of the line, from -2 to 3.5.

    >>> Subgradients(x=2).subdifferential
    (1.0, 2.5)
    """

    _scene = "subgradients"

    x = _traits.number(2.0, -2, 3)
    g = _traits.number(0.3, -2, 3.5)

    @property
    def subdifferential(self) -> tuple[float, float]:
        """The least and the greatest subgradient at x, computed in Python."""
        return float(_F.subgradient(self.x, -1)[0]), float(_F.subgradient(self.x, 1)[0])
