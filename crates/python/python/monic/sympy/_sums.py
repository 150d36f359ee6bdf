"""Expanded polynomials in plain symbols, read and built without SymPy's evaluation.

`Add` and `Mul` spend their time on cases that cannot arise here, and on sorting by pairwise comparisons. The keys
below put arguments in the same order, so the results are identical.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cmp_to_key
from operator import itemgetter
from typing import Any

from sympy import Add, Basic, Dummy, Integer, Mul, Pow, Rational, S, Symbol
from sympy.core.parameters import global_parameters

from monic.sympy._patching import Unsupported
from monic.sympy._terms import Terms

Key = tuple[Any, ...]

# SymPy sorts by class first.
_NUMBER, _SYMBOL, _POWER, _PRODUCT, _DUMMY = range(5)
_NUMBER_CLASSES = {type(S.Half): 0, type(S.NegativeOne): 1, Integer: 2, Rational: 3}


def is_plain_symbol(expr: Any) -> bool:
    """Whether this is a commutative symbol, and not of a subclass with behaviour of its own."""
    return (type(expr) is Symbol or type(expr) is Dummy) and bool(expr.is_commutative)


def is_evaluating() -> bool:
    """Whether SymPy is outside `evaluate(False)` and `distribute(False)`."""
    return bool(global_parameters.evaluate and global_parameters.distribute)


def rational(numerator: int, denominator: int = 1) -> Any:
    """SymPy's number with these coprime parts."""
    return Rational.from_coprime_ints(numerator, denominator)


def _ranks(symbols: Iterable[Any]) -> dict[Any, int]:
    return {symbol: rank for rank, symbol in enumerate(sorted(symbols, key=cmp_to_key(Basic.compare)))}


def _factor_key(symbol: Any, rank: int, exponent: int) -> Key:
    return (_POWER if exponent > 1 else _DUMMY if symbol.is_Dummy else _SYMBOL, rank, exponent)


@dataclass(frozen=True)
class Sum:
    """A sum of rational multiples of products of powers of symbols."""

    terms: list[tuple[Any, tuple[Any, ...]]]
    """Each coefficient with its other factors."""
    powers: dict[int, tuple[Any, int]]
    """The symbol and the exponent of each factor, by its `id`."""

    @staticmethod
    def read(expr: Any) -> "Sum | None":
        """The parts of an expression, if it has this form."""
        terms = []
        powers = {}
        for term in expr.args if type(expr) is Add else (expr,):
            factors = term.args if type(term) is Mul else (term,)
            coefficient = S.One
            if isinstance(factors[0], Rational):
                coefficient = factors[0]
                factors = factors[1:]
                if (not coefficient.p and term is not expr) or (factors and coefficient in (S.Zero, S.One)):
                    return None
            for factor in factors:
                if id(factor) in powers:
                    continue
                base, exponent = factor.args if type(factor) is Pow else (factor, None)
                if not is_plain_symbol(base):
                    return None
                if exponent is not None and (type(exponent) is not Integer or exponent.p < 2):
                    return None
                powers[id(factor)] = (base, 1 if exponent is None else exponent.p)
            terms.append((coefficient, factors))
        return Sum(terms, powers)

    @property
    def symbols(self) -> set[Any]:
        return {symbol for symbol, _ in self.powers.values()}

    def is_evaluated(self) -> bool:
        """Whether each product has its factors in SymPy's order, and no symbol twice."""
        ranks = _ranks(self.symbols)
        keys = {name: _factor_key(symbol, ranks[symbol], power) for name, (symbol, power) in self.powers.items()}
        for _, factors in self.terms:
            if len(factors) > 1:
                found = [keys[id(factor)] for factor in factors]
                if found != sorted(found) or len({rank for _, rank, _ in found}) < len(found):
                    return False
        return True

    def to_terms(self, gens: Sequence[Any]) -> Terms:
        """The terms in generators that include every symbol."""
        positions = {symbol: position for position, symbol in enumerate(gens)}
        places = {name: (positions[symbol], exponent) for name, (symbol, exponent) in self.powers.items()}
        terms = {}
        for coefficient, factors in self.terms:
            exponents = [0] * len(gens)
            for factor in factors:
                position, exponent = places[id(factor)]
                if exponents[position]:
                    raise Unsupported
                exponents[position] = exponent
            terms[tuple(exponents)] = coefficient
        if len(terms) < len(self.terms):
            raise Unsupported
        return terms


class _Powers(dict[int, tuple[Key, Any]]):
    """The powers of one symbol with their keys, each made when it is first needed."""

    def __init__(self, symbol: Any, rank: int) -> None:
        self._symbol = symbol
        self._rank = rank

    def __missing__(self, exponent: int) -> tuple[Key, Any]:
        if type(exponent) is not int or exponent < 0:
            raise Unsupported
        power = Pow(self._symbol, Integer(exponent), evaluate=False) if exponent > 1 else self._symbol
        self[exponent] = (_factor_key(self._symbol, self._rank, exponent), power)
        return self[exponent]


def build_sum(terms: Mapping[tuple[int, ...], Any], gens: Sequence[Any]) -> Any:
    """The expression with these terms. The coefficients are SymPy's rationals, and the generators distinct symbols."""
    ranks = _ranks(gens)
    tables = [_Powers(symbol, ranks[symbol]) for symbol in gens]
    keyed: list[tuple[Key, Any]] = []
    for exponents, coefficient in terms.items():
        if not coefficient.p:
            continue
        factors = sorted([table[exponent] for table, exponent in zip(tables, exponents, strict=True) if exponent])
        if not factors:
            keyed.append(((_NUMBER,), coefficient))
            continue
        if coefficient is not S.One:
            if type(coefficient) not in _NUMBER_CLASSES:
                raise Unsupported
            number_key = (_NUMBER, _NUMBER_CLASSES[type(coefficient)], coefficient.p, coefficient.q)
            factors.insert(0, (number_key, coefficient))
        if len(factors) == 1:
            keyed.append(factors[0])
            continue
        keys, arguments = zip(*factors, strict=True)
        keyed.append(((_PRODUCT, len(keys), keys), Mul._from_args(arguments, is_commutative=True)))
    keyed.sort(key=itemgetter(0))
    return Add._from_args([term for _, term in keyed], is_commutative=True)
