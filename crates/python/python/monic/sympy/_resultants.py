"""Resultants and discriminants."""

from typing import Any

from sympy.polys import euclidtools
from sympy.polys.polyconfig import query

from monic.sympy import _cutoffs
from monic.sympy._patching import replaces
from monic.sympy._terms import Dense, ground_of, is_supported, to_dense, to_terms, weighted_size


def _eliminate(operation: str, polys: list[Dense], level: int, domain: Any) -> Any:
    """Run an operation whose result lacks the first generator."""
    if not is_supported(domain) or min(map(len, polys)) < 2 or query("USE_COLLINS_RESULTANT"):
        return NotImplemented
    operands = [to_terms(f, level) for f in polys]
    if sum(weighted_size(operand, domain) for operand in operands) < _cutoffs.GCD_SIZE:
        return NotImplemented
    ground = ground_of(domain)
    result = ground.receive(ground.on_polys(operation, level + 1, *operands))
    return to_dense(result, level - 1, domain) if level else result.get((), domain.zero)


@replaces(euclidtools.dmp_resultant)
def resultant(f: Dense, g: Dense, level: int, domain: Any, /, includePRS: bool = False) -> Any:
    if includePRS:
        return NotImplemented
    # SymPy puts the higher degree first, and does not make up for the sign.
    return _eliminate("resultant", [g, f] if len(f) < len(g) else [f, g], level, domain)


@replaces(euclidtools.dup_resultant)
def univariate_resultant(f: Dense, g: Dense, domain: Any, /, includePRS: bool = False) -> Any:
    return resultant(f, g, 0, domain, includePRS)


@replaces(euclidtools.dmp_discriminant)
def discriminant(f: Dense, level: int, domain: Any, /) -> Any:
    # Where the derivative can lose degree, SymPy's formula differs. It then uses the resultant above.
    if domain.is_FiniteField:
        return NotImplemented
    return _eliminate("discriminant", [f], level, domain)
