"""SymPy's rectangles about complex roots, which decide how it numbers them.

SymPy halves a rectangle in the upper half-plane until each piece holds one root. The pieces depend only on where the
roots lie, so they follow from the roots that Monic has certified.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from monic._deadline import call_native
from monic._native import Handle
from monic.errors import PolynomialError

# A box that is too coarse shrinks by this factor at once, since one long refinement costs less than many short ones.
_SHRINKAGE = 2**64


class Root:
    """A certified root. Its bounds have the caller's type of rational numbers."""

    def __init__(self, index: int, found: Sequence[Any], rational: Callable[..., Any]) -> None:
        self.index = index
        self._rational = rational
        self._keep(found)

    def _keep(self, found: Sequence[Any]) -> None:
        self._handle: Handle = found[0]
        self.bounds = (found[1], found[2])
        self.multiplicity: int = found[3]

    @property
    def is_real(self) -> bool:
        return not any(self.bounds[1])

    def compare(self, axis: int, value: Any, scale: Any) -> int:
        """The sign of the real (0) or imaginary (1) part less a value. `scale` is the rectangle's side."""
        low, high = self.bounds[axis]
        if low <= value <= high and (high - low) * _SHRINKAGE > scale * 2:
            self._keep(call_native("root.refine", [self._handle, scale / _SHRINKAGE], self._rational))
            low, high = self.bounds[axis]
        if value < low:
            return 1
        if value > high:
            return -1
        sign: int = call_native("root.compare", [self._handle, axis == 1, value])
        return sign


@dataclass(frozen=True)
class Rectangle:
    """A rectangle that owns its left and top sides, and not the other two."""

    left: Any
    bottom: Any
    right: Any
    top: Any

    def half_with(self, root: Root) -> Rectangle:
        """The half that holds a root. The cut is across the longer side, and level in a square."""
        width = self.right - self.left
        height = self.top - self.bottom
        if width > height:
            middle = self.left + width / 2
            if root.compare(0, middle, width) < 0:
                return Rectangle(self.left, self.bottom, middle, self.top)
            return Rectangle(middle, self.bottom, self.right, self.top)
        middle = self.bottom + height / 2
        if root.compare(1, middle, height) <= 0:
            return Rectangle(self.left, self.bottom, self.right, middle)
        return Rectangle(self.left, middle, self.right, self.top)

    def is_smaller_than(self, size: Any) -> bool:
        return bool(self.right - self.left < size and self.top - self.bottom < size)


def find_roots(coefficients: Sequence[Any], rational: Callable[..., Any] = Fraction) -> list[Root]:
    """The distinct roots in Monic's order. The coefficients are rational, highest first."""
    terms = {(degree,): coefficient for degree, coefficient in enumerate(reversed(coefficients)) if coefficient}
    found = call_native("terms.complex_roots", [[1, "QQ"], terms], rational)
    return [Root(index, root, rational) for index, root in enumerate(found)]


def isolate(coefficients: Sequence[Any], roots: list[Root], size: Any = None) -> list[tuple[Rectangle, Root]]:
    """The roots above the real axis in SymPy's order, each in its rectangle. The coefficients come from a field."""
    bound = 2 * max(abs(coefficient) for coefficient in coefficients) / abs(coefficients[0])
    upper_roots = [root for root in roots if root.bounds[1][0] > 0]
    pending = [(Rectangle(-bound, bound * 0, bound, bound), upper_roots)]
    isolated = []
    while pending:
        rectangle, inside = pending.pop()
        halves: dict[Rectangle, list[Root]] = {}
        for root in inside:
            halves.setdefault(rectangle.half_with(root), []).append(root)
        for half, held in halves.items():
            if len(held) == 1 and (size is None or half.is_smaller_than(size)):
                isolated.append((half, held[0]))
            else:
                pending.append((half, held))
    return sorted(isolated, key=lambda pair: (pair[0].left, pair[0].bottom))


def _monic_indices(coefficients: Sequence[int]) -> list[int]:
    """Monic's index of each root of an irreducible polynomial, in SymPy's order."""
    roots = find_roots(coefficients)
    indices = [root.index for root in roots if root.is_real]
    for _, upper in isolate([Fraction(coefficient) for coefficient in coefficients], roots):
        indices += [_conjugate_index(roots, upper), upper.index]
    return indices


def _conjugate_index(roots: list[Root], upper: Root) -> int:
    # Monic sorts by real part and then by imaginary part, so the roots on one vertical line run from its lowest to its
    # highest, and conjugates are equally far from the place where the run crosses the real axis.
    first_above = upper.index
    while roots[first_above - 1].bounds[1][0] > 0:
        first_above -= 1
    return first_above - 1 - (upper.index - first_above)


def monic_index(coefficients: Sequence[int], index: int) -> int:
    """Monic's index of the root of an irreducible polynomial that has this index in SymPy."""
    return _monic_indices(coefficients)[index]


def sympy_index(coefficients: Sequence[int], index: int) -> int:
    """SymPy's index of the root of an irreducible polynomial that has this index in Monic."""
    indices = _monic_indices(coefficients)
    if not -len(indices) <= index < len(indices):
        raise PolynomialError(f"a polynomial of degree {len(indices)} has no root with the index {index}")
    return indices.index(index % len(indices))
