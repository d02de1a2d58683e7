"""Keep numbers in range. Scaling by a power of two changes no digit, so it changes no run."""

import numpy as np

from rescale._checks import Array

EPS = float(np.finfo(np.float64).eps)
TINY = float(np.finfo(np.float64).smallest_subnormal)


def exponent(x: Array) -> int:
    """The k for which the largest entry of x / 2^k has a size in [1/2, 1); 0 if x is zero."""
    return int(np.frexp(np.abs(x).max())[1])


def near_one(x: Array) -> Array:
    """x times the power of two that brings its largest entry into [1/2, 1)."""
    return np.ldexp(x, -exponent(x))


def unit(x: Array) -> Array:
    """x / |x| along the last axis, where squaring x could overflow or underflow."""
    x = x / np.abs(x).max(axis=-1, keepdims=True)
    return x / np.sqrt(np.vecdot(x, x))[..., None]
