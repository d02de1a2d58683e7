"""The unit-step update, and updating at a fixed point."""

from itertools import pairwise

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rescale import examples, separate
from rescale.descent import unit_step, until_descent
from rescale.functions import Norm, Quadratic, Support


def test_a_smooth_step_follows_3_1_and_3_2():
    A, H, x = np.array([[3.0, 1], [1, 2]]), np.array([[2.0, -1], [-1, 4]]), np.array([1.0, -2])
    trial = unit_step(Quadratic(A), x, H)
    s = -H @ A @ x
    y = A @ s
    V = np.eye(2) - np.outer(s, y) / (s @ y)
    assert_allclose(trial.s, s)
    assert_allclose(trial.f, (x + s) @ A @ (x + s) / 2)
    assert_allclose(trial.H_plus, V @ H @ V.T + np.outer(s, s) / (s @ y))
    assert_array_equal(trial.g_plus_plus, trial.g)


def test_the_update_is_undefined_on_a_plane():
    assert unit_step(lambda x: (x[0], [1, 0]), [0, 0]).H_plus is None


def test_a_step_that_lands_on_a_kink_but_for_rounding_sees_it():
    assert_array_equal(unit_step(Norm(1), [0.1 + 0.2], H=0.3).g_plus, [-1])


@pytest.mark.parametrize("plain", [False, True])
def test_on_a_support_function_the_loop_is_algorithm_6_2(plain):
    Q = examples.simplex(0.1)
    f = Support(Q)
    run = until_descent((lambda x: f(x)) if plain else f, np.zeros(5))
    other = separate(Q, "bfgs")
    assert (run.status, run.iterations) == ("descent", other.iterations)
    assert_array_equal([step.g for step in run.steps], [step.g for step in other.steps])


@pytest.mark.parametrize("keep_g", [False, True])
def test_each_step_hands_on_its_matrix_and_subgradient(keep_g):
    run = until_descent(Support([[4, 1], [-5, 1], [1, 3]]), [0, 0], max_iter=30, keep_g=keep_g)
    assert run.iterations > 1
    for step, following in pairwise(run.steps):
        assert step.f >= run.f
        assert_array_equal(following.H, step.H_plus)
        assert_array_equal(following.g, [4, 1] if keep_g else step.g_plus_plus)
    assert run.steps[-1].H_plus is None


def test_a_zero_subgradient_ends_the_run():
    run = until_descent(Quadratic(np.eye(2)), [0, 0])
    assert (run.status, run.iterations) == ("minimizer", 0)


@pytest.mark.parametrize("p", [1, 2, np.inf])
@pytest.mark.parametrize("keep_g", [False, True])
def test_at_a_minimizer_there_is_never_descent(p, keep_g):
    run = until_descent(Norm(p), [0, 0], [[2, 1], [1, 3]], [0.6, 0.3], 3000, keep_g=keep_g)
    assert run.status == "undecided"
    assert all(np.isfinite(step.H).all() for step in run.steps)
    assert keep_g or np.abs(run.steps[-1].s).max() < 1e-6


def test_the_budget():
    run = until_descent(Norm(2), [0, 0], g=[1, 0], max_iter=3)
    assert (run.status, run.iterations) == ("undecided", 3)
    assert "max_iter" in run.message


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"H": -np.eye(2)}, "positive definite"),
        ({"g": [1]}, "g must be a vector of length 2"),
        ({"f": lambda x: (np.nan, x)}, "value of f contains NaN"),
        ({"f": lambda x: (0, [1, 2, 3])}, "subgradient of f must be a vector of length 2"),
        ({"f": 3}, "f must be a function"),
        ({"x": np.ones(1000)}, "max_iter is out of range"),
    ],
)
def test_bad_input(arguments, words):
    with pytest.raises((TypeError, ValueError), match=words):
        until_descent(**{"f": Norm(), "x": [1, 2]} | arguments)
