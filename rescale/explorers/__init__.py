"""Interactive figures: ipywidgets in a notebook, and just as alive in the built book."""

from rescale.explorers._base import Explorer, with_controls
from rescale.explorers._dilation import Dilation

__all__ = [
    "Dilation",
    "Explorer",
    "with_controls",
]
