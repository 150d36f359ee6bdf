"""Functions on expressions. Each takes generators after its operands, and the options of `Poly`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from monic._bridge import run
from monic._deadline import time_limit
from monic._expr import Coefficient, Expr, Expression, as_variable
from monic._options import Options, encode_options
from monic._poly import Poly, as_operand, inherited_options
from monic.errors import OptionError

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _apply(
    name: str,
    operands: Sequence[object],
    gens: tuple[Any, ...],
    timeout: float | None,
    options: Mapping[str, Any],
    **extra: object,
) -> Any:
    with time_limit(timeout):
        operands = [as_operand(operand) for operand in operands]
        gens, options = inherited_options(operands, gens, options)
        return run(name, *operands, options=encode_options(gens, options, **extra))


def _to_expr(
    name: str, operands: Sequence[object], gens: tuple[Any, ...], timeout: float | None, options: Mapping[str, Any]
) -> Expr:
    return Expr(_apply(name, operands, gens, timeout, options))


def expand(f: Expression, *gens: Any, timeout: float | None = None, **options: Unpack[Options]) -> Expr:
    """Multiply out. What is not a polynomial becomes one fraction in lowest terms.

    >>> expand("(x + y)^2")
    x**2 + 2*x*y + y**2
    """
    return _to_expr("expand", [f], gens, timeout, options)


def factor(f: Expression, *gens: Any, timeout: float | None = None, **options: Unpack[Options]) -> Expr:
    """A polynomial or a rational function as a product of irreducibles.

    >>> factor("x^3 - x*y^2")
    x*(x - y)*(x + y)
    >>> factor("x^2 - 2", extension="sqrt(2)")
    (x - sqrt(2))*(x + sqrt(2))
    """
    return _to_expr("factor", [f], gens, timeout, options)


def factor_list(
    f: Expression, *gens: Any, timeout: float | None = None, **options: Unpack[Options]
) -> tuple[Coefficient, list[tuple[Expr, int]]]:
    """A constant, and a polynomial's irreducible factors with their multiplicities.

    >>> factor_list("2x^3 + 2x^2")
    (2, [(x, 2), (x + 1, 1)])
    """
    constant, factors = _apply("factor_list", [f], gens, timeout, options)
    return constant, [(factor.as_expr(), multiplicity) for factor, multiplicity in factors]


def sqf(f: Expression, *gens: Any, timeout: float | None = None, **options: Unpack[Options]) -> Expr:
    """A polynomial or a rational function as a product of powers of square-free parts.

    >>> sqf("x^4 - 2x^2 + 1")
    (x**2 - 1)**2
    """
    return _to_expr("sqf", [f], gens, timeout, options)


def cancel(f: Expression, *gens: Any, timeout: float | None = None, **options: Unpack[Options]) -> Expr:
    """A rational function as one expanded fraction in lowest terms.

    >>> cancel("(x^2 - 1)/(x^2 + x)")
    (x - 1)/x
    """
    return _to_expr("cancel", [f], gens, timeout, options)


def together(f: Expression, *, timeout: float | None = None) -> Expr:
    """An expression over a common denominator, with nothing expanded or cancelled.

    >>> together("1/x + 1/y")
    (y + x)/(x*y)
    """
    result: Expr = run("together", f, timeout=timeout)
    return result


def apart(
    f: Expression, *gens: Any, full: bool = False, timeout: float | None = None, **options: Unpack[Options]
) -> Expr:
    """The partial fractions in the first generator. With `full`, every denominator is a power of `x - root`.

    >>> apart("2/(x^2 - 1)")
    1/(x - 1) - 1/(x + 1)
    """
    return Expr(_apply("apart", [f], gens, timeout, options, full=bool(full)))


def gcd(f: Expression, g: Expression, *gens: Any, timeout: float | None = None, **options: Unpack[Options]) -> Expr:
    """The greatest common divisor.

    >>> gcd("x^2 - y^2", "x^3 - y^3")
    x - y
    """
    return _to_expr("gcd", [f, g], gens, timeout, options)


def lcm(f: Expression, g: Expression, *gens: Any, timeout: float | None = None, **options: Unpack[Options]) -> Expr:
    """The least common multiple.

    >>> lcm("2x", "3x*y")
    6*x*y
    """
    return _to_expr("lcm", [f, g], gens, timeout, options)


def div(
    f: Expression, g: Expression, *gens: Any, timeout: float | None = None, **options: Unpack[Options]
) -> tuple[Expr, Expr]:
    """The quotient and the remainder.

    >>> div("x^2 + 1", "2x - 4")
    (x/2 + 1, 5)
    """
    quotient, remainder = _apply("div", [f, g], gens, timeout, options)
    return quotient.as_expr(), remainder.as_expr()


def resultant(
    f: Expression, g: Expression, *gens: Any, timeout: float | None = None, **options: Unpack[Options]
) -> Expr:
    """The resultant in the first generator.

    >>> resultant("t^2 - x", "t^3 - y", "t")
    -x**3 + y**2
    """
    return _to_expr("resultant", [f, g], gens, timeout, options)


def discriminant(f: Expression, *gens: Any, timeout: float | None = None, **options: Unpack[Options]) -> Expr:
    """The discriminant in the first generator.

    >>> discriminant("x^3 + p*x + q")
    -4*p**3 - 27*q**2
    """
    return _to_expr("discriminant", [f], gens, timeout, options)


def roots(f: Expression, *gens: Any, timeout: float | None = None, **options: Unpack[Options]) -> dict[Expr, int]:
    """Every root in the first generator with its multiplicity: in radicals where they serve, or as `CRootOf`.

    >>> roots("x^3 - 2x")
    {0: 1, -sqrt(2): 1, sqrt(2): 1}
    """
    return dict(_apply("roots", [f], gens, timeout, options))


def real_roots(f: Expression, *, timeout: float | None = None) -> list[Expr]:
    """The real roots of a polynomial over QQ, with repeats, ascending.

    >>> real_roots("x^5 - x - 1")
    [CRootOf(x**5 - x - 1, 0)]
    """
    with time_limit(timeout):
        return Poly(f).real_roots()


def nroots(f: Expression, n: int = 15, *, timeout: float | None = None) -> list[Expr]:
    """All roots with repeats, each part correctly rounded to `n` significant digits.

    >>> nroots("x^2 + x + 1", 3)
    [-0.500 - 0.866*I, -0.500 + 0.866*I]
    """
    with time_limit(timeout):
        return Poly(f).nroots(n)


def minpoly(number: Expression, x: Expression = "x", *, timeout: float | None = None) -> Expr:
    """The minimal polynomial of an algebraic number, primitive over ZZ, in the variable `x`.

    >>> minpoly("sqrt(2) + sqrt(3)", "t")
    t**4 - 10*t**2 + 1
    """
    return Poly(run("minpoly", number, timeout=timeout).as_dict(), as_variable(x)).as_expr()


def series(
    f: Expression,
    x: Expression | None = None,
    x0: int = 0,
    n: int = 6,
    *,
    timeout: float | None = None,
    **options: Unpack[Options],
) -> Expr:
    """The expansion about 0 below degree `n`, with its `O` term. `x0` must be 0; it keeps SymPy's order of arguments.

    >>> series("sin(x)/(1 - x)", n=4)
    x + x**2 + 5*x**3/6 + O(x**4)
    """
    if x0 != 0:
        raise OptionError(f"a series is about 0, not {x0}: substitute first, or pass the order as n=")
    return _to_expr("series", [f, n], () if x is None else (x,), timeout, options)
