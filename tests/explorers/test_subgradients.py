"""The explorer of subgradients on a line, against the definition and against Python."""

import numpy as np
import pytest

from rescale.explorers import _bundle
from rescale.explorers._subgradients import _F, Subgradients


@pytest.mark.parametrize("x", [-2, 0, 1, 2, 3])
def test_the_verdict_is_the_definition(x):
    zs = x + np.array([-1, -1e-3, 1e-3, 1])
    rises = np.array([_F(z)[0] - _F(x)[0] for z in zs])
    explorer = Subgradients(x=x)
    for g in (-2, 0, 2, *explorer.subdifferential):
        explorer.g = g
        twin = _bundle.call("scenes/subgradients.js", "scene.compute", explorer._state())
        assert twin["value"] == pytest.approx(_F(x)[0])
        assert twin["slopes"] == pytest.approx(explorer.subdifferential)
        assert twin["supports"] == (rises >= g * (zs - x)).all()
