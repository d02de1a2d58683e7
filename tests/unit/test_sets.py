"""The sets and their oracles, and what readers type to make them."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rescale import Ball, Ellipsoid, Polytope, examples

ROWS = [[4, 1], [-5, 1], [1, 3]]


def read_only(rows):
    array = np.array(rows, dtype=float)
    array.flags.writeable = False
    return array


FORMS = {
    "tuples": lambda rows: tuple(map(tuple, rows)),
    "integers": np.array,
    "float32": lambda rows: np.array(rows, dtype=np.float32),
    "objects": lambda rows: np.array(rows, dtype=object),
    "read-only": read_only,
    "DataFrame": pd.DataFrame,
    "nullable DataFrame": lambda rows: pd.DataFrame(rows, dtype="Int64"),
}


@pytest.mark.parametrize("form", FORMS)
def test_points_can_be_typed_in_many_ways(form):
    points = Polytope(FORMS[form](ROWS)).points
    assert points.dtype == np.float64
    assert_array_equal(points, ROWS)


def test_a_set_keeps_its_own_copy():
    rows = np.array(ROWS, dtype=float)
    Q = Polytope(rows)
    rows[0] = 0
    assert_array_equal(Q.points, ROWS)
    with pytest.raises(ValueError, match="read-only"):
        Q.argmin([1, 0])[0] = 0


@pytest.mark.parametrize(
    ("make", "error", "message"),
    [
        (lambda: Polytope([]), ValueError, "points is empty"),
        (lambda: Polytope([[1, 2], [3]]), ValueError, "points is ragged"),
        (lambda: Polytope([[1j, 2]]), TypeError, "points is complex"),
        (lambda: Polytope([[np.nan, 2]]), ValueError, "points contains NaN"),
        (lambda: Polytope([[np.inf, 2]]), ValueError, "infinity"),
        (lambda: Polytope([["1", "2"]]), TypeError, "points must hold real numbers"),
        (lambda: Polytope([[10**400]]), ValueError, "too large"),
        (lambda: Polytope(None), TypeError, "real numbers"),
        (lambda: Polytope([1, 2]), ValueError, "one row for each point"),
        (lambda: Polytope(np.ma.masked_equal(ROWS, 1)), ValueError, "masked"),
        (lambda: Polytope(np.ones((1, 2001))), ValueError, "the limit is 2,000"),
        (lambda: Polytope(ROWS).argmin([1, 2, 3]), ValueError, "direction .* length 2"),
        (lambda: Ellipsoid([[1, 2], [2, 4]]), ValueError, "A is singular"),
        (lambda: Ellipsoid([[1, 2, 3], [2, 4, 5]]), ValueError, "A must be a square"),
        (lambda: Ellipsoid(np.eye(2), [1, 2, 3]), ValueError, "center .* length 2"),
        (lambda: Ellipsoid([[1e308]], [1e308]), ValueError, "too large"),
        (lambda: examples.random_ellipsoid(1, seed=-1), ValueError, "seed must be"),
        (lambda: examples.random_ellipsoid(1, seed=1.5), TypeError, "seed must be"),
        (lambda: Ball(0), ValueError, "n is out of range"),
        (lambda: Ball(10**9), ValueError, "2,000"),
        (lambda: Ball(2.5), TypeError, "whole number"),
        (lambda: np.eye(3) @ Ball(2), ValueError, "W must be a 2 by 2"),
    ],
)
def test_bad_input_is_named(make, error, message):
    with pytest.raises(error, match=message):
        make()


def test_ties_go_to_the_lowest_index():
    assert_array_equal(Polytope(ROWS).argmin([0, 1]), ROWS[0])
    assert_array_equal(Polytope(ROWS[::-1]).argmin([0, 1]), ROWS[1])


@pytest.mark.parametrize("size", [1e-307, 1e-200, 1, 1e200, 3e307])
@pytest.mark.parametrize("length", [1e-300, 1, 1e300])
def test_oracles_work_at_any_scale(size, length):
    assert_allclose(Polytope(size * np.array(ROWS)).argmin([length, length]) / size, ROWS[1])
    q = Ellipsoid(size * np.eye(2), [size, 0]).argmin([3 * length, 4 * length])
    assert_allclose(q / size, [0.4, -0.8])


@pytest.mark.parametrize("n", [1, 2, 7])
def test_no_point_of_an_ellipsoid_is_lower_than_its_oracles(n):
    rng = np.random.default_rng(n)
    A, center, z = rng.normal(size=(n, n)), rng.normal(size=n), rng.normal(size=n)
    q = Ellipsoid(A, center).argmin(z)
    assert q @ z == pytest.approx(center @ z - np.linalg.norm(A.T @ z))
    assert np.linalg.norm(np.linalg.solve(A, q - center)) == pytest.approx(1)


def test_a_badly_scaled_matrix_is_not_singular():
    assert Ellipsoid(np.diag([1e-150, 1e150])).argmin([0, 1])[1] == -1e150


@pytest.mark.parametrize("Q", [Polytope(ROWS), Ellipsoid([[2, 1], [0, 1]], [1, 1])], ids=repr)
def test_a_matrix_maps_a_set(Q):
    W, z = np.array([[1, 2], [-1, 0.5]]), np.array([0.3, 1])
    assert_allclose((W @ Q).argmin(z), W @ Q.argmin(W.T @ z))


def test_the_random_ellipsoid_misses_zero_by_d():
    Q = examples.random_ellipsoid(0.1, seed=1)
    assert np.linalg.norm(np.linalg.solve(Q.A, Q.center)) == pytest.approx(1.1)
