"""The keyword options that say how to read an expression."""

from collections.abc import Mapping
from typing import Any, TypedDict

from monic._bridge import Items
from monic._domain import Domain, generator_list


class Options(TypedDict, total=False):
    """How to read an expression. By default, generators and domain are inferred."""

    domain: Any
    """A domain, its name, or one of SymPy's."""
    modulus: int
    """Take numbers modulo this."""
    field: bool
    """Make an inferred domain a field."""
    gaussian: bool
    """Work over the Gaussian rationals."""
    extension: Any
    """An algebraic number to adjoin, a list of them, or True for those in the input."""
    independent: bool
    """Take generators such as sin(x) and cos(x) as independent."""


def chooses_domain(options: Mapping[str, Any]) -> bool:
    """Whether the options name the numbers to work over."""
    return any(options.get(name) is not None for name in ("domain", "modulus", "gaussian", "extension"))


def encode_options(gens: tuple[Any, ...], options: Mapping[str, Any], **extra: object) -> Items:
    """Generators and options as the pairs that the extension module takes."""
    pairs = dict(extra, gens=generator_list(gens))
    for name, value in options.items():
        if name not in Options.__annotations__:
            raise TypeError(f"there is no option {name!r}; the options are {', '.join(Options.__annotations__)}")
        if value is None:
            continue
        if name == "domain":
            pairs[name] = Domain(value)
        elif name == "extension" and not isinstance(value, bool):
            pairs[name] = Items(value if isinstance(value, (list, tuple)) else [value])
        else:
            pairs[name] = value
    return Items(Items(pair) for pair in pairs.items())
