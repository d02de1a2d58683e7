"""The symmetry explorer computes what Python does."""

import numpy as np
import pytest

import rescale
from rescale import explorers, measures
from rescale.explorers import _bundle


def random_scene(seed):
    rng = np.random.default_rng(seed)
    ellipse = rescale.Ellipsoid(rng.standard_normal((2, 2)) + 2 * np.eye(2), [0.1, 0.2])
    Q = rng.standard_normal((3 + seed % 7, 2)) if seed % 3 else ellipse
    return {"set": Q, "zero": 0.4 * rng.standard_normal(2), "max_iter": 8}


def computed(explorer):
    return _bundle.call("scenes/symmetry.js", "scene.compute", explorer._state())


def python_sym(explorer):
    C = explorer._C
    return measures.sym(C) if rescale.certify(C).contains_zero else None


PRESETS = [{"preset": name} for name in explorers.Symmetry._presets]


@pytest.mark.parametrize("scene", PRESETS + [random_scene(seed) for seed in range(12)])
def test_sym_and_determinants_match_python(scene):
    explorer = explorers.Symmetry(**scene)
    shown = computed(explorer)
    determinants = [np.linalg.det(step.V) ** 2 for step in explorer.run.steps]
    assert shown["determinants"] == pytest.approx(determinants, rel=1e-6, abs=0)
    if (sym := python_sym(explorer)) is None:
        assert shown["symmetry"] is None
    else:
        assert shown["symmetry"]["value"] == pytest.approx(sym)
        assert (np.diff(np.log(determinants)) <= 1e-9 - np.log1p(sym)).all()


@pytest.mark.parametrize("scene", PRESETS)
def test_the_marked_point_is_where_the_copy_touches(scene):
    explorer = explorers.Symmetry(**scene)
    symmetry = computed(explorer)["symmetry"]
    touch = -symmetry["value"] * np.array(symmetry["worst"])
    for stretch, inside in [(0.999, True), (1.001, False)]:
        moved = explorers.Symmetry(explorer.set, zero=explorer.zero + stretch * touch)
        assert (python_sym(moved) is not None) == inside


def test_the_run_near_an_edge_visits_the_far_vertex_twice():
    steps = computed(explorers.Symmetry(preset="near-an-edge"))["steps"]
    assert sum(step["g"][1] > 4 for step in steps) == 2


def test_the_centred_parallelogram_meets_the_bound():
    shown = computed(explorers.Symmetry(preset="parallelogram", zero=(0, 0)))
    assert shown["determinants"] == pytest.approx(0.5 ** np.arange(13))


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
    assert python_sym(explorer) == pytest.approx(sym)
    picture = _bundle.still("symmetry", explorer._state(), 0)
    assert words in picture["description"]
    assert "NaN" not in picture["svg"]
