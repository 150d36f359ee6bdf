"""Calls from the public classes to the extension module: arguments on the way in, and results on the way out."""

from __future__ import annotations

import numbers
import sys
import warnings
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, ClassVar

from monic._deadline import call_native, run_native, time_limit
from monic._names import Names
from monic._native import Handle
from monic._trees import decimal_tree
from monic.errors import ReadingWarning

if TYPE_CHECKING:
    from collections.abc import Iterable
    from types import FrameType

    from typing_extensions import Self

# The text that these take is the name of a domain, or is only compared.
_WITHOUT_NOTES = ("domain.new", "expr.text")


class Items(list[Any]):
    """A list that an operation expects. Any other list among its arguments is the user's mistake."""


class Wrapper:
    """An immutable object that lives in Rust, with the SymPy symbols that its names stand for."""

    __slots__ = ("_handle", "_names")
    _classes: ClassVar[dict[str, type[Wrapper]]] = {}
    _handle: Handle
    _names: Names

    def __init_subclass__(cls) -> None:
        Wrapper._classes.setdefault(cls.__name__, cls)

    @classmethod
    def _wrap(cls, handle: Handle, names: Names) -> Self:
        wrapper = object.__new__(cls)
        wrapper._handle = handle
        wrapper._names = names
        return wrapper

    @classmethod
    def _adopt(cls, other: Wrapper) -> Self:
        return cls._wrap(other._handle, other._names)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self


def is_from_sympy(value: object, class_name: str = "Basic") -> bool:
    """Whether a value is an instance of one of SymPy's classes. This never imports SymPy."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, getattr(sympy, class_name))


def is_expression(value: object) -> bool:
    """Whether an operator should take a value as a scalar or an expression."""
    if isinstance(value, Wrapper):
        return value._handle.kind in ("Expr", "Poly")
    return isinstance(value, (str, numbers.Number)) or is_from_sympy(value, "Expr") or is_from_sympy(value, "Poly")


def encode(value: object, names: Names) -> object:
    """A value as the extension module takes it. SymPy's symbols are noted in `names`."""
    if value is None or isinstance(value, (str, int, Fraction, Handle)):
        return value
    if isinstance(value, Wrapper):
        names.include(value._names)
        return value._handle
    if isinstance(value, Items):
        return [encode(item, names) for item in value]
    if is_from_sympy(value):
        from monic._from_sympy import read_expression

        return read_expression(value, names)
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal):
        return decimal_tree(value)
    if isinstance(value, numbers.Real):
        # A float stands for its shortest decimal, which is what was typed.
        return decimal_tree(Decimal(repr(float(value))))
    if isinstance(value, numbers.Complex):
        return ["add", encode(value.real, names), ["mul", encode(value.imag, names), ["symbol", "I"]]]
    raise TypeError(f"expected text, a number or an expression, not {type(value).__name__}")


def decode(value: object, names: Names) -> Any:
    """A result, with each handle in its class."""
    if isinstance(value, Handle):
        return Wrapper._classes[value.kind]._wrap(value, names)
    if isinstance(value, list):
        return [decode(item, names) for item in value]
    if isinstance(value, dict):
        return {name: decode(item, names) for name, item in value.items()}
    return value


def call(name: str, *arguments: object, timeout: float | None = None) -> Any:
    """Run one of the methods that handle objects, on public values."""
    if timeout is not None:
        with time_limit(timeout):
            return call(name, *arguments)
    names = Names()
    encoded = [encode(argument, names) for argument in arguments]
    if name in _WITHOUT_NOTES:
        return decode(call_native(name, encoded), names)
    result, notes = call_native(name, encoded, with_notes=True)
    for note in notes:
        _warn(note)
    return decode(result, names)


def run(name: str, *arguments: object, options: Iterable[Any] = (), timeout: float | None = None) -> Any:
    """Run a row of the table of operations on public values. The options are pairs of a name and a value."""
    if timeout is not None:
        with time_limit(timeout):
            return run(name, *arguments, options=options)
    names = Names()
    encoded = [encode(argument, names) for argument in arguments]
    result, notes = run_native(name, encoded, [[option, encode(value, names)] for option, value in options])
    for note in notes:
        _warn(note)
    return decode(result, names)


def _warn(note: str) -> None:
    """Warn at the innermost line that is not Monic's own."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__name__", "").startswith("monic._"):
        frame = frame.f_back
        level += 1
    warnings.warn(note, ReadingWarning, stacklevel=level)
