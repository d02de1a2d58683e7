"""The explorer of subgradients on a line."""

from rescale.explorers import _traits
from rescale.explorers._base import Explorer


class Subgradients(Explorer):
    """A line through the graph of f(z) = z²/8 + max(-z, z/2, 2z - 3): does it stay below?

    Args:
        x: The point where the line meets the graph, from -2 to 3. The kinks are at 0 and 2.
        g: The slope of the line, from -2 to 3.5.

    >>> Subgradients(x=0, g=0.25)
    <Subgradients explorer>
    """

    _scene = "subgradients"

    x = _traits.number(2.0, -2, 3)
    g = _traits.number(0.3, -2, 3.5)
