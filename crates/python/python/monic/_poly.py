"""Polynomials."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from monic._bridge import Items, Wrapper, call, is_expression, is_from_sympy, run
from monic._deadline import time_limit
from monic._domain import QQ, ZZ, Domain, generator_list
from monic._expr import Coefficient, Expr, Expression
from monic._options import Options, chooses_domain, encode_options
from monic._stored import Reduced, stored
from monic.errors import GeneratorsError, GeneratorsNeeded, MonicError, OptionError

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


def as_operand(value: Any) -> Any:
    """One of SymPy's polynomials as Monic's, which keeps its domain. Anything else stays as it is."""
    if not is_from_sympy(value, "Poly"):
        return value
    return Poly(dict(value.terms()), *value.gens, domain=value.domain)


def inherited_options(
    operands: Sequence[Any], gens: tuple[Any, ...], options: Mapping[str, Any]
) -> tuple[tuple[Any, ...], dict[str, Any]]:
    """The generators and options, with those of the polynomials among the operands as defaults."""
    polys = [operand for operand in operands if isinstance(operand, Poly)]
    if not polys:
        return gens, dict(options)
    gens = gens or (list(dict.fromkeys(generator for f in polys for generator in f.gens)),)
    ground = polys[0].domain
    for f in polys[1:]:
        ground = ground.unify(f.domain)
    domain = ground
    while ground.base is not None:
        ground = ground.base
    if ground in (ZZ, QQ) or chooses_domain(options):
        return gens, dict(options)
    # An expression alone would lose a modulus or an extension.
    wanted = {Expr(generator) for generator in generator_list(gens)}
    parameters = [
        name for name in dict.fromkeys(n for f in polys for n in (*f.gens, *domain.gens)) if name not in wanted
    ]
    if parameters:
        ground = ground.frac_field(*parameters) if domain.base and domain.is_Field else ground.poly_ring(*parameters)
    return gens, dict(options, domain=ground)


class Poly(Wrapper):
    """A polynomial in some generators over a domain, both inferred unless they are given.

    The source is an expression, a list of coefficients from the highest down, or a dictionary of terms.
    Methods that need one generator take the first.

    >>> f = Poly("x^2*y - 1/2")
    >>> f
    Poly(x**2*y - 1/2, x, y, domain='QQ')
    >>> Poly([1, 0, -2], "t", modulus=7) * "t + 1"
    Poly(t**3 + t**2 + 5*t + 5, t, domain='GF(7)')
    """

    __slots__ = ()

    def __new__(cls, source: Any, *gens: Any, timeout: float | None = None, **options: Unpack[Options]) -> Self:
        with time_limit(timeout):
            return cls._adopt(_read(as_operand(source), gens, options))

    def _apply(self, method: str, *operands: object) -> Any:
        return call(f"poly.{method}", self, *map(as_operand, operands))

    def _convert(self, method: str, *operands: object) -> Poly:
        result: Poly = self._apply(method, *operands)
        return result

    def _run(self, operation: str, *operands: object, timeout: float | None = None, **options: object) -> Any:
        return run(operation, self, *map(as_operand, operands), options=options.items(), timeout=timeout)

    def _derive(self, operation: str, *operands: object, timeout: float | None = None) -> Poly:
        result: Poly = self._run(operation, *operands, timeout=timeout)
        return result

    def _generator(self, generator: Expression | None) -> Expression:
        """A generator that is given by value or by position. The default is the first."""
        if generator is not None and not isinstance(generator, int):
            return generator
        gens = self.gens
        if not -len(gens) <= (generator or 0) < len(gens):
            raise GeneratorsError(f"there is no generator at position {generator or 0} of {gens}")
        return gens[generator or 0]

    @property
    def gens(self) -> tuple[Expr, ...]:
        """The generators, most significant first."""
        return tuple(self._apply("gens"))

    @property
    def domain(self) -> Domain:
        """The coefficient domain."""
        domain: Domain = self._apply("domain")
        return domain

    @property
    def free_symbols(self) -> set[Expr]:
        """The variables that occur."""
        return self.as_expr().free_symbols

    @property
    def is_zero(self) -> bool:
        """Whether this is 0."""
        return not self._apply("term_count")

    @property
    def is_one(self) -> bool:
        """Whether this is 1."""
        return bool(self._apply("is_one"))

    @property
    def is_ground(self) -> bool:
        """Whether no generator occurs."""
        return bool(self._apply("is_constant"))

    @property
    def is_irreducible(self) -> bool:
        """Whether it is no product of two polynomials that are not constant."""
        return bool(self._run("is_irreducible"))

    def as_expr(self) -> Expr:
        """The polynomial as an expression.

        >>> Poly("(x + 1)^2").as_expr()
        x**2 + 2*x + 1
        """
        return Expr(self)

    def degree(self, gen: Expression | None = None) -> int | float:
        """The degree in a generator, or minus infinity for the zero polynomial.

        >>> Poly("x^2*y^3").degree(), Poly("x^2*y^3").degree("y")
        (2, 3)
        """
        position = self._apply("gen_index", self._generator(gen))
        return -math.inf if self.is_zero else int(self._apply("degrees")[position])

    def total_degree(self) -> int:
        """The largest sum of exponents. As in SymPy, it is 0 for the zero polynomial.

        >>> Poly("x^2*y^3 + x^4").total_degree()
        5
        """
        return int(self._apply("total_degree") or 0)

    def terms(self) -> list[tuple[tuple[int, ...], Coefficient]]:
        """The exponents and the coefficient of each non-zero term, descending in lex order.

        >>> Poly("3x^2 + y/2").terms()
        [((2, 0), 3), ((0, 1), Fraction(1, 2))]
        """
        return [(tuple(exponents), coefficient) for exponents, coefficient in self._apply("terms")]

    def as_dict(self) -> dict[tuple[int, ...], Coefficient]:
        """The terms as a dictionary.

        >>> Poly("3x^2 + 1").as_dict()
        {(2,): 3, (0,): 1}
        """
        return dict(self.terms())

    def monoms(self) -> list[tuple[int, ...]]:
        """The exponents of each non-zero term.

        >>> Poly("3x^2 + y").monoms()
        [(2, 0), (0, 1)]
        """
        return [exponents for exponents, _ in self.terms()]

    def coeffs(self) -> list[Coefficient]:
        """The non-zero coefficients.

        >>> Poly("3x^2 + 1").coeffs()
        [3, 1]
        """
        return [coefficient for _, coefficient in self.terms()]

    def all_coeffs(self) -> list[Coefficient]:
        """The coefficient of every power of the first generator, highest first.

        >>> Poly("3x^2 + y").all_coeffs()
        [3, 0, y]
        """
        return list(self._run("all_coeffs"))

    def LC(self) -> Coefficient:
        """The leading coefficient.

        >>> Poly("3x^2 + 1").LC()
        3
        """
        coefficient: Coefficient = self._apply("leading_coefficient")
        return coefficient

    def nth(self, *exponents: int) -> Coefficient:
        """The coefficient of the monomial with these exponents.

        >>> Poly("(x + y)^3").nth(1, 2)
        3
        """
        if len(exponents) != len(self.gens):
            raise GeneratorsError(f"expected one exponent for each of {self.gens}")
        coefficient: Coefficient = self._apply("coefficient", Items(exponents))
        return coefficient

    def set_domain(self, domain: Any) -> Poly:
        """The same polynomial over another domain.

        >>> Poly("x + 8").set_domain("GF(7)")
        Poly(x + 1, x, domain='GF(7)')
        """
        return self._convert("set_domain", Domain(domain))

    def reorder(self, *gens: Any) -> Poly:
        """The same polynomial in other generators.

        >>> Poly("x + y^2").reorder("y", "x")
        Poly(y**2 + x, y, x, domain='ZZ')
        """
        return self._convert("set_gens", generator_list(gens))

    def to_field(self) -> Poly:
        """The same polynomial over the field of fractions.

        >>> Poly("x").to_field()
        Poly(x, x, domain='QQ')
        """
        return self._convert("to_field")

    def clear_denoms(self) -> tuple[Coefficient, Poly]:
        """The least common denominator, and the polynomial times it, over the associated ring.

        >>> Poly("x/2 + 1/3").clear_denoms()
        (6, Poly(3*x + 2, x, domain='ZZ'))
        """
        denominator, cleared = self._run("clear_denoms")
        return denominator, cleared

    def content(self, *, timeout: float | None = None) -> Coefficient:
        """The gcd of the coefficients.

        >>> Poly("6x + 4").content()
        2
        """
        return self.primitive(timeout=timeout)[0]

    def primitive(self, *, timeout: float | None = None) -> tuple[Coefficient, Poly]:
        """The content, and the quotient by it.

        >>> Poly("6x + 4").primitive()
        (2, Poly(3*x + 2, x, domain='ZZ'))
        """
        content, primitive = self._run("primitive", timeout=timeout)
        return content, primitive

    def monic(self, *, timeout: float | None = None) -> Poly:
        """The quotient by the leading coefficient.

        >>> Poly("2x + 1").monic()
        Poly(x + 1/2, x, domain='QQ')
        """
        return self._derive("monic", timeout=timeout)

    def div(self, divisor: Expression, *, timeout: float | None = None) -> tuple[Poly, Poly]:
        """The quotient and the remainder, over the field of fractions if need be. `divmod` is the same.

        >>> Poly("x^2 + 1").div("x - 1")
        (Poly(x + 1, x, domain='ZZ'), Poly(2, x, domain='ZZ'))
        """
        quotient, remainder = self._run("div", divisor, timeout=timeout)
        return quotient, remainder

    def quo(self, divisor: Expression, *, timeout: float | None = None) -> Poly:
        """The quotient of `div`. `//` is the same.

        >>> Poly("x^2 + 1").quo("x - 1")
        Poly(x + 1, x, domain='ZZ')
        """
        return self._derive("quo", divisor, timeout=timeout)

    def rem(self, divisor: Expression, *, timeout: float | None = None) -> Poly:
        """The remainder of `div`. `%` is the same.

        >>> Poly("x^2 + 1").rem("x - 1")
        Poly(2, x, domain='ZZ')
        """
        return self._derive("rem", divisor, timeout=timeout)

    def exquo(self, divisor: Expression, *, timeout: float | None = None) -> Poly:
        """The quotient, which must be exact. `/` is the same.

        >>> Poly("x^2 - 1").exquo("x - 1")
        Poly(x + 1, x, domain='ZZ')
        """
        return self._derive("exquo", divisor, timeout=timeout)

    def pdiv(self, divisor: Expression, *, timeout: float | None = None) -> tuple[Poly, Poly]:
        """The pseudo-quotient and the pseudo-remainder.

        >>> Poly("x^2 + 1").pdiv("2x - 4")
        (Poly(2*x + 4, x, domain='ZZ'), Poly(20, x, domain='ZZ'))
        """
        quotient, remainder = self._run("pdiv", divisor, timeout=timeout)
        return quotient, remainder

    def gcd(self, other: Expression, *, timeout: float | None = None) -> Poly:
        """The greatest common divisor.

        >>> Poly("x^2 - 1").gcd("x^3 - 1")
        Poly(x - 1, x, domain='ZZ')
        """
        return self._derive("gcd", other, timeout=timeout)

    def lcm(self, other: Expression, *, timeout: float | None = None) -> Poly:
        """The least common multiple.

        >>> Poly("x^2 - 1").lcm("2x + 2")
        Poly(2*x**2 - 2, x, domain='ZZ')
        """
        return self._derive("lcm", other, timeout=timeout)

    def cofactors(self, other: Expression, *, timeout: float | None = None) -> tuple[Poly, Poly, Poly]:
        """The gcd, and both quotients by it.

        >>> [str(f) for f in Poly("x^2 - 1").cofactors("x^2 + x")]
        ['x + 1', 'x - 1', 'x']
        """
        gcd, own_cofactor, other_cofactor = self._run("cofactors", other, timeout=timeout)
        return gcd, own_cofactor, other_cofactor

    def gcdex(self, other: Expression, *, timeout: float | None = None) -> tuple[Poly, Poly, Poly]:
        """`(s, t, h)` with `s*self + t*other == h`, the monic gcd.

        >>> [str(f) for f in Poly("x^2 + 1").gcdex("x")]
        ['1', '-x', '1']
        """
        own_multiplier, other_multiplier, gcd = self._run("gcdex", other, timeout=timeout)
        return own_multiplier, other_multiplier, gcd

    def invert(self, modulus: Expression, *, timeout: float | None = None) -> Poly:
        """The inverse modulo another polynomial.

        >>> Poly("x").invert("x^2 + 1")
        Poly(-x, x, domain='ZZ')
        """
        return self._derive("invert", modulus, timeout=timeout)

    def resultant(self, other: Expression, *, timeout: float | None = None) -> Expr:
        """The resultant in the first generator.

        >>> Poly("x^2 + y").resultant("x - 2")
        y + 4
        """
        return self._derive("resultant", other, timeout=timeout).as_expr()

    def subresultants(self, other: Expression, *, timeout: float | None = None) -> list[Poly]:
        """The subresultant sequence.

        >>> [str(f) for f in Poly("x^2 + 1").subresultants("x^2 - 1")]
        ['x**2 + 1', 'x**2 - 1', '-2']
        """
        return list(self._run("subresultants", other, timeout=timeout))

    def discriminant(self, *, timeout: float | None = None) -> Expr:
        """The discriminant in the first generator.

        >>> Poly("x^2 + b*x + c").discriminant()
        b**2 - 4*c
        """
        return self._derive("discriminant", timeout=timeout).as_expr()

    def compose(self, inner: Expression, *, timeout: float | None = None) -> Poly:
        """The polynomial with another in place of the first generator.

        >>> Poly("x^2").compose("x + 1")
        Poly(x**2 + 2*x + 1, x, domain='ZZ')
        """
        return self._derive("compose", inner, timeout=timeout)

    def decompose(self, *, timeout: float | None = None) -> list[Poly]:
        """Indecomposable polynomials whose composition is this one, outermost first.

        >>> [str(f) for f in Poly("x^4 + 2x^2").decompose()]
        ['x**2 + 2*x', 'x**2']
        """
        return list(self._run("decompose", timeout=timeout))

    def shift(self, offset: Expression, *, timeout: float | None = None) -> Poly:
        """`f(x + offset)`.

        >>> Poly("x^2").shift(-1)
        Poly(x**2 - 2*x + 1, x, domain='ZZ')
        """
        return self._derive("shift", offset, timeout=timeout)

    def diff(self, gen: Expression | None = None) -> Poly:
        """The derivative by a generator.

        >>> Poly("x*y^2").diff("y")
        Poly(2*x*y, x, y, domain='ZZ')
        """
        return self._derive("diff", self._generator(gen))

    def integrate(self, gen: Expression | None = None) -> Poly:
        """The antiderivative by a generator.

        >>> Poly("x").integrate()
        Poly(x**2/2, x, domain='QQ')
        """
        return self._derive("integrate", self._generator(gen))

    def eval(self, first: Any, point: Expression | None = None, *, timeout: float | None = None) -> Poly | Coefficient:
        """The value at `eval(point)`, `eval(generator, point)` or `eval({generator: point})`.

        It is a polynomial if some generator is left. Calling the polynomial gives points to the generators in order.

        >>> f = Poly("x^2 + y")
        >>> f.eval("y", 1), f(2, 3)
        (Poly(x**2 + 1, x, domain='ZZ'), 7)
        """
        if isinstance(first, Mapping):
            pairs = [(self._generator(generator), value) for generator, value in first.items()]
        elif point is None:
            pairs = [(self._generator(None), first)]
        else:
            pairs = [(self._generator(first), point)]
        replaced = {Expr(generator) for generator, _ in pairs}
        if len(pairs) > 1 and any(Expr(value).free_symbols & replaced for _, value in pairs):
            raise GeneratorsError("the points hold generators that are being replaced; use as_expr().subs()")
        result = self
        with time_limit(timeout):
            for generator, value in pairs:
                result = result._derive("eval", value, generator)
        return result if result.gens else result.LC()

    def __call__(self, *points: Expression) -> Poly | Coefficient:
        gens = self.gens
        if len(points) > len(gens):
            raise GeneratorsError(f"{len(points)} values were given for the generators {gens}")
        return self.eval(dict(zip(gens, points, strict=False)))

    def factor_list(self, *, timeout: float | None = None) -> tuple[Coefficient, list[tuple[Poly, int]]]:
        """A constant, and the irreducible factors with their multiplicities.

        >>> Poly("2x^2 + 4x + 2").factor_list()
        (2, [(Poly(x + 1, x, domain='ZZ'), 2)])
        """
        constant, factors = self._run("factor_list", timeout=timeout)
        return constant, [tuple(pair) for pair in factors]

    def sqf_list(self, *, timeout: float | None = None) -> tuple[Coefficient, list[tuple[Poly, int]]]:
        """A constant, and the square-free parts with their multiplicities.

        >>> Poly("(x^2 - 1)^3").sqf_list()
        (1, [(Poly(x**2 - 1, x, domain='ZZ'), 3)])
        """
        constant, parts = self._run("sqf_list", timeout=timeout)
        return constant, [tuple(pair) for pair in parts]

    def sqf_part(self, *, timeout: float | None = None) -> Poly:
        """The product of the distinct irreducible factors.

        >>> Poly("x^3 + x^2").sqf_part()
        Poly(x**2 + x, x, domain='ZZ')
        """
        return self._derive("sqf_part", timeout=timeout)

    def all_roots(self, *, timeout: float | None = None) -> list[Expr]:
        """All roots over QQ with repeats: the real ones ascending, then the others by real and imaginary part.

        >>> Poly("x^3 + x").all_roots()
        [0, CRootOf(x**2 + 1, 0), CRootOf(x**2 + 1, 1)]
        """
        return list(self._run("all_roots", timeout=timeout))

    def real_roots(self, *, timeout: float | None = None) -> list[Expr]:
        """The real roots over QQ with repeats, ascending.

        >>> Poly("x^4 - 2x").real_roots()
        [0, CRootOf(x**3 - 2, 0)]
        """
        return list(self._run("real_roots", timeout=timeout))

    def nroots(self, n: int = 15, *, timeout: float | None = None) -> list[Expr]:
        """All roots with repeats, each part correctly rounded to `n` significant digits.

        >>> Poly("x^2 - 2").nroots(4)
        [-1.414, 1.414]
        """
        return list(self._run("nroots", digits=n, timeout=timeout))

    def count_roots(
        self, inf: Expression | None = None, sup: Expression | None = None, *, timeout: float | None = None
    ) -> int:
        """The number of distinct roots in a closed interval, or in the rectangle with these complex corners.

        >>> Poly("x^3 - x").count_roots(0, 5)
        2
        """
        return int(self._run("count_roots", inf=inf, sup=sup, timeout=timeout))

    def intervals(
        self,
        *,
        eps: Expression | None = None,
        inf: Expression | None = None,
        sup: Expression | None = None,
        timeout: float | None = None,
    ) -> list[tuple[tuple[Fraction, Fraction], int]]:
        """Disjoint intervals about the real roots from `inf` to `sup`, no wider than `eps`, with multiplicities.

        >>> [((low, high), multiplicity)] = Poly("x^2 - 2").intervals(eps=0.01, inf=0)
        >>> low**2 < 2 < high**2
        True
        """
        low, high, width = (None if value is None else Expr(value).as_fraction() for value in (inf, sup, eps))
        found = self._run("intervals", inf=low, sup=high, eps=width, timeout=timeout)
        return [((Fraction(start), Fraction(end)), multiplicity) for start, end, multiplicity in found]

    def _operator(self, operation: str, other: object) -> Poly:
        if not is_expression(other):
            return NotImplemented  # type: ignore[no-any-return]
        return self._derive(operation, other)

    def _reflected(self, operation: str, other: object) -> Poly:
        if not is_expression(other):
            return NotImplemented  # type: ignore[no-any-return]
        # Adding 0 times this polynomial puts its generators first.
        return (self * 0)._derive("add", other)._derive(operation, self)

    def __add__(self, other: Expression) -> Poly:
        return self._operator("add", other)

    __radd__ = __add__

    def __sub__(self, other: Expression) -> Poly:
        return self._operator("sub", other)

    def __rsub__(self, other: Expression) -> Poly:
        return (-self)._operator("add", other)

    def __mul__(self, other: Expression) -> Poly:
        return self._operator("mul", other)

    __rmul__ = __mul__

    def __truediv__(self, other: Expression) -> Poly:
        return self._operator("exquo", other)

    def __rtruediv__(self, other: Expression) -> Poly:
        return self._reflected("exquo", other)

    def __floordiv__(self, other: Expression) -> Poly:
        return self._operator("quo", other)

    def __rfloordiv__(self, other: Expression) -> Poly:
        return self._reflected("quo", other)

    def __mod__(self, other: Expression) -> Poly:
        return self._operator("rem", other)

    def __rmod__(self, other: Expression) -> Poly:
        return self._reflected("rem", other)

    def __divmod__(self, other: Expression) -> tuple[Poly, Poly]:
        return self.div(other)

    def __pow__(self, exponent: int) -> Poly:
        return self._derive("pow", exponent)

    def __xor__(self, other: object) -> Poly:
        raise TypeError("in Python a power is written **; ^ works only inside text")

    def __neg__(self) -> Poly:
        return self._convert("neg")

    def __pos__(self) -> Poly:
        return self

    def __bool__(self) -> bool:
        return not self.is_zero

    def __eq__(self, other: object) -> bool:
        """Two polynomials need the same generators and domain. Anything else is compared by value."""
        if not is_expression(other):
            return NotImplemented
        try:
            other = as_operand(other)
            return bool(self._apply("is_identical", other) if isinstance(other, Poly) else self._run("equals", other))
        except MonicError as error:
            if isinstance(error, ValueError):
                return False
            raise

    def __hash__(self) -> int:
        return hash(self.LC() if self.is_ground else self._apply("hash"))

    def __str__(self) -> str:
        return str(self._apply("text"))

    def __repr__(self) -> str:
        parts = [str(self), *map(str, self.gens), f"domain='{self.domain}'"]
        return f"Poly({', '.join(parts)})"

    def _repr_latex_(self) -> str:
        return self.as_expr()._repr_latex_()

    def _sympy_(self) -> Any:
        import sympy

        from monic._to_sympy import write

        terms = {exponents: write(coefficient) for exponents, coefficient in self.terms()}
        return sympy.Poly.from_dict(terms, *map(write, self.gens), domain=self.domain._sympy_())

    def __reduce__(self) -> Reduced:
        return stored(self)


def _read(source: Any, gens: tuple[Any, ...], options: Mapping[str, Any]) -> Poly:
    if isinstance(source, Poly) and not gens and not options:
        return source
    if isinstance(source, (list, tuple)):
        if len(generator_list(gens)) != 1:
            raise GeneratorsNeeded("a list of coefficients needs exactly one generator, as in Poly([1, 2], 'x')")
        source = dict(enumerate(reversed(source)))
    if isinstance(source, Mapping):
        return _from_terms(source, generator_list(gens), options)
    result: Poly = call("poly.new", source, encode_options(*inherited_options([source], gens, options)))
    return result


def _from_terms(terms: Mapping[Any, Any], gens: Items, options: Mapping[str, Any]) -> Poly:
    if not gens:
        raise GeneratorsNeeded("a dictionary of terms needs its generators, as in Poly({(2, 1): 5}, 'x', 'y')")
    pairs = Items()
    for key, coefficient in (terms or {(0,) * len(gens): 0}).items():
        exponents = key if isinstance(key, tuple) else (key,)
        if len(exponents) != len(gens):
            raise OptionError(f"the term {key!r} needs one exponent for each of the {len(gens)} generators")
        pairs.append(Items([Items(exponents), coefficient]))
    result: Poly = call("poly.from_terms", gens, pairs, encode_options((), options))
    return result
