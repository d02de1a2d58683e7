"""`rescale.plots` outside a notebook; test_building.py follows its outputs into the book."""

import subprocess
import sys

import matplotlib.pyplot as plt
import numpy as np
import pytest

from rescale import minimizers, plots, separation


def test_importing_and_drawing_change_no_global_setting():
    script = """
import matplotlib.pyplot as plt
plt.switch_backend("agg")
before = dict(plt.rcParams)
from rescale import plots
plots.show(plots.figure()[0], alt="Empty axes.")
assert dict(plt.rcParams) == before
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_show_closes_the_figure():
    fig, _ = plots.figure()
    plots.show(fig, alt="Empty axes.")
    assert not plt.fignum_exists(fig.number)


def test_no_two_methods_differ_by_colour_alone():
    methods = {*separation.METHODS, *minimizers.METHODS}
    assert len({plots.style(method)["marker"] for method in methods}) == len(methods)


def test_numbers_are_rounded_and_set_flush_right(capsys):
    plots.table(["name", "x"], [["third", np.float32(1 / 3)], ["zero", -0.0], ["count", 123456]])
    assert capsys.readouterr().out.splitlines() == [
        "name        x",
        "third  0.3333",
        "zero        0",
        "count  123456",
    ]


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: plots.style("newton"), ValueError, "unknown method"),
        (lambda: plots.show(plt.Figure().add_subplot(), "Axes."), TypeError, "fig must"),
        (lambda: plots.show(plt.Figure(), " "), ValueError, "alt is empty"),
        (lambda: plots.show(plt.Figure(), None), TypeError, "alt must"),
        (lambda: plots.table("ab", []), TypeError, "header must"),
        (lambda: plots.table(["a"], [1, 2]), TypeError, "each of rows"),
        (lambda: plots.table(["a", "b"], [[1, 2], [3]]), ValueError, r"rows\[1\] has 1"),
        (lambda: plots.Link("text", "javascript:void(0)"), ValueError, "target must"),
    ],
)
def test_bad_input_is_named(call, error, message):
    with pytest.raises(error, match=message):
        call()
