"""Matrices."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from monic._bridge import Items, Wrapper, call, is_expression, is_from_sympy, run
from monic._deadline import time_limit
from monic._domain import ZZ, Domain
from monic._expr import Coefficient, Expr, Expression, as_variable
from monic._options import Options, chooses_domain, encode_options
from monic._poly import Poly
from monic._stored import Reduced, stored
from monic.errors import DomainError

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


class Matrix(Wrapper):
    """An exact matrix over a domain, from a list of rows, text, or a SymPy or NumPy matrix. A flat list is a column.

    Both `*` and `@` are the matrix product.

    >>> a = Matrix([[1, "t"], [0, 2]])
    >>> a @ a
    Matrix([[1, 3*t], [0, 4]], domain='ZZ[t]')
    >>> a[0, 1], a.shape
    (t, (2, 2))
    """

    __slots__ = ()

    def __new__(cls, rows: Any, *, timeout: float | None = None, **options: Unpack[Options]) -> Self:
        with time_limit(timeout):
            return cls._adopt(_read(rows, options))

    @staticmethod
    def eye(size: int, domain: Any = ZZ) -> Matrix:
        """The identity matrix.

        >>> Matrix.eye(2)
        Matrix([[1, 0], [0, 1]], domain='ZZ')
        """
        identity: Matrix = call("matrix.identity", Domain(domain), size)
        return identity

    def _apply(self, method: str, *operands: object) -> Any:
        return call(f"matrix.{method}", self, *operands)

    def _convert(self, method: str, *operands: object) -> Matrix:
        result: Matrix = self._apply(method, *operands)
        return result

    def _derive(self, operation: str, *operands: object, timeout: float | None = None) -> Matrix:
        result: Matrix = run(operation, self, *operands, timeout=timeout)
        return result

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        height, width = self._apply("shape")
        return height, width

    @property
    def domain(self) -> Domain:
        """The domain of the entries."""
        domain: Domain = self._apply("domain")
        return domain

    @property
    def T(self) -> Matrix:
        """The transpose."""
        return self._derive("transpose")

    @property
    def is_zero_matrix(self) -> bool:
        """Whether all entries are 0."""
        return bool(self._apply("is_zero"))

    def tolist(self) -> list[list[Coefficient]]:
        """The rows.

        >>> Matrix("1 2; 3 4").tolist()
        [[1, 2], [3, 4]]
        """
        return list(self._apply("rows"))

    def trace(self) -> Coefficient:
        """The sum of the diagonal.

        >>> Matrix("1 2; 3 4").trace()
        5
        """
        trace: Coefficient = run("trace", self)
        return trace

    def det(self, *, timeout: float | None = None) -> Coefficient:
        """The determinant.

        >>> Matrix("a b; c d").det()
        a*d - b*c
        """
        determinant: Coefficient = run("det", self, timeout=timeout)
        return determinant

    def charpoly(self, x: Expression = "lambda", *, timeout: float | None = None) -> Poly:
        """The characteristic polynomial in the variable `x`.

        >>> Matrix("1 2; 3 4").charpoly("t")
        Poly(t**2 - 5*t - 2, t, domain='ZZ')
        """
        variable = as_variable(x)
        found: Poly = run("charpoly", self, options=[("variable", variable)], timeout=timeout)
        # Naming the generator again attaches SymPy's symbol, if it was one.
        return found.reorder(variable)

    def rank(self, *, timeout: float | None = None) -> int:
        """The rank. With parameters, it holds for all their values but some special ones.

        >>> Matrix("1 2; 2 4").rank()
        1
        """
        return int(run("rank", self, timeout=timeout))

    def rref(self, *, timeout: float | None = None) -> tuple[Matrix, tuple[int, ...]]:
        """The reduced row echelon form, and its pivot columns.

        >>> Matrix("1 2; 2 4").rref()
        (Matrix([[1, 2], [0, 0]], domain='QQ'), (0,))
        """
        reduced, pivots = run("rref", self, timeout=timeout)
        return reduced, tuple(pivots)

    def nullspace(self, *, timeout: float | None = None) -> list[Matrix]:
        """Columns that are a basis of the vectors v with A*v = 0.

        >>> Matrix("1 2; 2 4").nullspace()
        [Matrix([[-2], [1]], domain='QQ')]
        """
        basis = self._derive("nullspace", timeout=timeout)
        return [basis[row, :].T for row in range(basis.shape[0])]

    def solve(self, right: Any, *, timeout: float | None = None) -> Matrix:
        """An X with A*X = B. Free unknowns are 0, and `nullspace` gives the other solutions.

        >>> Matrix("2 0; 0 4").solve([1, 1])
        Matrix([[1/2], [1/4]], domain='QQ')
        """
        solution: Matrix | None = run("linear_solve", self, Matrix(right), timeout=timeout)
        if solution is None:
            raise DomainError("the linear system has no solution")
        return solution

    def inv(self, *, timeout: float | None = None) -> Matrix:
        """The inverse, over the field of fractions.

        >>> Matrix("1 2; 3 4").inv()
        Matrix([[-2, 1], [3/2, -1/2]], domain='QQ')
        """
        return self._derive("inverse", timeout=timeout)

    def adjugate(self, *, timeout: float | None = None) -> Matrix:
        """The matrix whose product with this one is the determinant times the identity.

        >>> Matrix("1 2; 3 4").adjugate()
        Matrix([[4, -2], [-3, 1]], domain='ZZ')
        """
        return self._derive("adjugate", timeout=timeout)

    def hermite_form(self, *, timeout: float | None = None) -> Matrix:
        """The Hermite normal form by rows.

        >>> Matrix("1 2; 3 4").hermite_form()
        Matrix([[1, 0], [0, 2]], domain='ZZ')
        """
        return self._derive("hermite_form", timeout=timeout)

    def smith_form(self, *, timeout: float | None = None) -> Matrix:
        """The Smith normal form.

        >>> Matrix("2 0; 0 3").smith_form()
        Matrix([[1, 0], [0, 6]], domain='ZZ')
        """
        return self._derive("smith_form", timeout=timeout)

    def lll(self, *, timeout: float | None = None) -> Matrix:
        """A reduced basis of the integer lattice that the rows span.

        >>> Matrix("1 0; 100 1").lll()
        Matrix([[1, 0], [0, 1]], domain='ZZ')
        """
        return self._derive("lll", timeout=timeout)

    def __getitem__(self, place: tuple[int | slice, int | slice]) -> Any:
        if not isinstance(place, tuple) or len(place) != 2:
            raise TypeError("a matrix takes two indices, as in a[0, 1] or a[0, :]; tolist() gives the rows")
        rows, columns = (_positions(index, size) for index, size in zip(place, self.shape, strict=True))
        if any(isinstance(index, slice) for index in place):
            return self._convert("submatrix", rows, columns)
        return self._apply("get", rows[0], columns[0])

    def __iter__(self) -> Iterator[list[Coefficient]]:
        return iter(self.tolist())

    def __len__(self) -> int:
        return self.shape[0]

    def _with_matrix(self, operation: str, other: object) -> Matrix:
        if not isinstance(other, Matrix) and not is_from_sympy(other, "MatrixBase"):
            return NotImplemented  # type: ignore[no-any-return]
        return self._derive(operation, Matrix(other))

    def __add__(self, other: Matrix) -> Matrix:
        return self._with_matrix("matrix_add", other)

    def __sub__(self, other: Matrix) -> Matrix:
        return self._with_matrix("matrix_sub", other)

    def __matmul__(self, other: Matrix) -> Matrix:
        return self._with_matrix("matrix_mul", other)

    def __mul__(self, other: Matrix | Expression) -> Matrix:
        return self._convert("scale", other) if _is_scalar(other) else self._with_matrix("matrix_mul", other)

    def __rmul__(self, other: Expression) -> Matrix:
        if is_from_sympy(other, "MatrixBase"):
            return Matrix(other) * self
        if not _is_scalar(other):
            return NotImplemented
        return self._convert("scale", other)

    def __truediv__(self, other: Expression) -> Matrix:
        if not _is_scalar(other):
            return NotImplemented
        return self._convert("scale", 1 / Expr(other))

    def __pow__(self, exponent: int) -> Matrix:
        return self._derive("matrix_pow", exponent)

    def __neg__(self) -> Matrix:
        return self._convert("neg")

    def __eq__(self, other: object) -> bool:
        """Matrices are equal if their entries are, so `a * a.inv() == Matrix.eye(n)` although the domains differ."""
        if not isinstance(other, Matrix):
            return NotImplemented
        if self.shape != other.shape or self.domain.characteristic() != other.domain.characteristic():
            return False
        try:
            return (self - other).is_zero_matrix
        except ValueError:
            return False

    def __hash__(self) -> int:
        # An entry is written differently in each domain, but is zero in all of them or in none.
        return hash((self.shape, tuple(tuple(place) for place, _ in self._apply("entries"))))

    def __str__(self) -> str:
        return str(self._apply("text"))

    def __repr__(self) -> str:
        return f"Matrix({self}, domain='{self.domain}')"

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self._apply('latex')}$"

    def _sympy_(self) -> Any:
        import sympy

        from monic._to_sympy import write

        return sympy.ImmutableMatrix(*self.shape, [write(entry) for row in self.tolist() for entry in row])

    def __reduce__(self) -> Reduced:
        return stored(self)


def _is_scalar(value: object) -> bool:
    return is_expression(value) and not is_from_sympy(value, "MatrixBase")


def _positions(index: int | slice, size: int) -> Items:
    if isinstance(index, slice):
        return Items(range(size)[index])
    if not -size <= operator.index(index) < size:
        raise IndexError(f"the index {index} is outside a side of length {size}")
    return Items([index % size])


def _read(rows: Any, options: Mapping[str, Any]) -> Any:
    if isinstance(rows, Matrix):
        if not options:
            return rows
        if not chooses_domain(options):
            options = dict(options, domain=rows.domain.get_field() if options.get("field") else rows.domain)
    encoded = encode_options((), options)
    if isinstance(rows, str):
        return call("matrix.parse", rows, encoded)
    if len(getattr(rows, "shape", ())) == 2 and 0 in rows.shape:
        # A list of no rows would lose the width.
        return call("matrix.from_entries", Items(rows.shape), Items(), encoded)
    if hasattr(rows, "tolist"):
        rows = rows.tolist()
    if not isinstance(rows, Iterable) or isinstance(rows, (Mapping, set)):
        raise TypeError(f"expected a list of rows, not {type(rows).__name__}")
    return call("matrix.new", Items(Items([row] if is_expression(row) else row) for row in rows), encoded)
