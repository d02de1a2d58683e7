"""Values, subgradients and ties of the ready-made functions."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rescale import Ball, Ellipsoid
from rescale.functions import (
    MaxOfQuadratics,
    Norm,
    Quadratic,
    Support,
    random_max_of_quadratics,
    subgradient,
)


class Square:
    def argmin(self, direction):
        return np.where(direction > 0, -1.0, 1.0)


FUNCTIONS = {
    "quadratic": Quadratic([[2, 3], [-1, 4]], [1, -2], 3),
    "max": MaxOfQuadratics([Quadratic(np.eye(2), b) for b in ([1, 0], [0, 1], [-1, -1])]),
    "polytope": Support([[1, 2], [2, 1], [-3, 1], [1, -1]]),
    "ellipsoid": Support(Ellipsoid([[2, 1], [0, 1]], [1, 3])),
    "own set": Support(Square()),
    "1": Norm(1),
    "2": Norm(2),
    "inf": Norm(np.inf),
}
each_function = pytest.mark.parametrize("f", FUNCTIONS.values(), ids=FUNCTIONS)
POINTS = np.array([[0, 0], [1, 1], [1, 0], [0, -2], [-1, 1], [0.3, -1.7]])


@each_function
@pytest.mark.parametrize("plain", [False, True])
def test_the_chosen_subgradient_gives_the_directional_derivative(f, plain):
    directions = np.random.default_rng(0).normal(size=(8, 2))
    for x in POINTS:
        value, g = f(x)
        for s in directions:
            z = subgradient((lambda x: f(x)) if plain else f, x, s)
            assert z @ s == pytest.approx((f(x + 1e-7 * s)[0] - value) / 1e-7, abs=1e-5)
            for d in directions:
                assert f(x + d)[0] >= value + max(g @ d, z @ d) - 1e-9


@each_function
def test_spoiling_an_answer_does_not_spoil_the_function(f):
    before = f([1, 2])[1].copy()
    f([1, 2])[1][:] = 99
    f.subgradient([1, 2], [1, 0])[:] = 99
    assert_array_equal(f([1, 2])[1], before)


@pytest.mark.parametrize("p", [1, 2, np.inf])
@pytest.mark.parametrize("scale", [1e-300, 1, 1e300])
def test_norms(p, scale):
    x = np.array([3.0, -4.0, 0.0])
    assert Norm(p)(scale * x)[0] / scale == pytest.approx(np.linalg.norm(x, p))


@pytest.mark.parametrize("scale", [2.0**-500, 1, 2.0**500])
@pytest.mark.parametrize(
    "f",
    [
        Norm(np.inf),
        Support(np.eye(2)),
        MaxOfQuadratics(Quadratic(np.zeros((2, 2)), b) for b in np.eye(2)),
    ],
)
def test_ties_hold_to_rounding_and_no_further(f, scale):
    assert_array_equal(f.subgradient(scale * np.array([0.1 + 0.2, 0.3]), [0, 1]), [0, 1])
    assert_array_equal(f.subgradient(scale * np.array([0.3 + 1e-12, 0.3]), [0, 1]), [1, 0])


def test_an_entry_that_is_zero_to_rounding_is_a_kink_of_the_1_norm():
    assert_array_equal(Norm(1).subgradient([0.3 - 0.1 - 0.2, 1], [1, -1]), [1, 1])


def test_the_support_function_of_the_ball_is_the_norm():
    assert_allclose(Support(Ball(2))([3, 4])[0], 5)


def test_a_smooth_plain_function_keeps_its_exact_gradient():
    assert_array_equal(subgradient(lambda x: (x @ x, 2 * x), [1, 2], [1, 1]), [2, 4])


@pytest.mark.parametrize(("n", "pieces"), [(5, 4), (2, 3), (1, 1), (2, 12), (20, 10)])
def test_no_nearby_point_beats_the_minimum(n, pieces):
    for seed in range(8):
        f = random_max_of_quadratics(n, pieces, seed)
        value, x = f.minimum()
        assert f(x)[0] == value
        moves = np.random.default_rng(seed).normal(size=(40, n)) * np.logspace(-13, -1, 40)[:, None]
        assert min(f(x + move)[0] for move in moves) >= value - 1e-12


@pytest.mark.parametrize("scale", [1e-100, 1, 1e100])
def test_a_minimum_known_by_hand(scale):
    f = MaxOfQuadratics([Quadratic(2 * scale), Quadratic(2 * scale, -4 * scale, 4 * scale)])
    value, x = f.minimum()  # The greater of x² and (x - 2)².
    assert_allclose([value / scale, x[0]], [1, 1], rtol=1e-13)


def test_a_seed_fixes_the_random_function():
    a, b, c = (random_max_of_quadratics(seed=seed)(np.ones(5))[0] for seed in (1, 1, 2))
    assert a == b != c


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Quadratic([[1, 0], [0, -1]]), "negative eigenvalue"),
        (lambda: Quadratic(np.eye(2), [1]), "b must be a vector of length 2"),
        (lambda: Quadratic(np.eye(2))([1, 2, 3]), "x must be a vector of length 2"),
        (lambda: MaxOfQuadratics([]), "one or more"),
        (lambda: MaxOfQuadratics([np.eye(2)]), "list of Quadratic"),
        (lambda: MaxOfQuadratics([Quadratic(1), Quadratic(np.eye(2))]), "same dimension"),
        (lambda: MaxOfQuadratics([Quadratic(0, 1)]).minimum(), "strictly convex"),
        (lambda: random_max_of_quadratics(seed="one"), "seed must be"),
        (lambda: Norm(3), "p must be"),
        (lambda: Norm()([np.nan]), "NaN"),
        (lambda: subgradient(lambda x: x @ x, [1, 2], [1, 0]), "pair"),
        (lambda: subgradient(Norm(), [1, 2], [1]), "s must be a vector of length 2"),
    ],
)
def test_bad_input(make, words):
    with pytest.raises((TypeError, ValueError), match=words):
        make()
