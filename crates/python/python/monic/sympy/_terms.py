"""SymPy's domains and dense lists, as the dictionaries of terms that the extension module takes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from sympy.external.gmpy import GROUND_TYPES
from sympy.polys.domains import FractionField, PolynomialRing

from monic._deadline import call_native
from monic.sympy._patching import Unsupported

Terms = dict[tuple[int, ...], Any]
Dense = list[Any]


@dataclass(frozen=True)
class Ground:
    """One of SymPy's domains in Monic, and the way that its elements cross."""

    domain: object
    number: Callable[..., Any]
    """Makes each number in a result."""
    encode: Callable[[Any], Any] | None = None
    decode: Callable[[Any], Any] | None = None

    def send(self, terms: Mapping[tuple[int, ...], Any]) -> Mapping[tuple[int, ...], Any]:
        encode = self.encode
        return terms if encode is None else {key: encode(coefficient) for key, coefficient in terms.items()}

    def receive(self, terms: Terms) -> Terms:
        decode = self.decode
        return terms if decode is None else {key: decode(coefficient) for key, coefficient in terms.items()}

    def receive_element(self, value: Any) -> Any:
        return value if self.decode is None else self.decode(value)

    def call(self, operation: str, *arguments: object) -> Any:
        """Run an operation whose arguments and results are as they cross."""
        return call_native(f"terms.{operation}", arguments, self.number)

    def on_polys(self, operation: str, count: int, *polys: Mapping[tuple[int, ...], Any]) -> Any:
        """Run an operation on polynomials in `count` generators."""
        return self.call(operation, [count, self.domain], *map(self.send, polys))


def is_supported(domain: Any) -> bool:
    """Whether Monic has the domain, and SymPy keeps its elements in one normal form."""
    if isinstance(domain, (FractionField, PolynomialRing)):
        return bool(domain.ngens and (domain.domain.is_ZZ or domain.domain.is_QQ))
    if domain.is_FiniteField:
        return bool(domain.is_Field)
    return bool(domain.is_ZZ or domain.is_QQ or domain.is_AlgebraicField or domain.is_ZZ_I or domain.is_QQ_I)


def is_on_flint(domain: Any) -> bool:
    """Whether SymPy hands dense matrices and univariate factoring over this domain to FLINT."""
    return GROUND_TYPES == "flint" and bool(
        domain.is_ZZ or domain.is_QQ or (domain.is_FiniteField and domain._is_flint)
    )


def ground_of(domain: Any) -> Ground:
    """The counterpart of a domain."""
    if domain.is_ZZ or domain.is_QQ:
        return Ground("ZZ" if domain.is_ZZ else "QQ", domain.dtype)
    if not is_supported(domain):
        raise Unsupported
    if domain.is_FiniteField:
        return Ground(call_native("domain.integers_mod", [domain.mod]), domain.dtype, encode=int)
    if domain.is_AlgebraicField:
        return _number_field(domain)
    if domain.is_ZZ_I or domain.is_QQ_I:
        return _gaussian(domain)
    parameters = ",".join(f"p{index}" for index in range(domain.ngens))
    if domain.is_PolynomialRing:
        return Ground(f"{domain.domain}[{parameters}]", domain.domain.dtype, decode=domain.ring.dtype)
    return _fractions(domain, parameters)


def _number_field(domain: Any) -> Ground:
    generator = ["symbol", "a"]
    modulus = to_terms(domain.mod.to_list(), 0)
    minimal = ["add", *(["mul", coefficient, ["pow", generator, degree]] for (degree,), coefficient in modulus.items())]
    return Ground(
        call_native("domain.extend", ["QQ", "a", minimal]),
        domain.dom.dtype,
        encode=lambda element: to_terms(element.to_list(), 0),
        decode=lambda terms: domain.new(to_dense(terms, 0, domain.dom)),
    )


def _gaussian(domain: Any) -> Ground:
    zero = domain.dom.zero
    return Ground(
        str(domain),
        domain.dom.dtype,
        encode=lambda element: {(0,): element.x, (1,): element.y},
        decode=lambda terms: domain.dtype.new(terms.get((0,), zero), terms.get((1,), zero)),
    )


def _fractions(domain: Any, parameters: str) -> Ground:
    field = domain.field

    def decode(parts: list[Terms]) -> Any:
        numerator, denominator = map(field.ring.dtype, parts)
        if denominator.LC < 0:
            return field.raw_new(-numerator, -denominator)
        return field.raw_new(numerator, denominator)

    # Over QQ too, SymPy's numerators and denominators have coprime integer coefficients.
    return Ground(f"ZZ({parameters})", domain.domain.dtype, lambda element: [element.numer, element.denom], decode)


def to_terms(dense: Dense, level: int) -> Terms:
    """The terms of a nested list in `level + 1` generators, descending in lex order."""
    rows: list[tuple[tuple[int, ...], Any]] = [((), dense)]
    for _ in range(level + 1):
        rows = [
            ((*prefix, len(row) - position), item)
            for prefix, row in rows
            for position, item in enumerate(row, 1)
            if item
        ]
    return dict(rows)


def to_dense(terms: Terms, level: int, domain: Any) -> Dense:
    """The nested list of terms that descend in lex order, as Monic's results do."""
    zero = domain.zero
    if not level:
        dense = [zero] * (max(terms, default=(-1,))[0] + 1)
        for (degree,), coefficient in terms.items():
            dense[-1 - degree] = coefficient
        return dense
    if not terms:
        return _dense_zero(level)
    top: Dense = []
    for exponents, coefficient in terms.items():
        row = top
        for depth in range(level):
            position = -1 - exponents[depth]
            if not row:
                # The first term to reach a row has its highest degree. Below it, None marks a zero for now.
                row += [None] * -position
            if row[position] is None:
                row[position] = []
            row = row[position]
        if not row:
            row += [zero] * (exponents[level] + 1)
        row[-1 - exponents[level]] = coefficient
    _fill_zeros(top, level)
    return top


def _dense_zero(level: int) -> Dense:
    zero: Dense = []
    for _ in range(level):
        zero = [zero]
    return zero


def _fill_zeros(row: Dense, level: int) -> None:
    for position, item in enumerate(row):
        if item is None:
            row[position] = _dense_zero(level - 1)
        elif level > 1:
            _fill_zeros(item, level - 1)


def size(terms: Mapping[tuple[int, ...], Any]) -> int:
    """What the cut-offs measure: the number of terms plus the largest exponent."""
    return len(terms) + max(map(max, terms), default=0)


def weight(element: Any) -> int:
    """How many numbers a coefficient holds, if it has parameters, and otherwise 1."""
    if isinstance(element, dict):
        return len(element)
    numerator = getattr(element, "numer", None)
    return len(numerator) + len(element.denom) if isinstance(numerator, dict) else 1


def weighted_size(terms: Terms, domain: Any) -> int:
    """The size, with the terms inside the coefficients."""
    return size(terms) + (sum(map(weight, terms.values())) if domain.is_Composite else 0)
