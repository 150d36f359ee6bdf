"""Puts hooks in front of SymPy's functions.

SymPy's modules and its users import functions by name, so replacing a module's attribute would miss most callers.
Instead each function keeps its identity, and gets code that asks the hook first.
"""

import inspect
import sys
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from types import FunctionType
from typing import Any, TypeVar

from monic.errors import InternalError, Interrupted, MonicError

Function = TypeVar("Function", bound=Callable[..., Any])


class Unsupported(Exception):
    """A hook has found that it cannot take its input. Returning `NotImplemented` says the same."""


@dataclass
class Hook:
    """A replacement for one of SymPy's functions."""

    target: Any
    replacement: Callable[..., Any]
    original: Any = None
    """While the hook is installed: a copy of the target as it was."""
    uses: int = 0
    """How many calls the replacement has answered, for tests."""


HOOKS: list[Hook] = []


def replaces(target: Any) -> Callable[[Function], Function]:
    """Register the decorated function as a hook. A call with a keyword that it does not declare goes to SymPy."""

    def register(replacement: Function) -> Function:
        # Class methods and SymPy's cache both wrap the function that does the work.
        HOOKS.append(Hook(inspect.unwrap(getattr(target, "__func__", target)), replacement))
        return replacement

    return register


def _dispatcher(hook: Hook, original: FunctionType) -> Callable[..., Any]:
    replacement = hook.replacement
    # The required parameters are positional only, and the others have SymPy's names.
    code = replacement.__code__
    fewest = code.co_posonlyargcount
    most = sys.maxsize if code.co_flags & inspect.CO_VARARGS else code.co_argcount
    known_keywords = set(code.co_varnames[fewest : code.co_argcount + code.co_kwonlyargcount])

    def dispatch(arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
        if not fewest <= len(arguments) <= most or (keywords and not keywords.keys() <= known_keywords):
            return NotImplemented
        try:
            result = replacement(*arguments, **keywords)
        except Interrupted:
            raise
        except InternalError as error:
            warnings.warn(f"{error}; SymPy's own {original.__name__} runs instead", RuntimeWarning, stacklevel=3)
            return NotImplemented
        except (Unsupported, MonicError):
            # SymPy then gives its own answer, or its own exception.
            return NotImplemented
        except (AttributeError, OverflowError, TypeError):
            # SymPy's low levels check nothing: a domain may come as its name, and an exponent may be negative.
            return NotImplemented
        if result is not NotImplemented:
            hook.uses += 1
        return result

    return dispatch


def _forward(*arguments: Any, _monic_dispatch: Any, _monic_original: Any, **keywords: Any) -> Any:
    # This code runs with the globals of SymPy's module, so all that it needs comes as defaults.
    result = _monic_dispatch(arguments, keywords)
    return _monic_original(*arguments, **keywords) if result is NotImplemented else result


def install() -> None:
    """Install the hooks that are not installed yet."""
    for hook in HOOKS:
        if hook.original is not None:
            continue
        target = hook.target
        original = FunctionType(target.__code__, target.__globals__, target.__name__, target.__defaults__)
        original.__kwdefaults__ = target.__kwdefaults__
        hook.original = original
        # The defaults come first, so that another thread can call the function at any moment.
        forwarding = {"_monic_dispatch": _dispatcher(hook, original), "_monic_original": original}
        target.__kwdefaults__ = (original.__kwdefaults__ or {}) | forwarding
        target.__code__ = _forward.__code__.replace(co_name=target.__name__)
        # `help` and `inspect` follow this to the real signature.
        vars(target)["__wrapped__"] = original


def uninstall() -> None:
    """Give each function its own code back."""
    for hook in HOOKS:
        if hook.original is not None:
            hook.target.__code__ = hook.original.__code__
            hook.target.__kwdefaults__ = hook.original.__kwdefaults__
            vars(hook.target).pop("__wrapped__", None)
            hook.original = None


def is_installed() -> bool:
    """Whether some hook is installed."""
    return any(hook.original is not None for hook in HOOKS)
