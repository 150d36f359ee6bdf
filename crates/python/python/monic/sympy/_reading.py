"""From expanded expressions to terms and back. Around a fast algorithm, this is where SymPy's time goes."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from sympy import Rational
from sympy.polys import polyutils

from monic.sympy._patching import Unsupported, replaces
from monic.sympy._sums import Sum, build_sum, is_evaluating, is_plain_symbol
from monic.sympy._terms import Terms


def sorted_symbols(symbols: set[Any], **options: Any) -> tuple[Any, ...]:
    """Symbols in SymPy's order of generators."""
    if len({(symbol.name, symbol.is_Dummy) for symbol in symbols}) < len(symbols):
        # SymPy sorts by name, and leaves ties in the order of a set of its own.
        raise Unsupported
    return tuple(polyutils._sort_gens(symbols, **options))


def _read_all(exprs: Any) -> list[Sum]:
    if not isinstance(exprs, (list, tuple)) or not is_evaluating():
        raise Unsupported
    sums = []
    for expr in exprs:
        parts = Sum.read(expr)
        if parts is None:
            raise Unsupported
        sums.append(parts)
    return sums


def _with_parameters(parts: Sum, gens: Sequence[Any]) -> Terms:
    """The terms in some generators, with the other symbols in the coefficients."""
    parameters = list(parts.symbols.difference(gens))
    terms = parts.to_terms([*gens, *parameters])
    if not parameters:
        return terms
    grouped: dict[tuple[int, ...], Terms] = defaultdict(dict)
    for exponents, coefficient in terms.items():
        grouped[exponents[: len(gens)]][exponents[len(gens) :]] = coefficient
    return {exponents: build_sum(inner, parameters) for exponents, inner in grouped.items()}


@replaces(polyutils._parallel_dict_from_expr_if_gens)
def terms_in_given_gens(exprs: Any, options: Any, /) -> Any:
    if not all(map(is_plain_symbol, options.gens)):
        return NotImplemented
    return [_with_parameters(parts, options.gens) for parts in _read_all(exprs)], options.gens


@replaces(polyutils._parallel_dict_from_expr_no_gens)
def terms_in_inferred_gens(exprs: Any, options: Any, /) -> Any:
    domain = options.domain
    if domain is not None and not (domain.is_ZZ or domain.is_QQ or domain.is_FiniteField or domain.is_Numerical):
        return NotImplemented
    sums = _read_all(exprs)
    symbols = set().union(*(parts.symbols for parts in sums))
    if options.extension is True and any(symbol.is_algebraic for symbol in symbols):
        # SymPy takes such a symbol as a coefficient.
        return NotImplemented
    gens = sorted_symbols(symbols, opt=options)
    return [parts.to_terms(gens) for parts in sums], gens


@replaces(polyutils._dict_from_expr)
def terms_of_expanded(expr: Any, options: Any, /) -> Any:
    found = (terms_in_given_gens if options.gens else terms_in_inferred_gens)([expr], options)
    if found is NotImplemented:
        return found
    [terms], gens = found
    return terms, options.clone({"gens": gens})


@replaces(polyutils.expr_from_dict)
def sum_of_terms(terms: Any, /, *gens: Any) -> Any:
    if not is_evaluating() or not all(map(is_plain_symbol, gens)) or len(set(gens)) < len(gens):
        return NotImplemented
    if not all(isinstance(coefficient, Rational) and len(key) == len(gens) for key, coefficient in terms.items()):
        return NotImplemented
    return build_sum(terms, gens)
