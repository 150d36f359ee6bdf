"""From SymPy's expressions to trees."""

import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from monic._names import Names
from monic._rectangles import monic_index
from monic._trees import decimal_tree
from monic.errors import CoercionFailed, LimitExceeded

CONSTANTS = {"I": sympy.I, "pi": sympy.pi, "E": sympy.E, "GoldenRatio": sympy.GoldenRatio}
_CONSTANT_NAMES = {constant: name for name, constant in CONSTANTS.items()}


def read_expression(expr: Any, names: Names) -> object:
    """A SymPy expression as nested lists."""
    try:
        return _read(expr, names)
    except RecursionError:
        raise LimitExceeded("the expression is nested too deep") from None


def _read(expr: Any, names: Names) -> object:
    if isinstance(expr, sympy.Poly):
        return _read(expr.as_expr(), names)
    if not isinstance(expr, sympy.Expr) or not expr.is_commutative:
        raise CoercionFailed(f"{expr} is not a commutative scalar expression")
    if expr.is_Rational:
        return expr.p if expr.q == 1 else Fraction(expr.p, expr.q)
    if expr.is_Symbol and isinstance(expr, sympy.Symbol):
        return ["symbol", _symbol_name(expr, names)]
    if expr.is_Add or expr.is_Mul or expr.is_Pow:
        head = "add" if expr.is_Add else "mul" if expr.is_Mul else "pow"
        return [head, *(_read(argument, names) for argument in expr.args)]
    if expr.is_Float:
        return decimal_tree(_shortest_decimal(expr))
    if expr in _CONSTANT_NAMES:
        return ["symbol", _CONSTANT_NAMES[expr]]
    if isinstance(expr, sympy.AlgebraicNumber):
        return _read(expr.as_expr(), names)
    if isinstance(expr, sympy.CRootOf):
        coefficients = [int(coefficient) for coefficient in expr.poly.all_coeffs()]
        polynomial = _read(sympy.Poly(coefficients, sympy.Symbol("x")), Names())
        return ["call", "CRootOf", polynomial, monic_index(coefficients, expr.index)]
    if isinstance(expr, sympy.Function):
        return ["call", _function_name(expr, names), *(_read(argument, names) for argument in expr.args)]
    raise CoercionFailed(f"Monic has no counterpart of {expr}")


def _shortest_decimal(number: Any) -> Decimal:
    is_double = number._prec == sys.float_info.mant_dig and sympy.Float(float(number)) == number
    return Decimal(repr(float(number)) if is_double else str(number))


def _symbol_name(symbol: Any, names: Names) -> str:
    name: str = symbol.name
    if symbol.is_Dummy:
        name = f"{name}_{symbol.dummy_index}"
    elif name in CONSTANTS:
        # A variable called E is not Euler's number.
        name = f"{name}_"
    names.note(name, symbol)
    return name


def _function_name(applied: Any, names: Names) -> str:
    name: str = applied.func.__name__
    if isinstance(applied, AppliedUndef) or getattr(sympy, name, None) is not applied.func:
        if hasattr(sympy, name):
            # An unknown function called sin has none of the sine's identities.
            name = f"{name}_"
        names.note(f"{name}()", applied.func)
    return name
