"""Large products, powers and exact quotients, of sparse polynomials and of those inside a `Poly`."""

import math
from typing import Any

from sympy.polys.polyclasses import DMP_Python
from sympy.polys.rings import PolyElement

from monic.sympy import _cutoffs
from monic.sympy._patching import replaces
from monic.sympy._terms import Terms, ground_of, is_supported, to_dense, to_terms

# With a factor shorter than this, a product takes SymPy no longer than its terms take to cross.
_SHORTEST_FACTOR = 4


def _product(f: Terms, g: Terms, count: int, domain: Any) -> Any:
    if min(len(f), len(g)) < _SHORTEST_FACTOR or len(f) * len(g) < _cutoffs.PRODUCT_PAIRS:
        return NotImplemented
    ground = ground_of(domain)
    return ground.receive(ground.on_polys("mul", count, f, g))


def _power(f: Terms, exponent: int, count: int, domain: Any) -> Any:
    if type(exponent) is not int or exponent < 2 or len(f) < 2:
        return NotImplemented
    # A rough measure of the work: the terms of the square or the cube, once for each factor.
    if math.comb(len(f) + min(exponent, 3) - 1, len(f) - 1) * exponent < _cutoffs.PRODUCT_PAIRS:
        return NotImplemented
    ground = ground_of(domain)
    return ground.receive(ground.call("pow", [count, ground.domain], ground.send(f), exponent))


def _quotient(f: Terms, g: Terms, count: int, domain: Any) -> Any:
    # Each step of SymPy's division searches the whole dividend.
    if len(g) < 2 or not f or len(f) * (len(f) + len(g)) < _cutoffs.PRODUCT_PAIRS:
        return NotImplemented
    ground = ground_of(domain)
    return ground.receive(ground.on_polys("exquo", count, f, g))


def _sparse(terms: Any, like: Any) -> Any:
    return terms if terms is NotImplemented else like.new(terms)


def _dense(terms: Any, like: Any) -> Any:
    return terms if terms is NotImplemented else like.per(to_dense(terms, like.lev, like.dom))


@replaces(PolyElement.__mul__)
def sparse_product(f: Any, g: Any, /) -> Any:
    if len(f) < _SHORTEST_FACTOR or not f.ring.is_element(g):
        return NotImplemented
    return _sparse(_product(f, g, f.ring.ngens, f.ring.domain), f)


@replaces(PolyElement.__pow__)
def sparse_power(f: Any, exponent: int, /) -> Any:
    return _sparse(_power(f, exponent, f.ring.ngens, f.ring.domain), f)


@replaces(PolyElement.exquo)
def sparse_quotient(f: Any, g: Any, /) -> Any:
    if not f.ring.is_element(g):
        return NotImplemented
    return _sparse(_quotient(f, g, f.ring.ngens, f.ring.domain), f)


@replaces(DMP_Python._mul)
def dense_product(f: Any, g: Any, /) -> Any:
    if not is_supported(f.dom):
        return NotImplemented
    return _dense(_product(to_terms(f._rep, f.lev), to_terms(g._rep, g.lev), f.lev + 1, f.dom), f)


@replaces(DMP_Python._pow)
def dense_power(f: Any, exponent: int, /) -> Any:
    if not is_supported(f.dom):
        return NotImplemented
    return _dense(_power(to_terms(f._rep, f.lev), exponent, f.lev + 1, f.dom), f)


@replaces(DMP_Python._exquo)
def dense_quotient(f: Any, g: Any, /) -> Any:
    if not is_supported(f.dom):
        return NotImplemented
    return _dense(_quotient(to_terms(f._rep, f.lev), to_terms(g._rep, g.lev), f.lev + 1, f.dom), f)
