"""Minimal polynomials."""

from typing import Any

import sympy
from sympy.polys.numberfields.minpoly import _minpoly_compose

from monic._deadline import call_native
from monic._from_sympy import read_expression
from monic._names import Names
from monic.sympy import _cutoffs
from monic.sympy._patching import Unsupported, replaces
from monic.sympy._sums import build_sum, is_evaluating, is_plain_symbol, rational


def _count_irrationals(number: Any) -> int:
    """The radicals and other irrational leaves of a number, which must be of a form that both sides take."""
    if number.is_Rational:
        return 0
    if number.is_Add or number.is_Mul:
        return sum(map(_count_irrationals, number.args))
    if number.is_Pow and number.exp.is_Rational:
        return 1 + _count_irrationals(number.base)
    if number is sympy.I or number is sympy.GoldenRatio or type(number) is sympy.CRootOf:
        return 1
    if type(number) in (sympy.sin, sympy.cos, sympy.tan) and number.args[0].as_coeff_Mul(rational=True)[1] is sympy.pi:
        return 1
    if type(number) is sympy.exp and number.args[0].as_coeff_Mul(rational=True)[1] == sympy.I * sympy.pi:
        return 1
    raise Unsupported


@replaces(_minpoly_compose)
def composed(number: Any, variable: Any, domain: Any, /) -> Any:
    if not domain.is_QQ or not is_plain_symbol(variable) or not is_evaluating():
        return NotImplemented
    if type(number) not in (sympy.Add, sympy.Mul, sympy.Pow):
        return NotImplemented
    if _count_irrationals(number) < _cutoffs.MINPOLY_IRRATIONALS:
        return NotImplemented
    return build_sum(call_native("terms.minpoly", [read_expression(number, Names())], rational), [variable])


@replaces(sympy.minimal_polynomial)
def minimal_polynomial(
    number: Any, /, x: Any = None, compose: bool = True, polys: bool = False, domain: Any = None
) -> Any:
    """The usual call, without the expanding before and the collecting after."""
    return NotImplemented if polys or domain or not compose else composed(number, x, sympy.QQ)
