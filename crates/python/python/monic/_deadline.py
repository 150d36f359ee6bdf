"""Time limits."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from numbers import Real
from typing import Any

from monic import _native
from monic.errors import OptionError

_deadline: ContextVar[float | None] = ContextVar("monic_deadline", default=None)


@contextmanager
def time_limit(seconds: float | None) -> Iterator[None]:
    """Make Monic raise `Interrupted` once the block has run this long. It also holds for operators.

    >>> with time_limit(60):
    ...     Poly("x + 1") ** 2
    Poly(x**2 + 2*x + 1, x, domain='ZZ')
    """
    if seconds is None:
        yield
        return
    if not isinstance(seconds, Real) or not seconds >= 0:
        raise OptionError(f"a timeout is a number of seconds from 0 on, not {seconds!r}")
    own = time.monotonic() + seconds
    outer = _deadline.get()
    token = _deadline.set(own if outer is None else min(own, outer))
    try:
        yield
    finally:
        _deadline.reset(token)


def _time_left() -> float | None:
    deadline = _deadline.get()
    return None if deadline is None else deadline - time.monotonic()


def call_native(
    name: str, arguments: Sequence[object], number: Callable[..., object] | None = None, *, with_notes: bool = False
) -> Any:
    """Run a method of the extension module in the time that is left."""
    return _native.call(name, arguments, _time_left(), number, with_notes)


def run_native(name: str, arguments: Sequence[object], options: Sequence[object]) -> Any:
    """Run a row of the table of operations in the time that is left."""
    return _native.run(name, arguments, options, _time_left())
