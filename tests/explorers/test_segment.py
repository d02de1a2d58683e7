"""The segment explorer computes what Python does."""

import numpy as np
import pytest

from rescale import experiments, explorers, measures
from rescale.explorers import _bundle


def random_scene(seed):
    c, noise = np.random.default_rng(seed).standard_normal((2, 2))
    return {"c": c, "d": -(0.3 + seed / 5) * c + 10.0 ** -(seed % 5) * noise}


SCENES = [{"preset": name} for name in explorers.Segment._presets]
SCENES += [random_scene(seed) for seed in range(8)]


@pytest.mark.parametrize("scene", SCENES)
def test_gamma_matches_python_at_every_step(scene):
    explorer = explorers.Segment(**scene)
    shown = _bundle.call("scenes/segment.js", "scene.compute", explorer._state())
    segments = experiments.segment_steps(explorer.c, explorer.d)
    assert shown["outcome"] == explorer.run.status == "separated"
    assert shown["gammas"] == pytest.approx(measures.gamma(segments[:, 0], segments[:, 1]))


@pytest.mark.parametrize("scene", SCENES)
def test_zero_keeps_its_distances_from_the_ends(scene):
    explorer = explorers.Segment(**scene)
    ends = np.array([explorer.c, explorer.d])
    zero = _bundle.call("maths/measures.js", "zeroSeenFrom", *ends.tolist())
    distances = np.linalg.norm(np.array([[-0.5, 0], [0.5, 0]]) - zero, axis=1)
    assert distances == pytest.approx(
        np.linalg.norm(ends, axis=1) / np.linalg.norm(ends[0] - ends[1])
    )


def test_the_guarantee_is_the_sequence_of_lemma_8_8():
    floors = [_bundle.call("maths/measures.js", "gammaFloor", 0.25, k) for k in range(16)]
    assert floors == pytest.approx((16 - np.arange(16)) ** -0.5)


@pytest.mark.parametrize(
    ("c", "d", "words"),
    [
        ((1, 0), (-2, 0), "on the segment"),
        ((1, 0), (0, 0), "on the segment"),
        ((0, 0), (0, 0), "on the segment"),
        ((1, 1), (1, 1), "no update"),
        ((1, 1), (2, 2), "no update"),
    ],
)
def test_degenerate_segments_get_a_sentence(c, d, words):
    explorer = explorers.Segment(c=c, d=d)
    picture = _bundle.still("segment", explorer._state(), 0)
    assert picture["iterations"] == explorer.run.iterations == 0
    assert words in picture["description"]
    assert "NaN" not in picture["svg"]
