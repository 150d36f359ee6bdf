"""Coefficient domains."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

from monic._bridge import Items, Wrapper, call, is_from_sympy
from monic._expr import Coefficient, Expr, Expression
from monic._stored import Reduced, stored
from monic.errors import DomainError

if TYPE_CHECKING:
    from typing_extensions import Self


def generator_list(gens: tuple[Any, ...]) -> Items:
    """Generators that were given one by one, as one list, or as one text with commas."""
    if len(gens) == 1 and isinstance(gens[0], (list, tuple)):
        return Items(gens[0])
    if len(gens) == 1 and isinstance(gens[0], str):
        names = gens[0].replace(",", " ").split()
        if names and all(name.isidentifier() for name in names):
            return Items(names)
    return Items(gens)


class Domain(Wrapper):
    """A coefficient domain, from its name or from one of SymPy's.

    >>> Domain("QQ<sqrt(2)>[a]")
    QQ<sqrt(2)>[a]
    >>> ZZ["a", "b"].get_field()
    ZZ(a,b)
    """

    __slots__ = ()

    def __new__(cls, name: Any) -> Self:
        if is_from_sympy(name, "Domain"):
            return cls._adopt(_from_sympy(name))
        if not isinstance(name, (str, Domain)):
            raise TypeError(f"expected a domain or its name, not {type(name).__name__}")
        return cls._adopt(call("domain.new", name))

    def _derive(self, operation: str, *arguments: object) -> Domain:
        domain: Domain = call(f"domain.{operation}", self, *arguments)
        return domain

    @property
    def base(self) -> Domain | None:
        """For `K[…]` and `K(…)`, the domain `K`."""
        base: Domain | None = call("domain.base", self)
        return base

    @property
    def gens(self) -> tuple[Expr, ...]:
        """For `K[…]` and `K(…)`, the parameters."""
        return tuple(call("domain.gens", self))

    @property
    def is_Field(self) -> bool:
        """Whether every element but 0 has an inverse."""
        return bool(call("domain.is_field", self))

    @property
    def is_Exact(self) -> bool:
        """Whether arithmetic is free of rounding."""
        return bool(call("domain.is_exact", self))

    def characteristic(self) -> int:
        """The smallest positive integer that is 0 here, or 0.

        >>> GF(7)["a"].characteristic()
        7
        """
        return int(call("domain.characteristic", self))

    def poly_ring(self, *gens: Expression) -> Domain:
        """The polynomials over this domain. `K["a"]` is the same.

        >>> QQ.poly_ring("a", "b")
        QQ[a,b]
        """
        return self._derive("poly_ring", generator_list(gens))

    def frac_field(self, *gens: Expression) -> Domain:
        """The rational functions over this domain.

        >>> GF(5).frac_field("t")
        GF(5)(t)
        """
        return self._derive("frac_field", generator_list(gens))

    def algebraic_field(self, *numbers: Expression, timeout: float | None = None) -> Domain:
        """The smallest field that holds QQ and these algebraic numbers.

        >>> QQ.algebraic_field("sqrt(2)", "sqrt(3)")
        QQ<sqrt(2) + sqrt(3)>
        """
        if self != QQ:
            raise DomainError(f"an algebraic field is built on QQ, not on {self}")
        field: Domain = call("domain.algebraic_field", Items(numbers), timeout=timeout)
        return field

    def extend(self, name: str, minimal_polynomial: Expression) -> Domain:
        """QQ or GF(p), with `name` as a root of an irreducible polynomial.

        >>> GF(3).extend("a", "a^2 + 1")
        GF(3)<a: a**2 + 1>
        """
        return self._derive("extend", name, minimal_polynomial)

    def get_field(self) -> Domain:
        """The field of fractions.

        >>> ZZ_I.get_field()
        QQ_I
        """
        return self._derive("get_field")

    def get_ring(self) -> Domain:
        """The ring of which this is the field of fractions.

        >>> QQ.get_ring()
        ZZ
        """
        return self._derive("get_ring")

    def unify(self, other: Domain | str) -> Domain:
        """The smallest domain that holds both.

        >>> ZZ["a"].unify(QQ)
        QQ[a]
        """
        return self._derive("unify", Domain(other))

    def convert(self, value: Expression) -> Coefficient:
        """A value in this domain's normal form. Calling the domain is the same.

        >>> GF(7).convert("1/2")
        4
        """
        element: Coefficient = call("domain.convert", self, value)
        return element

    __call__ = convert

    def __getitem__(self, gens: Any) -> Domain:
        return self.poly_ring(gens)

    # Without this, Python would iterate through __getitem__.
    __iter__ = None

    def __eq__(self, other: object) -> bool:
        return bool(call("domain.is_identical", self, other)) if isinstance(other, Domain) else NotImplemented

    def __hash__(self) -> int:
        return hash(call("domain.hash", self))

    def __repr__(self) -> str:
        return str(call("domain.text", self))

    def _sympy_(self) -> Any:
        import sympy

        if self.base is not None:
            base = self.base._sympy_()
            gens = [generator._sympy_() for generator in self.gens]
            return base.frac_field(*gens) if self.is_Field else base.poly_ring(*gens)
        name = str(self)
        kind, _, detail = name.partition("<")
        if ":" in detail:
            raise DomainError(f"SymPy has no counterpart of {name}; convert the result of as_expr() instead")
        if detail:
            return sympy.QQ.algebraic_field(Expr(detail.removesuffix(">"))._sympy_())
        if kind.startswith("GF"):
            return sympy.GF(self.characteristic())
        if kind.startswith(("RR_", "CC_")):
            field = sympy.RealField if kind.startswith("RR") else sympy.ComplexField
            return field(int(kind.partition("_")[2]))
        return getattr(sympy, kind)

    def __reduce__(self) -> Reduced:
        return stored(self)


def GF(modulus: int) -> Domain:
    """The integers modulo a number, as in SymPy. They are a field if it is prime.

    >>> GF(7).is_Field, GF(9).is_Field
    (True, False)
    """
    domain: Domain = call("domain.integers_mod", modulus)
    return domain


def finite_field(order: int) -> Domain:
    """The field with this many elements. Unless that is a prime, it has the generator `a`.

    >>> finite_field(4)
    GF(2)<a: a**2 + a + 1>
    """
    domain: Domain = call("domain.finite_field", order)
    return domain


ZZ = Domain("ZZ")
QQ = Domain("QQ")
ZZ_I = Domain("ZZ_I")
QQ_I = Domain("QQ_I")
RR = Domain("RR")
CC = Domain("CC")
EX = Domain("EX")


def _from_sympy(domain: Any) -> Domain:
    """The counterpart of one of SymPy's domains."""
    if domain.is_FiniteField:
        return GF(int(domain.mod))
    if domain.is_AlgebraicField:
        return QQ.algebraic_field(domain.ext)
    if domain.is_PolynomialRing or domain.is_FractionField:
        operation = "domain.frac_field" if domain.is_FractionField else "domain.poly_ring"
        composite: Domain = call(operation, _from_sympy(domain.domain), Items(domain.symbols))
        return composite
    if (domain.is_RR or domain.is_CC) and domain.precision != sys.float_info.mant_dig:
        return Domain(f"{domain}_{domain.precision}")
    simple = {"ZZ": ZZ, "QQ": QQ, "ZZ_I": ZZ_I, "QQ_I": QQ_I, "RR": RR, "CC": CC, "EX": EX, "EXRAW": EX}
    if str(domain) not in simple:
        raise DomainError(f"Monic has no counterpart of the domain {domain}")
    return simple[str(domain)]
