"""The explorer of one BFGS update."""

from typing import ClassVar

import numpy as np

from rescale import updates
from rescale._checks import Array
from rescale.explorers import _smooth, _traits
from rescale.explorers._base import Explorer, Presets

NEGLIGIBLE = 1e-9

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

    >>> Secant(H=[[1, 0], [0, 1]], s=[1, 0], y=[4, 0]).H_plus
    array([[0.25, 0.  ],
           [0.  , 1.  ]])
    """

    _scene = "secant"
    _presets: ClassVar[Presets] = {
        "same-width": _BFGS,
        "too-wide": _BFGS | {"width": 1.4},
        "almost-flat": _BFGS | {"y": (1.1, -1.15)},
        "negative-curvature": _BFGS | {"y": (-0.5, -1.2)},
    }

    H = _smooth.moderate_matrix(_H)
    s = _smooth.point_within(_S, 100)
    y = _smooth.point_within(_Y, 100)
    width = _traits.number(1.0, 0.2, 2)

    @property
    def H_plus(self) -> Array | None:
        """The new matrix, which is indefinite if sᵀy < 0; None if sᵀy is within 1e-9 of zero."""
        if abs(np.dot(self.s, self.y)) <= NEGLIGIBLE:
            return None
        return updates.bfgs(self.width**2 * np.array(self.H), self.s, self.y)
