"""Complex roots, in the very rectangles that SymPy's own isolation and refinement would give."""

from __future__ import annotations

from typing import Any

from sympy.polys import rootisolation
from sympy.polys.domains import QQ

from monic._rectangles import Rectangle, Root, find_roots, isolate
from monic.sympy._patching import replaces
from monic.sympy._terms import Dense


class CertifiedInterval(rootisolation.ComplexInterval):  # type: ignore[misc]
    """A rectangle that asks Monic which half holds its root, where SymPy's would count windings."""

    def __init__(self, rectangle: Rectangle, root: Root, coefficients: Dense, conj: bool = False) -> None:
        self._rectangle = rectangle
        self._root = root
        self._coefficients = coefficients
        self.a = (rectangle.left, rectangle.bottom)
        self.b = (rectangle.right, rectangle.top)
        self.dom = QQ
        self.conj = conj

    @property
    def func(self) -> type[CertifiedInterval]:
        return CertifiedInterval

    @property
    def args(self) -> tuple[Rectangle, Root, Dense, bool]:
        return self._rectangle, self._root, self._coefficients, self.conj

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CertifiedInterval):
            return False
        return self.as_tuple() == other.as_tuple() and self._coefficients == other._coefficients

    def conjugate(self) -> CertifiedInterval:
        return CertifiedInterval(self._rectangle, self._root, self._coefficients, conj=True)

    def _inner_refine(self) -> CertifiedInterval:
        return CertifiedInterval(self._rectangle.half_with(self._root), self._root, self._coefficients, self.conj)


@replaces(rootisolation.dup_isolate_complex_roots_sqf)
def isolate_complex_roots(
    f: Dense, domain: Any, /, eps: Any = None, inf: Any = None, sup: Any = None, blackbox: bool = False
) -> Any:
    if not (domain.is_ZZ or domain.is_QQ) or len(f) < 3 or inf is not None or sup is not None:
        return NotImplemented
    if eps is not None and not eps > 0:
        return NotImplemented
    coefficients = [QQ.convert(coefficient) for coefficient in f]
    roots = find_roots(coefficients, QQ.dtype)
    if any(root.multiplicity > 1 for root in roots):
        return NotImplemented
    intervals = []
    for rectangle, root in isolate(coefficients, roots, eps):
        upper = CertifiedInterval(rectangle, root, coefficients)
        intervals += [upper.conjugate(), upper]
    return intervals if blackbox else [interval.as_tuple() for interval in intervals]


@replaces(rootisolation.dup_count_complex_roots)
def count_complex_roots(f: Dense, domain: Any, /, inf: Any = None, sup: Any = None) -> Any:
    if not (domain.is_ZZ or domain.is_QQ) or len(f) < 3 or inf is None or sup is None:
        return NotImplemented
    sides = list(zip(inf, sup, strict=True))
    if not all(QQ.of_type(low) and QQ.of_type(high) and low < high for low, high in sides):
        return NotImplemented
    roots = find_roots(f, QQ.dtype)
    if any(root.multiplicity > 1 for root in roots):
        # SymPy counts a repeated root on the border in a way of its own.
        return NotImplemented

    def is_inside(root: Root) -> bool:
        return all(
            root.compare(axis, low, high - low) >= 0 and root.compare(axis, high, high - low) <= 0
            for axis, (low, high) in enumerate(sides)
        )

    return sum(map(is_inside, roots))
