"""The functions of the plane on which explorers run minimizers."""

from functools import lru_cache
from typing import Any, ClassVar

import numpy as np

from rescale.explorers import _traits
from rescale.explorers._base import Explorer, Presets
from rescale.functions import MaxOfQuadratics, Quadratic

FARTHEST = 1e3
MAX_PIECES = 12
MAX_COEFFICIENT = 1e6


def _bowl_with_facets(*slopes: tuple[float, float]) -> MaxOfQuadratics:
    """‖x‖²/10 plus the greatest of the functions bᵀx."""
    return MaxOfQuadratics(Quadratic(np.eye(2) / 5, b) for b in slopes)


LANDSCAPES: Presets = {
    "kinked-valley": {"fun": _bowl_with_facets((1, -2), (-1, 2)), "start": (-6, 0)},
    "curved-valley": {
        "fun": MaxOfQuadratics(
            [Quadratic(np.diag([0.1, 0.1]), [0, 2]), Quadratic(np.diag([0.9, 0.1]), [0, -2])]
        ),
        "start": (-4.5, 1.5),
    },
    "three-kinks": {"fun": _bowl_with_facets((2, 1), (-1, 2), (-0.3, -1.5)), "start": (-4, 1)},
    "smooth-valley": {
        "fun": MaxOfQuadratics([Quadratic([[1, -1.8], [-1.8, 3.7]])]),
        "start": (-4, -1),
    },
}


def _as_landscape(value: Any, name: str) -> MaxOfQuadratics:
    fun = MaxOfQuadratics([value]) if isinstance(value, Quadratic) else value
    if not isinstance(fun, MaxOfQuadratics):
        raise TypeError(
            f"an explorer cannot draw this {name}; give a Quadratic or a MaxOfQuadratics, "
            "or use rescale.minimize, which takes any function"
        )
    if (n := len(fun.pieces[0].b)) != 2:
        raise ValueError(f"explorers draw the plane, but {name} has dimension {n}; give a 2-D one")
    if len(fun.pieces) > MAX_PIECES:
        raise ValueError(f"{name} has {len(fun.pieces)} pieces; the limit is {MAX_PIECES}")
    if max(np.abs([*q.A.flat, *q.b, q.c]).max() for q in fun.pieces) > MAX_COEFFICIENT:
        raise ValueError(f"{name} has a coefficient above {MAX_COEFFICIENT:g}; scale it down")
    if min(np.linalg.eigvalsh(q.A)[0] for q in fun.pieces) <= 0:
        raise ValueError(
            f"{name} needs strictly convex pieces; add a small multiple of I to each A"
        )
    if np.abs(_minimum(fun)[1]).max() > FARTHEST:
        raise ValueError(f"{name} has its minimizer beyond ±{FARTHEST:g}; shift it nearer to zero")
    return fun


_minimum = lru_cache(maxsize=32)(MaxOfQuadratics.minimum)


def _to_json(fun: Any, _: Any) -> dict[str, Any]:
    fun = _as_landscape(fun, "fun")
    value, x = _minimum(fun)
    pieces = [{"A": q.A.tolist(), "b": q.b.tolist(), "c": q.c} for q in fun.pieces]
    return {"pieces": pieces, "minimum": value, "minimizer": x.tolist()}


def _from_json(data: dict[str, Any], _: Any) -> MaxOfQuadratics:
    return MaxOfQuadratics(Quadratic(**piece) for piece in data["pieces"])


class LandscapeExplorer(Explorer):
    """An explorer of a function on the plane and a start on it."""

    _presets: ClassVar[Presets] = LANDSCAPES

    fun = _traits.State(
        LANDSCAPES["kinked-valley"]["fun"], _as_landscape, to_json=_to_json, from_json=_from_json
    )
    start = _traits.point((-6.0, 0.0), 0, FARTHEST)
