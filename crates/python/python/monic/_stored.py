"""What pickles call. Every stored form has a version, and these names and signatures never change."""

from typing import Any

from monic._bridge import Wrapper, decode
from monic._deadline import call_native
from monic._names import Names
from monic.errors import OptionError

VERSION = 1

Reduced = tuple[Any, tuple[Any, ...]]


def stored(wrapper: Wrapper, operation: str, *arguments: object) -> Reduced:
    """The result of `__reduce__` for an object that an operation makes again from plain arguments."""
    return (load, (VERSION, operation, list(arguments), wrapper._names.worth_storing()))


def load(version: int, operation: str, arguments: list[Any], names: dict[str, Any]) -> Any:
    """Make an object again."""
    if version != VERSION:
        raise OptionError(f"the stored form has version {version}, but this Monic reads {VERSION}")
    return decode(call_native(operation, _with_handles(arguments)), Names(names))


def _with_handles(value: Any) -> Any:
    if isinstance(value, list):
        return [_with_handles(item) for item in value]
    return value._handle if isinstance(value, Wrapper) else value
