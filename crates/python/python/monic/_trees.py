"""Expressions as nested lists, such as `["add", ["symbol", "x"], 1]`, in which form they cross to Rust."""

from decimal import Decimal

from monic.errors import CoercionFailed


def decimal_tree(value: Decimal) -> list[object]:
    """A decimal as a node of an expression."""
    sign, digits, exponent = value.as_tuple()
    if not isinstance(exponent, int):
        raise CoercionFailed(f"{value} is not a finite number")
    return ["decimal", int(Decimal((sign, digits, 0))), exponent]
