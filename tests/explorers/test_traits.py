"""An explorer as a Python object."""

import html
import json
import re

import ipywidgets
import numpy as np
import pytest

import rescale
from rescale.explorers import Dilation, _bundle, with_controls


def sentence(explorer, step):
    return _bundle.still(explorer._scene, explorer._state(), step)["description"]


def test_the_opening_scene_is_short():
    assert 4 <= Dilation().run.iterations <= 12


def test_a_message_from_the_front_end_changes_the_set_and_the_run():
    explorer = Dilation(start=2)
    explorer.set_state({"set": {"points": [[1, 1], [-3, 1]]}, "start": 0})
    assert explorer.set.points.tolist() == [[1, 1], [-3, 1]]
    assert (explorer.run.iterations, explorer.preset) == (1, None)


def test_a_preset_can_be_chosen_again_after_an_edit():
    explorer = Dilation(preset="Cycling ellipse", step=9)
    explorer.start = (0, 1)
    assert (explorer.preset, explorer.step) == (None, 9)
    explorer.preset = "cycling-ellipse"
    assert (explorer.start, explorer.step, explorer.run.status) == ((-1, 0), 0, "undecided")


def test_a_new_set_drops_a_start_that_does_not_suit_it():
    explorer = Dilation(start=2)
    explorer.set = rescale.Ellipsoid(np.eye(2), [2, 0])
    assert (explorer.start, explorer.run.status) == (None, "separated")


def test_stock_widgets_drive_it_and_stay_out_of_the_static_page():
    explorer, slider = Dilation(), ipywidgets.FloatSlider(2, min=1.1, max=9)
    ipywidgets.link((slider, "value"), (explorer, "factor"))
    slider.value = 8
    assert explorer.run.iterations == rescale.separate(explorer.set, factor=8).iterations > 5
    assert with_controls(explorer, slider)._repr_mimebundle_()["text/html"] == explorer._html()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"set": np.eye(3)}, "dimension 3"),
        ({"set": np.ones((201, 2))}, "limit is 200"),
        ({"set": [[1, np.nan]]}, "NaN"),
        ({"set": [[1e200, 1]]}, "scale it"),
        ({"max_iter": 5001}, "5,000"),
        ({"factor": 1}, "greater than 1"),
        ({"start": 3}, "out of range"),
        ({"start": (1, 0)}, "row index"),
        ({"method": "newton"}, "unknown method"),
        ({"preset": "square"}, "unknown preset"),
        ({"step": -1}, "step is out of range"),
        ({"methd": "bfgs"}, "no 'methd'"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(arguments, words):
    with pytest.raises((TypeError, ValueError), match=words):
        Dilation(**arguments)
    explorer = Dilation()
    before = explorer._state()
    for name, value in arguments.items():
        if explorer.has_trait(name):
            with pytest.raises((TypeError, ValueError), match=words):
                setattr(explorer, name, value)
    assert explorer._state() == before


def test_an_output_holds_the_scene_and_a_picture_but_no_script():
    caption = '"><script>alert(1)</script>'
    page = Dilation(caption=caption)._repr_mimebundle_()[0]["text/html"]
    config = json.loads(html.unescape(re.search('data-scene="([^"]*)"', page)[1]))
    assert config["caption"] == caption
    assert "<img " in page
    assert "<script" not in page
    assert len(page) < 30_000


@pytest.mark.parametrize(
    ("arguments", "step", "words"),
    [
        ({"set": [[1, 1], [0, 0], [2, -1]]}, 0, "A vertex sits on zero"),
        ({"set": [[1, 1], [-2, -2], [3, 3]]}, 0, "in line"),
        ({"preset": "zero-inside"}, 200, "Zero is in the set"),
        ({"preset": "cycling-ellipse"}, 200, "every 5 steps"),
        ({"preset": "near-miss", "max_iter": 2}, 2, "not found a separating line yet"),
        ({"factor": 4}, 0, "75% of its length"),
        ({"method": lambda h, p: np.zeros((2, 2))}, 0, "at step 0, the rule returned a singular"),
        ({"method": lambda h, p: 1 / 0}, 0, "at step 0, the rule raised ZeroDivisionError"),
    ],
)
def test_the_sentence_says_what_happens(arguments, step, words):
    assert words in sentence(Dilation(**arguments), step)
