"""The symmetry explorer computes what Python does."""

import numpy as np
import pytest

import rescale
from rescale import explorers
from rescale.explorers import _bundle


def random_scene(seed):
    rng = np.random.default_rng(seed)
    ellipse = rescale.Ellipsoid(rng.standard_normal((2, 2)) + 2 * np.eye(2), [0.1, 0.2])
    Q = rng.standard_normal((3 + seed % 7, 2)) if seed % 3 else ellipse
    return {"set": Q, "zero": 0.4 * rng.standard_normal(2), "max_iter": 8}


def computed(explorer):
    return _bundle.call("scenes/symmetry.js", "scene.compute", explorer._state())


PRESETS = [{"preset": name} for name in explorers.Symmetry._presets]


@pytest.mark.parametrize("scene", PRESETS + [random_scene(seed) for seed in range(12)])
def test_sym_and_determinants_match_python(scene):
    explorer = explorers.Symmetry(**scene)
    shown = computed(explorer)
    determinants = [np.linalg.det(step.V) ** 2 for step in explorer.run.steps]
    assert shown["determinants"] == pytest.approx(determinants, rel=1e-6, abs=0)
    if explorer.sym is None:
        assert shown["symmetry"] is None
    else:
        assert shown["symmetry"]["value"] == pytest.approx(explorer.sym)
        assert (np.diff(np.log(determinants)) <= 1e-9 - np.log1p(explorer.sym)).all()


@pytest.mark.parametrize("scene", PRESETS)
def test_the_marked_point_is_where_the_copy_touches(scene):
    explorer = explorers.Symmetry(**scene)
    symmetry = computed(explorer)["symmetry"]
    touch = -symmetry["value"] * np.array(symmetry["worst"])
    for stretch, inside in [(0.999, True), (1.001, False)]:
        moved = explorers.Symmetry(explorer.set, zero=explorer.zero + stretch * touch)
        assert (moved.sym is not None) == inside


@pytest.mark.parametrize(
    ("points", "sym", "words"),
    [
        ([[3, 0], [-1, 0], [2, 0]], 1 / 3, "33.3%"),
        ([[1, 0], [-1, 0], [0, 1]], 0, "on the boundary"),
        ([[1, 1], [0, 0]], 0, "on the boundary"),
        ([[0, 0]], 1, "zero itself"),
    ],
)
def test_degenerate_sets(points, sym, words):
    explorer = explorers.Symmetry(points)
    assert computed(explorer)["symmetry"]["value"] == pytest.approx(sym)
    assert explorer.sym == pytest.approx(sym)
    picture = _bundle.still("symmetry", explorer._state(), 0)
    assert words in picture["description"]
    assert "NaN" not in picture["svg"]
