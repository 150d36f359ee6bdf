"""Monic underneath SymPy. After `enable()`, SymPy's own functions give their usual results, sooner.

>>> import sympy
>>> with monic.sympy.enabled():
...     sympy.factor(sympy.sympify("x**6 - y**6"))
(x - y)*(x + y)*(x**2 - x*y + y**2)*(x**2 + x*y + y**2)
"""

import importlib
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from monic.sympy import _patching

__all__ = ["TESTED_VERSIONS", "disable", "enable", "enabled", "is_enabled"]

TESTED_VERSIONS = ("1.14.0",)
"""The versions of SymPy that `enable` acts on. The hooks rely on its private functions."""

# Importing one of these registers its hooks. They import SymPy's private modules, so they wait for the version check.
_HOOK_MODULES = (
    "_arithmetic", "_complex_roots", "_expanding", "_factoring", "_gcd", "_groebner", "_matrices", "_minpoly",
    "_reading", "_real_roots", "_resultants",
)  # fmt: skip

_switching = threading.Lock()


def enable() -> bool:
    """Run SymPy's polynomial algebra on Monic, in all threads, and for names that are already imported.

    It returns whether it did. On a version of SymPy that is not in `TESTED_VERSIONS`, it warns and changes nothing.
    """
    try:
        import sympy
    except ImportError as error:
        raise ImportError("monic.sympy.enable() needs SymPy: pip install sympy") from error
    if sympy.__version__ not in TESTED_VERSIONS:
        tested = ", ".join(TESTED_VERSIONS)
        message = f"Monic is tested with SymPy {tested}, not {sympy.__version__}, so it leaves SymPy as it is"
        warnings.warn(message, RuntimeWarning, stacklevel=2)
        return False
    for name in _HOOK_MODULES:
        importlib.import_module(f"monic.sympy.{name}")
    with _switching:
        _patching.install()
    return True


def disable() -> None:
    """Put SymPy's own code back."""
    with _switching:
        _patching.uninstall()


def is_enabled() -> bool:
    """Whether SymPy now runs on Monic."""
    return _patching.is_installed()


@contextmanager
def enabled() -> Iterator[None]:
    """Run a block, or a decorated function, with Monic enabled. It then restores the earlier state."""
    was_enabled = is_enabled()
    enable()
    try:
        yield
    finally:
        if was_enabled:
            enable()
        else:
            disable()
