"""Gcds, and so cancelling, square-free parts and rational functions."""

import math
from operator import floordiv
from typing import Any

from sympy.polys import euclidtools
from sympy.polys.densetools import dup_content
from sympy.polys.orderings import lex
from sympy.polys.polyconfig import query
from sympy.polys.rings import PolyElement

from monic.sympy import _cutoffs
from monic.sympy._gcd_sign import Poly, heuristic_sign
from monic.sympy._patching import replaces
from monic.sympy._terms import Dense, Terms, ground_of, is_supported, size, to_dense, to_terms, weighted_size


def _lex_lead(f: Poly) -> Any:
    return f[max(f)]


def _rescaled(found: list[Terms], unit: Any, domain: Any) -> list[Terms]:
    """The gcd times a unit, and the cofactors divided by it."""
    if unit == domain.one:
        return found
    inverse = domain.exquo(domain.one, unit)
    scales = (unit, inverse, inverse)
    return [{key: value * scale for key, value in f.items()} for f, scale in zip(found, scales, strict=True)]


def _unit_over_ring(f: Dense, g: Dense, gcd: Terms, level: int, domain: Any) -> Any:
    """The unit that turns Monic's gcd into SymPy's, over ZZ_I or ZZ[…]."""
    lead = _lex_lead(gcd)
    if level:
        return domain.canonical_unit(lead)
    # With one generator, SymPy normalises the primitive part alone, and takes the contents' gcd as it comes.
    content = domain.gcd(dup_content(f, domain), dup_content(g, domain))
    return domain.canonical_unit(domain.exquo(lead, content))


@replaces(euclidtools.dmp_inner_gcd)
def dense_cofactors(f: Dense, g: Dense, level: int, domain: Any, /) -> Any:
    if not is_supported(domain) or (domain.is_PolynomialRing and not domain.domain.is_ZZ):
        return NotImplemented
    if not domain.is_Field and min(len(f), len(g)) < 2:
        # SymPy takes gcds of coefficients here, which come back one level down, and their signs decide.
        return NotImplemented
    operands = [to_terms(f, level), to_terms(g, level)]
    if sum(weighted_size(operand, domain) for operand in operands) < _cutoffs.GCD_SIZE or not all(operands):
        return NotImplemented
    ground = ground_of(domain)
    found = [ground.receive(terms) for terms in ground.on_polys("cofactors", level + 1, *operands)]
    if domain.is_ZZ and level and query("USE_HEU_GCD"):
        found = _rescaled(found, domain(heuristic_sign(operands, found[0], found[1:], _lex_lead)), domain)
    elif not domain.is_Field and not domain.is_ZZ:
        found = _rescaled(found, _unit_over_ring(f, g, found[0], level, domain), domain)
    return tuple(to_dense(terms, level, domain) for terms in found)


@replaces(euclidtools.dup_inner_gcd)
def univariate_cofactors(f: Dense, g: Dense, domain: Any, /) -> Any:
    return dense_cofactors(f, g, 0, domain)


@replaces(PolyElement.cofactors)
def sparse_cofactors(f: Any, g: Any, /) -> Any:
    ring = f.ring
    domain = ring.domain
    # Other domains go through the dense gcd. The gcd with one term has its own normalisation.
    if not (domain.is_ZZ or domain.is_QQ) or not ring.is_element(g) or min(len(f), len(g)) < 2:
        return NotImplemented
    if size(f) + size(g) < _cutoffs.GCD_SIZE:
        return NotImplemented

    # SymPy divides the exponents by their gcds first, which can change the leading term in a graded order.
    strides = [math.gcd(*column) or 1 for column in zip(*f, *g, strict=True)]

    def lead(terms: Poly) -> Any:
        if ring.order is lex:
            return _lex_lead(terms)
        return terms[max(terms, key=lambda exponents: ring.order(tuple(map(floordiv, exponents, strides))))]

    found = ground_of(domain).on_polys("cofactors", ring.ngens, f, g)
    if domain.is_QQ:
        unit = domain.one / lead(found[0])
    else:
        unit = domain.canonical_unit(lead(found[0])) * heuristic_sign([f, g], found[0], found[1:], lead)
    return tuple(map(ring.dtype, _rescaled(found, unit, domain)))


@replaces(euclidtools.dup_half_gcdex)
def half_gcdex(f: Dense, g: Dense, domain: Any, /) -> Any:
    if not domain.is_Field or not is_supported(domain) or min(len(f), len(g)) < 2:
        return NotImplemented
    operands = [to_terms(f, 0), to_terms(g, 0)]
    if sum(weighted_size(operand, domain) for operand in operands) < _cutoffs.GCD_SIZE:
        return NotImplemented
    ground = ground_of(domain)
    return tuple(to_dense(ground.receive(terms), 0, domain) for terms in ground.on_polys("half_gcdex", 1, *operands))
