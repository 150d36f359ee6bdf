"""Expressions."""

from __future__ import annotations

import re
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

from monic._bridge import Items, Wrapper, call, is_expression, is_from_sympy, run
from monic._stored import Reduced, stored
from monic.errors import CoercionFailed, GeneratorsError, MonicError

if TYPE_CHECKING:
    from typing_extensions import Self


class Symbolic(Protocol):
    """One of Monic's or SymPy's expressions or polynomials."""

    @property
    def free_symbols(self) -> Any: ...


Expression: TypeAlias = str | int | Fraction | float | complex | Decimal | Symbolic

_RATIONAL_TEXT = re.compile(r"-?\d+(/\d+)?")
_ZERO_TEXT = re.compile(r"-?0(\.0*)?")
_NUMBERED_NAMES = re.compile(r"(.+?)(\d*):(\d+)")
# Enough to round correctly to a float, but for a rare double rounding.
_FLOAT_DIGITS = 30


class Expr(Wrapper):
    """An expression, as it was written. Operators build a larger one, and evaluate nothing.

    >>> x, y = symbols("x y")
    >>> (x + 1) ** 2 / y
    (x + 1)**2/y
    >>> Expr("sqrt(8)").evalf(5)
    2.8284
    """

    __slots__ = ()

    def __new__(cls, value: Expression) -> Self:
        return cls._adopt(call("expr.new", value))

    @property
    def free_symbols(self) -> set[Expr]:
        """The variables.

        >>> Expr("pi*x + 1").free_symbols
        {x}
        """
        return set(call("expr.free_symbols", self))

    def subs(self, old: Any, new: Expression | None = None, *, timeout: float | None = None) -> Expr:
        """The value with variables replaced all at once, multiplied out. `old` may be a dictionary or a list of pairs.

        >>> Expr("x^2 + y").subs({"x": "y + 1", "y": 2})
        y**2 + 2*y + 3
        """
        values = dict(old) if new is None and not is_expression(old) else {old: new}
        pairs = [part for variable, value in values.items() for part in (as_variable(variable), value)]
        result: Expr = run("subs", self, *pairs, timeout=timeout)
        return result

    def evalf(self, n: int = 15, *, timeout: float | None = None) -> Expr:
        """The value of a constant, correctly rounded to `n` significant digits.

        >>> Expr("pi + I").evalf(4)
        3.142 + 1.000*I
        """
        result: Expr = run("evalf", self, options=[("digits", n)], timeout=timeout)
        return result

    def equals(self, other: Expression, *, timeout: float | None = None) -> bool:
        """Whether the difference has the normal form 0. `==` compares only how the two are written.

        >>> Expr("(x + 1)^2").equals("x^2 + 2x + 1")
        True
        """
        return bool(call("expr.rational", self - other, timeout=timeout) == 0)

    def as_fraction(self) -> Fraction:
        """The value of a rational number.

        >>> Expr("sqrt(9/4)").as_fraction()
        Fraction(3, 2)
        """
        value = call("expr.rational", self)
        if value is None:
            raise CoercionFailed(f"{self} is not a rational number")
        return Fraction(value)

    def _combine(self, head: str, left: object, right: object) -> Expr:
        if not is_expression(left) or not is_expression(right):
            return NotImplemented  # type: ignore[no-any-return]
        if head == "sub":
            node = Items(["add", left, Items(["neg", right])])
        elif head == "div":
            node = Items(["mul", left, Items(["recip", right])])
        else:
            node = Items([head, left, right])
        result: Expr = call("expr.new", node)
        return result

    def _forward(self, head: str, other: object) -> Expr:
        if isinstance(other, Wrapper) and not isinstance(other, Expr):
            # A polynomial or a matrix keeps its domain only in its own operator.
            return NotImplemented  # type: ignore[no-any-return]
        return self._combine(head, self, other)

    def __add__(self, other: Expression) -> Expr:
        return self._forward("add", other)

    def __radd__(self, other: Expression) -> Expr:
        return self._combine("add", other, self)

    def __sub__(self, other: Expression) -> Expr:
        return self._forward("sub", other)

    def __rsub__(self, other: Expression) -> Expr:
        return self._combine("sub", other, self)

    def __mul__(self, other: Expression) -> Expr:
        return self._forward("mul", other)

    def __rmul__(self, other: Expression) -> Expr:
        return self._combine("mul", other, self)

    def __truediv__(self, other: Expression) -> Expr:
        return self._combine("div", self, other)

    def __rtruediv__(self, other: Expression) -> Expr:
        return self._combine("div", other, self)

    def __pow__(self, exponent: Expression) -> Expr:
        return self._combine("pow", self, exponent)

    def __rpow__(self, base: Expression) -> Expr:
        return self._combine("pow", base, self)

    def __xor__(self, other: object) -> Expr:
        raise TypeError("in Python a power is written **; ^ works only inside text")

    def __neg__(self) -> Expr:
        result: Expr = call("expr.new", Items(["neg", self]))
        return result

    def __pos__(self) -> Expr:
        return self

    def __bool__(self) -> bool:
        return not _ZERO_TEXT.fullmatch(str(self))

    def __int__(self) -> int:
        return int(self.as_fraction())

    def __complex__(self) -> complex:
        return complex(str(self.evalf(_FLOAT_DIGITS)).replace(" ", "").replace("*I", "j"))

    def __float__(self) -> float:
        value = complex(self)
        if value.imag:
            raise CoercionFailed(f"{self} is not real")
        return value.real

    def __eq__(self, other: object) -> bool:
        if is_from_sympy(other):
            return bool(self._sympy_() == other)
        if not is_expression(other) or (isinstance(other, Wrapper) and not isinstance(other, Expr)):
            return NotImplemented
        try:
            return bool(str(self) == call("expr.text", other))
        except MonicError as error:
            if isinstance(error, ValueError):
                return False
            raise

    def __hash__(self) -> int:
        text = str(self)
        if _RATIONAL_TEXT.fullmatch(text) and not text.endswith("/0"):
            return hash(self.as_fraction())
        return hash(text)

    def __repr__(self) -> str:
        text: str = call("expr.text", self)
        return text

    def __format__(self, specification: str) -> str:
        if not specification.endswith(tuple("eEfFgG")):
            return format(str(self), specification)
        value = complex(self)
        return format(value if value.imag else value.real, specification)

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {call('expr.latex', self)}$"

    def _sympy_(self) -> Any:
        from monic._to_sympy import write

        return write(self)

    def __reduce__(self) -> Reduced:
        return stored(self)


Coefficient: TypeAlias = int | Fraction | Expr


def as_variable(value: Expression) -> Expr:
    """A variable, from its name or a symbol."""
    variable = Expr(value)
    if variable.free_symbols != {variable}:
        raise GeneratorsError(f"{variable} is not a variable")
    return variable


def symbols(names: str) -> Any:
    """The variables with these names, between spaces or commas. One plain name gives the variable itself.

    >>> symbols("t")
    t
    >>> symbols("y, x1:3")
    (y, x1, x2)
    """
    variables = []
    for name in names.replace(",", " ").split():
        if numbered := _NUMBERED_NAMES.fullmatch(name):
            stem, start, stop = numbered.groups()
            variables += [as_variable(f"{stem}{number}") for number in range(int(start or 0), int(stop))]
        else:
            variables.append(as_variable(name))
    return variables[0] if len(variables) == 1 and ":" not in names else tuple(variables)
