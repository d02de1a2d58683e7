"""The explorer of one BFGS update."""

from typing import ClassVar

from rescale.explorers import _traits
from rescale.explorers._base import Explorer, Presets

_H, _S, _Y = ((0.7, -0.3), (-0.3, 1.2)), (1.8, 1.2), (1.7, -0.1)
_BFGS = {"H": _H, "s": _S, "y": _Y, "width": 1.0}


class Secant(Explorer):
    """One update: H's ellipse changes until H₊ y = s. Step 0 shows H, and step 1 shows H₊.

    Args:
        H: A positive definite 2 by 2 matrix.
        s: The step.
        y: The change in the gradient.
        width: The new ellipse's width across s over the old one's, from 0.2 to 2. BFGS has 1.
        preset: "same-width", "too-wide", "almost-flat" or "negative-curvature".

    >>> Secant(preset="too-wide", s=[1, 0], step=1).width
    1.4
    """

    _scene = "secant"
    _presets: ClassVar[Presets] = {
        "same-width": _BFGS,
        "too-wide": _BFGS | {"width": 1.4},
        "almost-flat": _BFGS | {"y": (1.1, -1.15)},
        "negative-curvature": _BFGS | {"y": (-0.5, -1.2)},
    }

    H = _traits.positive_definite(_H, _traits.SMOOTH_RATIO)
    s = _traits.point(_S, _traits.SMOOTH_MIN_SIZE, 100)
    y = _traits.point(_Y, _traits.SMOOTH_MIN_SIZE, 100)
    width = _traits.number(1.0, 0.2, 2)
