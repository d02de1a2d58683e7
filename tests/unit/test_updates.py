"""Properties of the update formulas."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from rescale import updates

quick = settings(max_examples=50)


def instance(n, rng):
    """T, H = TᵀT, g, s = -H g, and y with sᵀy > 0."""
    T = np.linalg.qr(rng.normal(size=(n, n)))[0] * 10 ** rng.uniform(-1, 1, n)
    T = T @ np.linalg.qr(rng.normal(size=(n, n)))[0]
    g, M = rng.normal(size=n), rng.normal(size=(n, n))
    s = -T.T @ T @ g
    return T, T.T @ T, g, s, (M @ M.T + np.eye(n)) @ s


sizes, generators = st.integers(1, 8), st.integers(0, 2**32).map(np.random.default_rng)
instances = st.builds(instance, sizes, generators)


def assert_close(actual, desired):
    assert_allclose(actual, desired, rtol=0, atol=1e-9 * np.abs(desired).max())


@quick
@given(instances)
def test_bfgs_is_3_2_meets_the_secant_condition_and_stays_positive_definite(case):
    _, H, _, s, y = case
    H_plus = updates.bfgs(H, s, y)
    V = np.eye(len(s)) - np.outer(s, y) / (s @ y)
    assert_close(H_plus, V @ H @ V.T + np.outer(s, s) / (s @ y))
    assert_close(H_plus @ y, s)
    assert_allclose(H_plus, H_plus.T, rtol=0, atol=1e-15 * np.abs(H_plus).max())
    assert np.linalg.eigvalsh(H_plus)[0] > 0


@quick
@given(instances, st.floats(0.01, 100))
def test_the_factored_forms_equal_the_H_form(case, t):
    T, H, g, s, y = case
    T_plus = updates.bfgs_factor(T, t * s, y, t * g)
    assert_close(T_plus.T @ T_plus, updates.bfgs(H, t * s, y))
    T_plus = updates.cholesky_bfgs(T @ g, T @ (g + y)) @ T
    assert_close(T_plus.T @ T_plus, updates.bfgs(H, s, y))


@quick
@given(instances, st.floats(1.1, 10))
def test_shor_shrinks_e_and_nothing_across_it(case, factor):
    _, _, h, other, p = case
    W, e = updates.shor(h, p, factor), h - p
    across = other - e * (e @ other) / (e @ e)
    assert_close(W @ (e + across), (1 - 1 / factor) * e + across)


@quick
@given(instances)
def test_giving_V_multiplies_by_it(case):
    V, _, g, _, y = case
    for formula in (updates.shor, updates.cholesky_bfgs):
        assert_close(formula(V @ g, V @ (g + y), V=V), formula(V @ g, V @ (g + y)) @ V)


@quick
@given(instances, generators)
def test_the_next_ellipsoid_is_smaller_and_holds_the_kept_half(case, rng):
    T, H, g, x, _ = case
    x_plus, H_plus = updates.ellipsoid(x, H, g)
    u = rng.normal(size=(50, len(g)))
    rim = u / np.linalg.norm(u, axis=1, keepdims=True) @ T
    d = x - np.sign(rim @ g)[:, None] * rim - x_plus
    assert np.vecdot(d, np.linalg.solve(H_plus, d.T).T).max() <= 1 + 1e-8
    assert np.linalg.det(H_plus) < np.linalg.det(H)


FORMULAS = {
    "shor": lambda T, H, g, s, y: updates.shor(g, y),
    "shor V": lambda T, H, g, s, y: updates.shor(g, y, V=T),
    "cholesky_bfgs": lambda T, H, g, s, y: updates.cholesky_bfgs(s, s - y),
    "cholesky_bfgs V": lambda T, H, g, s, y: updates.cholesky_bfgs(s, s - y, T),
    "bfgs": lambda T, H, g, s, y: updates.bfgs(H, s, y),
    "bfgs_factor": lambda T, H, g, s, y: updates.bfgs_factor(T, s, y, g),
    "ellipsoid x": lambda T, H, g, s, y: updates.ellipsoid(0 * s, H, g)[0],
    "ellipsoid H": lambda T, H, g, s, y: updates.ellipsoid(0 * s, H, g)[1],
}
each_formula = pytest.mark.parametrize("formula", FORMULAS.values(), ids=FORMULAS)


@each_formula
@settings(max_examples=15)
@given(sizes, generators)
def test_a_stack_equals_its_members_and_is_left_alone(formula, n, rng):
    cases = [instance(n, rng) for _ in range(6)]
    stacks = [np.reshape(part, (2, 3, *part[0].shape)) for part in zip(*cases, strict=True)]
    for stack in stacks:
        stack.flags.writeable = False
    for together, case in zip(np.concatenate(formula(*stacks)), cases, strict=True):
        assert_close(together, formula(*case))


@each_formula
@settings(max_examples=15)
@given(instances, st.sampled_from([1e-290, 1e-160, 1e160, 1e290]))
def test_a_common_scale_of_the_vectors_changes_nothing(formula, case, scale):
    T, H, g, s, y = case
    assert_close(formula(T, H, scale * g, scale * s, scale * y), formula(*case))


@quick
@given(instances, st.sampled_from([1e-250, 1e250]))
def test_bfgs_follows_the_scale_of_H(case, scale):
    _, H, _, s, y = case
    assert_close(updates.bfgs(scale * H, scale * s, y) / scale, updates.bfgs(H, s, y))


@pytest.mark.parametrize(("s", "y"), [(1e-100, 1e-100), (1e-20, 1), (1, 1e-20)])
def test_on_a_line_the_update_is_the_secant_however_extreme(s, y):
    assert_allclose(updates.bfgs([[1]], [s], [y]), [[s / y]])
