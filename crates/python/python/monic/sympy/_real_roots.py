"""Real roots: their order, number and values.

The ends of SymPy's isolating intervals come from the steps of its own search, so `intervals` and `refine_root` keep
that search, and only its Taylor shifts run on Monic.
"""

from collections import Counter
from typing import Any

from sympy import Rational
from sympy.polys import densetools, rootisolation, rootoftools
from sympy.polys.domains import QQ
from sympy.polys.rootoftools import ComplexRootOf

from monic.sympy import _cutoffs
from monic.sympy._patching import replaces
from monic.sympy._terms import Dense, ground_of, to_dense, to_terms

# An interval this many bits narrower than the last place leaves the rounding in doubt about once in 2**32 times.
_GUARD_BITS = 32


def _on_rational(operation: str, f: Dense, *arguments: object) -> Any:
    return ground_of(QQ).call(operation, [1, "QQ"], to_terms(f, 0), *arguments)


def _is_worthwhile(f: Dense, domain: Any) -> bool:
    return bool(domain.is_ZZ or domain.is_QQ) and len(f) > max(_cutoffs.ROOTS_DEGREE, 1)


def _changes_sign(factor: Any, low: Any, high: Any) -> bool:
    coefficients = [QQ(coefficient) for coefficient in factor.rep.to_list()]
    return bool(densetools.dup_eval(coefficients, low, QQ) * densetools.dup_eval(coefficients, high, QQ) <= 0)


@replaces(ComplexRootOf._real_roots)
def ordered_real_roots(cls: type, poly: Any, /) -> Any:
    """Each real root, ascending and with repeats, as its irreducible factor and its position among that factor's."""
    f = poly.rep.to_list()
    if not poly.domain.is_ZZ or not _is_worthwhile(f, poly.domain):
        return NotImplemented
    factors = [factor for factor, _ in rootoftools._pure_factors(poly)]
    seen: Counter[int] = Counter()
    roots = []
    for low, high, multiplicity in _on_rational("intervals", f, None, None, None):
        # The interval holds one root of one factor, so the last factor needs no test.
        owners = (place for place, factor in enumerate(factors[:-1]) if _changes_sign(factor, low, high))
        owner = next(owners, len(factors) - 1)
        roots += [(factors[owner], seen[owner])] * multiplicity
        seen[owner] += 1
    return roots


@replaces(ComplexRootOf._eval_is_real)
def is_real(root: Any, /) -> Any:
    f = root.poly.rep.to_list()
    if not _is_worthwhile(f, root.poly.domain) or root.poly in rootoftools._reals_cache:
        return NotImplemented
    return bool(root.index < _on_rational("count_roots", f, None, None))


@replaces(ComplexRootOf._eval_is_imaginary)
def is_imaginary(root: Any, /) -> Any:
    return False if is_real(root) is True else NotImplemented


@replaces(ComplexRootOf._eval_evalf)
def real_value(root: Any, precision: int, /) -> Any:
    f = root.poly.rep.to_list()
    if not _is_worthwhile(f, root.poly.domain) or not f[-1]:
        return NotImplemented
    intervals = _on_rational("intervals", f, None, None, None)
    if root.index >= len(intervals):
        return NotImplemented
    low, high, _ = intervals[root.index]
    # By Cauchy's bound, no root is nearer to 0 than this.
    least_magnitude = QQ(abs(f[-1])) / (2 * max(map(abs, f)))
    [(low, high, _)] = _on_rational("intervals", f, low, high, least_magnitude / 2 ** (precision + _GUARD_BITS))
    centre = (low + high) / 2
    return Rational(int(centre.numerator), int(centre.denominator))._evalf(precision)


@replaces(rootisolation.dup_count_real_roots)
def count_real_roots(f: Dense, domain: Any, /, inf: Any = None, sup: Any = None) -> Any:
    if not _is_worthwhile(f, domain) or (inf is not None and sup is not None and inf > sup):
        return NotImplemented
    return _on_rational("count_roots", f, inf, sup)


@replaces(densetools.dup_shift)
def shift(f: Dense, offset: Any, domain: Any, /) -> Any:
    if len(f) <= _cutoffs.SHIFT_DEGREE or not domain.is_ZZ or not f[0] or not domain.of_type(offset):
        return NotImplemented
    return to_dense(ground_of(domain).call("shift", [1, "ZZ"], to_terms(f, 0), offset), 0, domain)
