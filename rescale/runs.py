"""The record of a run of `separate`."""

import copy
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, overload

import numpy as np

from rescale._checks import Array
from rescale._floats import exponent
from rescale._methods import Cutting, Rescaling
from rescale.sets import ConvexSet, Ellipsoid, Polytope

__all__ = ["Run", "Step"]

Status = Literal["separated", "contains-zero", "undecided"]


@dataclass(frozen=True, eq=False)
class Step:
    """One test of a run, and the update that followed it.

    A field that the method does not have is None: the ellipsoid method has x and H, but no h, p,
    V or W. For "bfgs" these four come from the factored form, which takes the same steps.

    >>> from rescale import separate
    >>> step = separate([[1, 1], [-3, 1]]).steps[0]
    >>> step.h, step.p, step.W.diagonal()
    (array([1., 1.]), array([-3.,  1.]), array([0.5, 1. ]))
    >>> step.W @ step.set
    Polytope([[0.5, 1.0], [-1.5, 1.0]])
    """

    g: Array
    """The point of the original set that is tested; for the ellipsoid method, the cut's normal."""
    g_plus: Array | None = None
    """The oracle's answer, in the original set."""
    h: Array | None = None
    """V g."""
    p: Array | None = None
    """V g₊."""
    V: Array | None = None
    """The product of all earlier W's."""
    W: Array | None = None
    """The update made after this test; None at the last step."""
    x: Array | None = None
    """The centre of the ellipsoid method's ellipsoid."""
    exponent: int = 0
    """The true h, p, V and set are 2^exponent times those given. Zero unless they would leave
    the range of floats, as they do after some hundreds of halvings."""
    _H: Array | None = field(default=None, repr=False)
    _original: ConvexSet | None = field(default=None, repr=False)

    @property
    def H(self) -> Array | None:
        """VᵀV, or the matrix of the ellipsoid method."""
        return self._H if self.V is None else self.V.T @ self.V

    @property
    def set(self) -> Polytope | Ellipsoid | None:
        """The rescaled set V Q, if Q is a polytope or an ellipsoid."""
        if self.V is None or not isinstance(self._original, Polytope | Ellipsoid):
            return None
        return self.V @ self._original


class Steps(Sequence[Step]):
    """Steps rebuilt on demand from the oracle's answers."""

    def __init__(
        self, Q: ConvexSet, first: Rescaling | Cutting, answers: list[tuple[Array, ...]]
    ) -> None:
        self._Q, self._answers = Q, answers
        self._k, self._state = 0, copy.copy(first)
        # A state is n² numbers, so keeping one in every n or more costs O(n) a step.
        self._stride, self._kept = max(len(answers[0][0]), 16), [first]

    def __len__(self) -> int:
        return len(self._answers)

    def __repr__(self) -> str:
        return f"<{len(self):,} steps>"

    @overload
    def __getitem__(self, index: int) -> Step: ...
    @overload
    def __getitem__(self, index: slice) -> list[Step]: ...
    def __getitem__(self, index: int | slice) -> Step | list[Step]:
        if isinstance(index, slice):
            return [self[k] for k in range(len(self))[index]]
        if not -len(self) <= index < len(self):
            raise IndexError(f"there is no step {index}; the steps are 0 to {len(self) - 1}")
        with np.errstate(all="ignore"):
            return self._step(index % len(self))

    def _step(self, k: int) -> Step:
        last = min(k // self._stride, len(self._kept) - 1)
        if not last * self._stride <= self._k <= k:
            self._k, self._state = last * self._stride, copy.copy(self._kept[last])
        state = self._state
        while self._k < k:
            state.update(*self._answers[self._k])
            self._k += 1
            if self._k == len(self._kept) * self._stride:
                self._kept.append(copy.copy(state))
        answers = [answer.copy() for answer in self._answers[k]]
        if isinstance(state, Cutting):
            return Step(answers[0], x=state.x.copy(), _H=state.H.copy())
        g, g_plus = answers
        W = state.W(*state.pair(g, g_plus)) if k < len(self) - 1 else None
        size = exponent(state.V) + exponent(np.array(answers))
        # The true values are given for as long as H = VᵀV, which squares V, stays in range.
        shift = state.exponent if abs(exponent(state.V) + state.exponent) < 450 else 0
        shift = min(max(size + shift, -900), 900) - size
        V = np.ldexp(state.V, shift)
        h, p = V @ g, V @ g_plus
        return Step(g, g_plus, h, p, V, W, exponent=state.exponent - shift, _original=self._Q)


@dataclass(frozen=True, eq=False, repr=False)
class Run:
    """What `separate` did and found.

    >>> from rescale import separate
    >>> run = separate([[1, 1], [-3, 1]])
    >>> run
    <shor: separated after 1 update>
    >>> run.cosines.round(2)
    array([-0.45,  0.12])
    """

    method: str
    """The method's name, or the name of the reader's rule."""
    status: Status
    """One of "separated", "contains-zero" (a tested point was zero itself) and "undecided"."""
    message: str
    """Why the run stopped, in words."""
    normal: Array | None
    """A unit vector z with q @ z > 0 for every q of the original set, or None."""
    cosines: Array
    """cos(h, p) at each test, or 0 where one of them is zero. Empty for the ellipsoid method."""
    steps: Sequence[Step]
    """One `Step` for each test: one more than there were updates."""

    @property
    def iterations(self) -> int:
        """The number of updates made."""
        return len(self.steps) - 1

    def __repr__(self) -> str:
        plural = "" if self.iterations == 1 else "s"
        return f"<{self.method}: {self.status} after {self.iterations:,} update{plural}>"
