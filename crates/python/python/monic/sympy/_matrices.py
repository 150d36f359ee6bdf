"""Exact linear algebra, wherever the result does not depend on the order of the pivots."""

from collections import defaultdict
from typing import Any

from sympy.matrices import determinant, inverse, reductions
from sympy.matrices.exceptions import NonInvertibleMatrixError
from sympy.polys.domains import QQ
from sympy.polys.domains.gaussiandomains import GaussianRational
from sympy.polys.fields import FracElement
from sympy.polys.matrices import DomainMatrix
from sympy.polys.matrices.exceptions import DMNonInvertibleMatrixError
from sympy.polys.matrices.rref import _dm_rref
from sympy.polys.matrices.sdm import sdm_irref

from monic.errors import NotInvertible
from monic.sympy import _cutoffs
from monic.sympy._patching import Unsupported, replaces
from monic.sympy._terms import Ground, Terms, ground_of, is_on_flint, is_supported, weight

Rows = dict[int, dict[int, Any]]


def _run(operation: str, entries: Terms, shape: tuple[int, int], domain: Any) -> tuple[Ground, Any]:
    """Run an operation on a matrix, if it is large enough."""
    if min(shape) < 2 or sum(map(weight, entries.values())) < _cutoffs.MATRIX_WEIGHT:
        raise Unsupported
    ground = ground_of(domain)
    return ground, ground.call(operation, ground.domain, shape, ground.send(entries))


def _run_on_matrix(operation: str, matrix: Any, domain: Any) -> tuple[Ground, Any]:
    if not is_supported(domain):
        raise Unsupported
    return _run(operation, matrix.convert_to(domain).to_dok(), matrix.shape, domain)


def _field_of(matrix: Any) -> Any:
    if not is_supported(matrix.domain):
        raise Unsupported
    return matrix.domain.get_field()


def _rows(entries: Terms) -> Rows:
    rows: Rows = {}
    for (row, column), entry in entries.items():
        rows.setdefault(row, {})[column] = entry
    return rows


def _like(matrix: Any, entries: Terms, domain: Any) -> Any:
    """A matrix with the shape and the storage of another."""
    result = DomainMatrix(_rows(entries), matrix.shape, domain)
    return result.to_dense() if matrix.rep.fmt == "dense" else result


def _rational_matrix(matrix: Any) -> Any:
    """The `DomainMatrix` inside a `Matrix` of rational numbers."""
    inner = getattr(matrix, "_rep", None)
    if inner is None or not (inner.domain.is_ZZ or inner.domain.is_QQ):
        raise Unsupported
    return inner


@replaces(sdm_irref)
def sparse_rref(rows: Rows, /) -> Any:
    """The reduced rows, the pivots, and the rows that use each other column. `linsolve` calls this directly."""
    entries: Terms = {
        (row, column): entry for row, cells in enumerate(rows.values()) for column, entry in cells.items()
    }
    sample = next(iter(entries.values()), None)
    if isinstance(sample, (FracElement, GaussianRational)):
        domain = sample.parent()
    elif QQ.of_type(sample):
        domain = QQ
    else:
        return NotImplemented
    width = 1 + max(column for _, column in entries)
    ground, (reduced, pivots) = _run("rref", entries, (len(rows), width), domain)
    users = defaultdict(set)
    for row, column in reduced:
        if column != pivots[row]:
            users[column].add(row)
    return _rows(ground.receive(reduced)), pivots, dict(users)


@replaces(_dm_rref)
def rref(matrix: Any, /, *, method: str = "auto") -> Any:
    if method != "auto":
        return NotImplemented
    field = _field_of(matrix)
    ground, (reduced, pivots) = _run_on_matrix("rref", matrix, field)
    return _like(matrix, ground.receive(reduced), field), tuple(pivots)


@replaces(DomainMatrix.det)
def det(matrix: Any, /) -> Any:
    if not matrix.is_square or is_on_flint(matrix.domain):
        return NotImplemented
    ground, value = _run_on_matrix("det", matrix, matrix.domain)
    return ground.receive_element(value)


@replaces(DomainMatrix.charpoly_berk)
def charpoly(matrix: Any, /) -> Any:
    if not matrix.is_square:
        return NotImplemented
    ground, coefficients = _run_on_matrix("charpoly", matrix, matrix.domain)
    return [ground.receive_element(coefficient) for coefficient in coefficients]


def _inverse(matrix: Any, failure: type[Exception]) -> Any:
    if not matrix.is_square:
        raise Unsupported
    field = _field_of(matrix)
    try:
        ground, entries = _run_on_matrix("inverse", matrix, field)
    except NotInvertible:
        raise failure("Matrix det == 0; not invertible.") from None
    return _like(matrix, ground.receive(entries), field)


@replaces(DomainMatrix.inv)
def inv(matrix: Any, /) -> Any:
    if not matrix.domain.is_Field or is_on_flint(matrix.domain):
        return NotImplemented
    return _inverse(matrix, DMNonInvertibleMatrixError)


@replaces(inverse._inv_DM)
def matrix_inv(matrix: Any, /) -> Any:
    return _inverse(matrix, NonInvertibleMatrixError).to_Matrix()


@replaces(reductions._rref_dm)
def matrix_rref(matrix: Any, /) -> Any:
    reduced, pivots = rref(matrix)
    return reduced.to_Matrix(), pivots


@replaces(reductions._rank)
def matrix_rank(matrix: Any, /, iszerofunc: Any = reductions._iszero, simplify: Any = False) -> Any:
    if iszerofunc is not reductions._iszero:
        return NotImplemented
    _, pivots = rref(_rational_matrix(matrix))
    return len(pivots)


@replaces(determinant._det)
def matrix_det(matrix: Any, /, method: str = "bareiss", iszerofunc: Any = None) -> Any:
    if method != "bareiss" or iszerofunc is not None or not matrix.is_square:
        return NotImplemented
    inner = _rational_matrix(matrix)
    _, value = _run_on_matrix("det", inner, inner.domain)
    return inner.domain.to_sympy(value)
