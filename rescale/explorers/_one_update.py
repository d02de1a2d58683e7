"""The explorer of a single update."""

from typing import ClassVar

from rescale.explorers import _traits
from rescale.explorers._base import Explorer, Presets
from rescale.updates import SHOR_FACTOR


class OneUpdate(Explorer):
    """Shor's W and BFGS's W for one pair h, p, each acting on the circle through h.

    Args:
        h: The point under test.
        p: The oracle's answer. If pᵀh > 0 the test passes, and nothing moves.
        factor: The constant in Shor's W, from 1.1 to 4.
        preset: "wide-angle", "short-h", "long-h" or "zero-between".

    >>> explorer = OneUpdate(h=[1, 0], p=[-3, 2], step=1)
    >>> explorer.p, explorer.preset
    ((-3.0, 2.0), 'short-h')
    """

    _scene = "one-update"
    _presets: ClassVar[Presets] = {
        "wide-angle": {"h": (2.0, 0.5), "p": (-2.5, 2.0)},
        "short-h": {"h": (1.0, 0.0), "p": (-3.0, 2.0)},
        "long-h": {"h": (3.0, 0.0), "p": (-0.5, 1.0)},
        "zero-between": {"h": (2.0, 1.0), "p": (-3.0, -1.5)},
    }

    h = _traits.point(_presets["wide-angle"]["h"])
    p = _traits.point(_presets["wide-angle"]["p"])
    factor = _traits.number(SHOR_FACTOR, 1.1, 4)
