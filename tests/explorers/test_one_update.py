"""The single update in the front end, against Python's formulas."""

import numpy as np
import pytest

from rescale import updates
from rescale.explorers import OneUpdate, _bundle


def computed(explorer):
    return _bundle.call("scenes/one-update.js", "scene.compute", explorer._state())


def sentence(explorer):
    state = explorer._state()
    return _bundle.call("scenes/one-update.js", "scene.sentence", state, computed(explorer), 1)


def angle(a, b):
    return np.degrees(np.arctan2(abs(a[0] * b[1] - a[1] * b[0]), a @ b))


def assert_same_matrices(explorer):
    h, p, W = explorer.h, explorer.p, computed(explorer)["W"]
    np.testing.assert_allclose(W["shor"], updates.shor(h, p, explorer.factor), atol=1e-12)
    np.testing.assert_allclose(W["bfgs"], updates.cholesky_bfgs(h, p), atol=1e-12)


@pytest.mark.parametrize("preset", OneUpdate._presets)
def test_presets(preset):
    assert_same_matrices(OneUpdate(preset=preset))


@pytest.mark.parametrize("seed", range(10))
def test_both_maps_narrow_the_angle_by_what_the_sentence_says(seed):
    rng = np.random.default_rng(seed)
    h, p = rng.standard_normal((2, 2))
    p *= -np.sign(h @ p)
    explorer = OneUpdate(h=h, p=p, factor=rng.uniform(1.1, 4))
    assert_same_matrices(explorer)
    for W in updates.shor(h, p, explorer.factor), updates.cholesky_bfgs(h, p):
        assert angle(W @ h, W @ p) < angle(h, p)
        assert f"becomes {angle(W @ h, W @ p):.0f}°" in sentence(explorer)


@pytest.mark.parametrize(
    ("h", "p", "words"),
    [
        ([1, 0], [1, 1], "the test passes"),
        ([1, 2], [1, 2], "the test passes"),
        ([0, 0], [1, 1], "is at zero"),
        ([0, 0], [0, 0], "is at zero"),
    ],
)
def test_nothing_moves_when_no_update_is_due(h, p, words):
    explorer = OneUpdate(h=h, p=p)
    assert list(computed(explorer)["W"].values()) == [np.eye(2).tolist()] * 2
    assert words in sentence(explorer)


def test_zero_on_the_segment_gets_its_own_sentence():
    assert "stays 180°" in sentence(OneUpdate(preset="zero-between"))
    assert "zero itself" in sentence(OneUpdate(p=[0, 0]))
