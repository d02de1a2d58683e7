"""The support explorer's formulas against Python's."""

import numpy as np
import pytest
from scipy.optimize import nnls

from rescale import functions
from rescale.explorers import _bundle
from rescale.explorers._support import Support


def reading(explorer):
    return _bundle.call("scenes/support.js", "scene.compute", explorer._state())


@pytest.mark.parametrize("preset", Support._presets)
def test_value_and_gradient(preset):
    explorer = Support(preset=preset)
    for explorer.angle in range(7, 360, 79):
        twin = reading(explorer)
        angle = np.radians(explorer.angle)
        value, gradient = functions.Support(explorer.set)([np.cos(angle), np.sin(angle)])
        assert twin["value"] == pytest.approx(value)
        np.testing.assert_allclose(twin["farthest"], [gradient])


def test_an_edge_is_farthest_in_the_direction_of_a_kink():
    twin = reading(Support(preset="triangle", angle=270))
    assert twin["value"] == pytest.approx(-1)
    assert sorted(twin["farthest"]) == [[-2, 1], [4, 1]]


def test_a_line_that_touches_zero_does_not_separate():
    assert reading(Support([[1, 0], [2, 0]], angle=270))["value"] == 0


@pytest.mark.parametrize("seed", range(6))
def test_kinks_and_the_nearest_point(seed):
    points = np.random.default_rng(seed).standard_normal((2 + seed % 5, 2)) + 0.5
    Q = {"points": points.tolist()}
    directions = _bundle.call("maths/support.js", "kinkDirections", Q)
    assert len(directions) >= 2
    for u in directions:
        second, first = np.sort(points @ u)[-2:]
        assert first == pytest.approx(second)
    weights = nnls(np.vstack([points.T, np.ones(len(points))]), [0, 0, 1])[0]
    nearest = _bundle.call("maths/support.js", "nearestPoint", Q)
    np.testing.assert_allclose(nearest, weights @ points / weights.sum(), atol=1e-10)
