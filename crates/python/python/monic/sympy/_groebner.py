"""Gröbner bases."""

from typing import Any

from sympy.polys import groebnertools
from sympy.polys.orderings import grevlex, grlex, lex

from monic.sympy import _cutoffs
from monic.sympy._patching import replaces
from monic.sympy._terms import ground_of, weighted_size


@replaces(groebnertools._buchberger)
@replaces(groebnertools._f5b)
def reduced_basis(generators: Any, ring: Any, /) -> Any:
    domain = ring.domain
    if ring.order not in (lex, grlex, grevlex) or not domain.is_Field or not ring.ngens:
        return NotImplemented
    if not isinstance(generators, (list, tuple)) or len(generators) < 2:
        return NotImplemented
    if not all(ring.is_element(f) and f for f in generators):
        return NotImplemented
    if sum(weighted_size(f, domain) for f in generators) < _cutoffs.GCD_SIZE:
        return NotImplemented
    ground = ground_of(domain)
    sent = [ground.send(f) for f in generators]
    basis = ground.call("groebner", [ring.ngens, ground.domain], sent, [["order", ring.order.alias]])
    return [ring.dtype(ground.receive(terms)) for terms in basis]
