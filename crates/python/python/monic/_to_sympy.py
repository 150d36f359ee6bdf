"""From Monic's expressions to SymPy's."""

import math
from fractions import Fraction
from typing import Any

import sympy
from sympy.polys.polyroots import preprocess_roots

from monic._bridge import Wrapper, call, run
from monic._from_sympy import CONSTANTS
from monic._names import Names
from monic._rectangles import sympy_index
from monic.errors import DomainError

_DEFAULT_DIGITS = 15


def write(value: int | Fraction | Wrapper) -> Any:
    """A coefficient or an expression in SymPy."""
    if isinstance(value, Wrapper):
        return _write(call("expr.tree", value), value._names)
    return _write(value, Names())


def _write(tree: Any, names: Names) -> Any:
    match tree:
        case int() | Fraction():
            return sympy.Rational(tree.numerator, tree.denominator)
        case ["symbol", name]:
            return names.get(name, CONSTANTS.get(name, sympy.Symbol(name)))
        case ["decimal", digits, exponent]:
            digit_count = int(math.log10(abs(digits) or 1)) + 1
            precision = max(digit_count, _DEFAULT_DIGITS)
            return sympy.Float(digits * sympy.Integer(10) ** exponent, precision)
        case ["add", *terms]:
            return sympy.Add(*(_write(term, names) for term in terms))
        case ["mul", *factors]:
            return _product([_write(factor, names) for factor in factors])
        case ["neg", inner]:
            return -_write(inner, names)
        case ["recip", inner]:
            return 1 / _write(inner, names)
        case ["pow", base, exponent]:
            return sympy.Pow(_write(base, names), _write(exponent, names))
        case ["call", "CRootOf", polynomial, *_, index]:
            return _root(_write(polynomial, Names()), int(_write(index, names)))
        case ["call", name, *arguments]:
            return _function(name, names)(*(_write(argument, names) for argument in arguments))
    raise AssertionError(f"not an expression: {tree!r}")


def _product(factors: list[Any]) -> Any:
    if len(factors) == 2 and factors[0].is_Rational and factors[0] not in (0, 1, -1) and factors[1].is_Add:
        # SymPy would multiply out the factorization 2*(x + 1).
        return sympy.Mul(*factors, evaluate=False)
    return sympy.Mul(*factors)


def _function(name: str, names: Names) -> Any:
    if f"{name}()" in names:
        return names[f"{name}()"]
    known = getattr(sympy, name, None)
    return known if known is sympy.Order or isinstance(known, sympy.FunctionClass) else sympy.Function(name)


def _root(polynomial: Any, index: int) -> Any:
    """The root with Monic's index, under SymPy's numbering."""
    poly = sympy.PurePoly(polynomial)
    if not poly.is_univariate or poly.domain not in (sympy.ZZ, sympy.QQ):
        raise DomainError(f"SymPy's CRootOf needs rational coefficients, unlike those of {polynomial}")
    if not poly.is_irreducible:
        return write(run("all_roots", polynomial)[index])
    # SymPy numbers the roots of a rescaled polynomial. The scale is positive, so Monic's order stays.
    scale, poly = preprocess_roots(poly)
    coefficients = [int(coefficient) for coefficient in poly.all_coeffs()]
    return scale * sympy.CRootOf(poly, sympy_index(coefficients, index))
