"""Factoring."""

from typing import Any

from sympy.polys import factortools
from sympy.polys.polyutils import _sort_factors

from monic.sympy import _cutoffs
from monic.sympy._patching import replaces
from monic.sympy._terms import Dense, ground_of, is_on_flint, is_supported, size, to_dense, to_terms


def _is_normalised_alike(level: int, domain: Any) -> bool:
    """SymPy reduces ZZ_I, RR and domains with parameters to one of these, and then normalises in its own way."""
    if domain.is_FiniteField:
        # SymPy refuses several generators, and its callers rely on that.
        return level == 0 and is_supported(domain)
    if is_on_flint(domain):
        return level > 0
    return bool(domain.is_ZZ or domain.is_QQ or domain.is_QQ_I or domain.is_AlgebraicField)


@replaces(factortools.dmp_factor_list)
@replaces(factortools.dmp_zz_factor)
@replaces(factortools.dmp_qq_i_factor)
def factor_list(f: Dense, level: int, domain: Any, /) -> Any:
    if not _is_normalised_alike(level, domain):
        return NotImplemented
    terms = to_terms(f, level)
    if size(terms) < _cutoffs.FACTOR_SIZE or not terms:
        return NotImplemented
    ground = ground_of(domain)
    constant, factors = ground.on_polys("factor", level + 1, terms)
    dense = [(to_dense(ground.receive(factor), level, domain), multiplicity) for factor, multiplicity in factors]
    return ground.receive_element(constant), _sort_factors(dense)


@replaces(factortools.dup_factor_list)
@replaces(factortools.dup_zz_factor)
@replaces(factortools.dup_qq_i_factor)
def univariate_factor_list(f: Dense, domain: Any, /) -> Any:
    return factor_list(f, 0, domain)
