"""The steps that SymPy takes on an expression before it reaches `polys`: `expand`, `together` and the like.

They apply to expressions of rational numbers and plain symbols alone.
"""

import math
from typing import Any

from sympy import Add, Expr, Integer, Mul, Pow, Rational, S
from sympy.core.mul import _keep_coeff
from sympy.polys import polytools, rationaltools
from sympy.polys.polyerrors import PolificationFailed

from monic._deadline import call_native
from monic.sympy import _cutoffs
from monic.sympy._patching import Unsupported, replaces
from monic.sympy._reading import sorted_symbols
from monic.sympy._sums import Sum, build_sum, is_evaluating, is_plain_symbol, rational

# The estimate of an expansion's size only has to pass a cut-off, so it stops growing here.
_MANY_TERMS = 1000


class Arithmetic:
    """An expression of sums, products and integer powers, as the nested lists that the extension module takes."""

    def __init__(self, expr: Any, allows_division: bool) -> None:
        self._allows_division = allows_division
        self._leaves: dict[Any, list[str]] = {}
        self.nodes = 0
        self.multiplies_a_sum = False
        try:
            self._tree, self.expanded_terms = self._read(expr)
        except RecursionError:
            raise Unsupported from None

    @property
    def symbols(self) -> set[Any]:
        return set(self._leaves)

    def _read(self, expr: Any) -> tuple[object, int]:
        """The tree, and how many terms expanding it gives before like ones are collected."""
        self.nodes += 1
        if isinstance(expr, Rational):
            return (expr.p if expr.q == 1 else expr), 1
        if is_plain_symbol(expr):
            return self._leaves.setdefault(expr, ["symbol", ""]), 1
        if type(expr) is Pow:
            return self._read_power(*expr.args)
        if type(expr) is not Add and type(expr) is not Mul:
            raise Unsupported
        trees, counts = zip(*map(self._read, expr.args), strict=True)
        if type(expr) is Add:
            return ["add", *trees], sum(counts)
        self.multiplies_a_sum |= max(counts) > 1
        return ["mul", *trees], min(math.prod(counts), _MANY_TERMS)

    def _read_power(self, base: Any, exponent: Any) -> tuple[object, int]:
        if not isinstance(exponent, Integer) or exponent.p in (0, 1) or (exponent.p < 0 and not self._allows_division):
            raise Unsupported
        if type(base) is not Add and not is_plain_symbol(base):
            raise Unsupported
        tree, count = self._read(base)
        self.multiplies_a_sum |= count > 1
        magnitude = abs(exponent.p)
        power = ["pow", tree, magnitude] if magnitude > 1 else tree
        return (power if exponent.p > 0 else ["recip", power]), min(count ** min(magnitude, 10), _MANY_TERMS)

    def evaluate(self, operation: str, gens: tuple[Any, ...], domain: str) -> Any:
        """Run an operation on the expression, with the symbols in this order."""
        if not gens:
            raise Unsupported
        for position, symbol in enumerate(gens):
            self._leaves[symbol][1] = f"x{position}"
        return call_native(f"terms.{operation}", [[len(gens), domain], self._tree], rational)


@replaces(Expr.expand)
def expand(
    expr: Any,
    /,
    deep: bool = True,
    modulus: Any = None,
    power_base: bool = True,
    power_exp: bool = True,
    mul: bool = True,
    log: bool = True,
    multinomial: bool = True,
    basic: bool = True,
) -> Any:
    if type(expr) not in (Add, Mul, Pow) or modulus is not None or not is_evaluating():
        return NotImplemented
    parts = Sum.read(expr)
    if parts is not None:
        return expr if parts.is_evaluated() else NotImplemented
    if not (deep and mul and multinomial):
        return NotImplemented
    arithmetic = Arithmetic(expr, allows_division=False)
    if not arithmetic.multiplies_a_sum or arithmetic.expanded_terms < _cutoffs.EXPANSION_TERMS:
        return NotImplemented
    gens = tuple(arithmetic.symbols)
    return build_sum(arithmetic.evaluate("expand", gens, "QQ"), gens)


@replaces(polytools.cancel)
def cancel(expr: Any, /, *, _signsimp: bool = True) -> Any:
    if type(expr) not in (Add, Mul, Pow) or not is_evaluating():
        return NotImplemented
    arithmetic = Arithmetic(expr, allows_division=True)
    if arithmetic.nodes < _cutoffs.CANCEL_NODES:
        return NotImplemented
    gens = sorted_symbols(arithmetic.symbols)
    # Both sides make the denominator's leading coefficient positive, in lex order.
    numerator, denominator = arithmetic.evaluate("fraction", gens, "ZZ")
    return build_sum(numerator, gens) / build_sum(denominator, gens)


def _with_common_factors_outside(parts: Sum) -> Any:
    """A sum as its content, times its common monomial, times the rest."""
    gens = list(parts.symbols)
    terms = parts.to_terms(gens)
    numerator = math.gcd(*(coefficient.p for coefficient in terms.values()))
    denominator = math.lcm(*(coefficient.q for coefficient in terms.values()))
    common = tuple(map(min, zip(*terms, strict=True)))
    if numerator != 1 or denominator != 1 or any(common):
        terms = {
            tuple(map(int.__sub__, exponents, common)): Integer(value.p // numerator * (denominator // value.q))
            for exponents, value in terms.items()
        }
    return _keep_coeff(rational(numerator, denominator), build_sum({common: S.One}, gens) * build_sum(terms, gens))


@replaces(rationaltools.together)
def together(expr: Any, /, deep: bool = False, fraction: bool = True) -> Any:
    if not is_evaluating():
        return NotImplemented
    if type(expr) is Mul:
        return Mul(*(rationaltools.together(factor, deep, fraction) for factor in expr.args))
    if type(expr) is Pow and expr.exp.is_Integer:
        return Pow(rationaltools.together(expr.base, deep, fraction), expr.exp)
    parts = Sum.read(expr) if type(expr) is Add else None
    return NotImplemented if parts is None else _with_common_factors_outside(parts)


@replaces(polytools.gcd)
def gcd(f: Any, g: Any, /, *gens: Any, modulus: Any = None) -> Any:
    """The gcd without first asking whether the operands are algebraic numbers, which is slow for long sums."""
    for operand in (f, g):
        parts = Sum.read(operand) if type(operand) is Add else None
        if parts is None or not parts.powers or any(symbol.is_algebraic for symbol in parts.symbols):
            return NotImplemented
    options = {} if modulus is None else {"modulus": modulus}
    try:
        (first, second), _ = polytools.parallel_poly_from_expr((f, g), *gens, **options)
    except PolificationFailed:
        return NotImplemented
    return first.gcd(second).as_expr()
