"""Gröbner bases."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from monic._bridge import Items, Wrapper, call, is_expression, is_from_sympy, run
from monic._deadline import time_limit
from monic._domain import Domain
from monic._expr import Expr, Expression
from monic._options import Options, encode_options
from monic._poly import Poly, as_operand, inherited_options
from monic._stored import Reduced, stored

if TYPE_CHECKING:
    from typing_extensions import Unpack


def equation_list(equations: Any) -> Items:
    """One equation or several, each as an expression that is to vanish."""
    if is_from_sympy(equations, "MatrixBase"):
        equations = equations.flat()
    elif is_expression(equations) or is_from_sympy(equations, "Equality"):
        equations = [equations]
    if not isinstance(equations, Iterable):
        raise TypeError(f"expected an equation or a list of them, not {type(equations).__name__}")
    return Items(
        equation.lhs - equation.rhs if is_from_sympy(equation, "Equality") else as_operand(equation)
        for equation in equations
    )


class GroebnerBasis(Wrapper):
    """The reduced Gröbner basis of an ideal, from `groebner`. It is a sequence of expressions.

    >>> basis = groebner(["x^2 - y", "x^3 - 2"])
    >>> len(basis), basis[-1], "y^3 - 4" in basis
    (2, y**3 - 4, True)
    """

    __slots__ = ()

    def __new__(cls, *arguments: Any, **options: Any) -> GroebnerBasis:
        return groebner(*arguments, **options)

    @property
    def exprs(self) -> list[Expr]:
        """The elements, by descending leading monomial."""
        return list(call("basis.exprs", self))

    @property
    def polys(self) -> list[Poly]:
        """The elements as polynomials."""
        return list(call("basis.polys", self))

    @property
    def gens(self) -> tuple[Expr, ...]:
        """The generators, most significant first."""
        return tuple(call("basis.gens", self))

    @property
    def domain(self) -> Domain:
        """The coefficient domain."""
        polys = self.polys
        domain: Domain = polys[0].domain if polys else call("basis.domain", self)
        return domain

    @property
    def order(self) -> str:
        """The name of the monomial order."""
        return str(call("basis.order", self))

    @property
    def is_zero_dimensional(self) -> bool:
        """Whether there are finitely many solutions, and at least one."""
        return self.dimension() == 0

    def dimension(self, *, timeout: float | None = None) -> int | None:
        """The dimension of the set of solutions, or None if it is empty.

        >>> groebner(["x*y - 1"]).dimension()
        1
        """
        dimension: int | None = run("dimension", self, timeout=timeout)
        return dimension

    def degree(self, *, timeout: float | None = None) -> int:
        """The degree: in dimension zero, the number of solutions with multiplicity.

        >>> groebner(["x^2 - y", "y^3 - 1"]).degree()
        6
        """
        return int(run("ideal_degree", self, timeout=timeout))

    def reduce(self, f: Expression, *, timeout: float | None = None) -> tuple[list[Expr], Expr]:
        """The quotients by the elements, and the normal form.

        >>> groebner(["x^2 - y"]).reduce("x^3 + 1")
        ([x], x*y + 1)
        """
        quotients, remainder = call("basis.reduce", self, f, timeout=timeout)
        return [quotient.as_expr() for quotient in quotients], remainder.as_expr()

    def contains(self, f: Expression, *, timeout: float | None = None) -> bool:
        """Whether a polynomial is in the ideal. As in SymPy, `in` asks only whether it is an element of the basis.

        >>> groebner(["x^2 - y"]).contains("x^4 - y^2")
        True
        """
        return bool(run("contains", Expr(f), self, timeout=timeout))

    def fglm(self, order: str, *, timeout: float | None = None) -> GroebnerBasis:
        """The basis of the same ideal in another order. The ideal may have any dimension.

        >>> groebner(["x^2 - y", "y^2 - x"], order="grevlex").fglm("lex").exprs
        [x - y**2, y**4 - y]
        """
        basis: GroebnerBasis = run("fglm", self, options=[("to", str(order))], timeout=timeout)
        return basis

    def __iter__(self) -> Iterator[Expr]:
        return iter(self.exprs)

    def __len__(self) -> int:
        return len(self.polys)

    def __getitem__(self, index: int) -> Expr:
        return self.exprs[index]

    def __eq__(self, other: object) -> bool:
        if isinstance(other, list):
            return self.polys == other
        return bool(call("basis.is_identical", self, other)) if isinstance(other, GroebnerBasis) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.order, self.gens, len(self)))

    def __repr__(self) -> str:
        parts = [str(self.exprs), *map(str, self.gens), f"domain='{self.domain}'", f"order='{self.order}'"]
        return f"GroebnerBasis({', '.join(parts)})"

    def _repr_latex_(self) -> str:
        elements = ", ".join(call("expr.latex", element) for element in self)
        return f"$\\displaystyle \\left[{elements}\\right]$"

    def _sympy_(self) -> Any:
        import sympy

        return sympy.Tuple(*(element._sympy_() for element in self))

    def __reduce__(self) -> Reduced:
        return stored(self)


def groebner(
    equations: Iterable[Any],
    *gens: Any,
    order: str = "lex",
    certify: bool = False,
    timeout: float | None = None,
    **options: Unpack[Options],
) -> GroebnerBasis:
    """The reduced Gröbner basis. `certify` replaces a check modulo a prime with a proof.

    >>> groebner(["x^2 + y^2 - 1", "x - y"], order="grevlex")
    GroebnerBasis([2*y**2 - 1, x - y], x, y, domain='ZZ', order='grevlex')
    """
    with time_limit(timeout):
        generators = equation_list(equations)
        encoded = encode_options(*inherited_options(generators, gens, options), order=str(order), certify=certify)
        basis: GroebnerBasis = run("groebner", *generators, options=encoded)
        return basis
