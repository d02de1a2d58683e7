"""The explorer of subgradients on a line, against the definition and against Python."""

import numpy as np
import pytest

from rescale.explorers import _bundle
from rescale.explorers._subgradients import Subgradients
from rescale.functions import MaxOfQuadratics, Quadratic

F = MaxOfQuadratics(Quadratic(1 / 4, b, c) for b, c in [(-1, 0), (1 / 2, 0), (2, -3)])


@pytest.mark.parametrize("x", [-2, 0, 1, 2, 3])
def test_the_verdict_is_the_definition(x):
    zs = x + np.array([-1, -1e-3, 1e-3, 1])
    rises = np.array([F(z)[0] - F(x)[0] for z in zs])
    explorer, ends = Subgradients(x=x), [F.subgradient(x, s).item() for s in (-1, 1)]
    for g in (-2, 0, 2, *ends):
        explorer.g = g
        twin = _bundle.call("scenes/subgradients.js", "scene.compute", explorer._state())
        assert twin["value"] == pytest.approx(F(x)[0])
        assert twin["slopes"] == pytest.approx(ends)
        assert twin["supports"] == (rises >= g * (zs - x)).all()
