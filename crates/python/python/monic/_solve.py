"""Systems of equations."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, overload

from monic._bridge import run
from monic._deadline import time_limit
from monic._expr import Expr
from monic._groebner import equation_list
from monic._options import Options, encode_options
from monic._poly import inherited_options
from monic.errors import PolynomialError

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, repr=False, eq=False)
class Solution(Mapping[Any, Expr]):
    """The value of each unknown, which is found by its name, or as Monic's or SymPy's symbol."""

    _values: dict[Expr, Expr]
    multiplicity: int
    """How often the solution counts."""
    conditions: tuple[tuple[Expr, Expr], ...]
    """Both sides of each equation that the parameters must satisfy for radicals to be on their principal branches."""

    def __getitem__(self, unknown: Any) -> Expr:
        return self._values[Expr(unknown)]

    def __iter__(self) -> Iterator[Expr]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __hash__(self) -> int:
        return hash(frozenset(self._values.items()))

    def __repr__(self) -> str:
        return repr(self._values)

    def _sympy_(self) -> Any:
        import sympy

        return sympy.Dict({unknown._sympy_(): value._sympy_() for unknown, value in self.items()})


@dataclass(frozen=True)
class Component:
    """An irreducible part of an infinite set of solutions."""

    dimension: int
    equations: tuple[Expr, ...]
    """The polynomials that vanish on it."""
    solved: dict[Expr, Expr] | None
    """If they are linear: some unknowns in terms of the others, which are free."""

    def __hash__(self) -> int:
        return hash(self.equations)


@dataclass(frozen=True, repr=False, eq=False)
class Solutions(Sequence[Solution]):
    """The result of `solve`: a sequence of solutions if they are finitely many, and otherwise its `components`."""

    _points: tuple[Solution, ...]
    components: tuple[Component, ...]
    """The parts of an infinite set, by descending dimension."""
    non_zero: tuple[Expr, ...]
    """The expressions in the parameters that are assumed not to vanish."""
    _dimension: int | None = None
    """The dimension of an infinite set that has no components, since an unknown is under a radical."""

    @property
    def is_finite(self) -> bool:
        """Whether there are finitely many solutions, or none."""
        return not self.components and self._dimension is None

    def _finite(self) -> tuple[Solution, ...]:
        if self.components:
            raise PolynomialError("there are infinitely many solutions; see the attribute `components`")
        if not self.is_finite:
            raise PolynomialError(f"there are infinitely many solutions, in a set of dimension {self._dimension}")
        return self._points

    @overload
    def __getitem__(self, index: int) -> Solution: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Solution]: ...
    def __getitem__(self, index: int | slice) -> Solution | Sequence[Solution]:
        return self._finite()[index]

    def __len__(self) -> int:
        return len(self._finite())

    def __bool__(self) -> bool:
        return bool(self._points) or not self.is_finite

    def _parts(self) -> tuple[object, ...]:
        return self._points, self.components, self.non_zero, self._dimension

    def __eq__(self, other: object) -> bool:
        if isinstance(other, list):
            return self.is_finite and list(self._points) == other
        return self._parts() == other._parts() if isinstance(other, Solutions) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._points)

    def __repr__(self) -> str:
        assumptions = ", ".join(f"{expr} != 0" for expr in self.non_zero)
        shown = repr(list(self.components or self._points))
        if self._dimension is not None:
            shown = f"<infinitely many solutions, in a set of dimension {self._dimension}>"
        return f"{shown} if {assumptions}" if assumptions else shown

    def _sympy_(self) -> Any:
        import sympy

        return sympy.Tuple(*(point._sympy_() for point in self))


def solve(
    equations: Any,
    *unknowns: Any,
    real: bool = False,
    places: int | None = None,
    timeout: float | None = None,
    **options: Unpack[Options],
) -> Solutions:
    """All complex solutions of one equation or a list, exactly or with so many decimal `places`.

    Symbols that are not among the unknowns are parameters. `real` keeps the real ones of finitely many solutions.

    >>> solve(["x^2 + y^2 = 5", "x = 2y"])
    [{x: -2, y: -1}, {x: 2, y: 1}]
    >>> solve("a*x = 1", "x")
    [{x: 1/a}] if a != 0
    >>> solve("x + y = 1").components[0].solved
    {x: -y + 1}
    """
    with time_limit(timeout):
        system = equation_list(equations)
        encoded = encode_options(*inherited_options(system, unknowns, options), real=real, digits=places)
        found = run("solve", *system, options=encoded)
    solutions = tuple(
        Solution(dict(zip(found["unknowns"], values, strict=True)), multiplicity, tuple(map(tuple, conditions)))
        for values, multiplicity, conditions in found["points"]
    )
    parts = tuple(
        Component(dimension, tuple(vanishing), None if solved is None else dict(solved))
        for dimension, vanishing, solved in found["components"]
    )
    return Solutions(solutions, parts, tuple(found["non_zero"]), None if parts else found["dimension"])
