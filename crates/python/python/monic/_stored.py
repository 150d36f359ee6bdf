"""What pickles call. Every stored form has a version, and the name and signature of `load` never change."""

from typing import Any

from monic._bridge import Wrapper, decode
from monic._deadline import call_native
from monic._names import Names
from monic.errors import OptionError

VERSION = 2

Reduced = tuple[Any, tuple[Any, ...]]


def stored(wrapper: Wrapper) -> Reduced:
    """The result of `__reduce__`: the object as plain values, from which an operation makes it again."""
    parts = call_native("object.store", [wrapper._handle])
    return (load, (VERSION, "object.load", [parts], wrapper._names.worth_storing()))


def load(version: int, operation: str, arguments: list[Any], names: dict[str, Any]) -> Any:
    """Make an object again."""
    if version == 1:
        arguments = _with_handles(arguments)
    elif version != VERSION:
        raise OptionError(f"the stored form has version {version}, but this Monic reads 1 to {VERSION}")
    return decode(call_native(operation, arguments), Names(names))


def _with_handles(value: Any) -> Any:
    """In version 1, one object may hold others."""
    if isinstance(value, list):
        return [_with_handles(item) for item in value]
    return value._handle if isinstance(value, Wrapper) else value
