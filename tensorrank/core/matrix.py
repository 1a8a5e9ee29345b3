"""Exact matrices that read like the mathematics; sympy or FLINT does the elimination.

A vector is a tuple of scalars. `A @ B` and `A @ x` multiply, and `A * s` scales.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any, overload

from sympy import QQ
from sympy.polys.matrices import DomainMatrix
from sympy.polys.matrices.dense import ddm_idet, ddm_irref

from tensorrank.core import large
from tensorrank.core.number_field import Domain, Polynomial, Scalar, common_field, element, field_of

Vector = tuple[Scalar, ...]
# Up to this side, a determinant in place costs less than making a `DomainMatrix`.
_TINY = 6


def dot(x: Sequence[Scalar], y: Sequence[Scalar]) -> Scalar:
    """The sum of the products of entries, with no complex conjugation."""
    products = [a * b for a, b in zip(x, y, strict=True) if a and b]
    return sum(products[1:], products[0]) if products else x[0] * y[0]


def scaled(x: Sequence[Scalar], factor: Scalar) -> Vector:
    return tuple(a * factor for a in x)


def normalised(vector: Sequence[Scalar]) -> Vector:
    """The multiple of a nonzero vector whose first nonzero coordinate is 1."""
    first = next(x for x in vector if x)
    return scaled(vector, QQ(1, first) if isinstance(first, int) else 1 / first)


def unit(index: int, size: int = 3) -> Vector:
    return tuple(int(position == index) for position in range(size))


def _lie_in(field: Domain, values: Iterable[Any]) -> bool:
    if field is QQ:
        return set(map(type, values)) == {QQ.dtype}
    return all(getattr(value, "field", None) is field for value in values)


class Matrix:
    """An immutable matrix with at least one row and column. Its field grows to hold its entries."""

    __slots__ = ("field", "rows")

    def __init__(self, rows: Iterable[Iterable[Scalar]], field: Domain = QQ) -> None:
        table = tuple(map(tuple, rows))
        if not _lie_in(field, chain(*table)):
            field = field_of(chain(*table), field)
            table = tuple(tuple([element(entry, field) for entry in row]) for row in table)
        self.rows, self.field = table, field

    @staticmethod
    def from_columns(columns: Iterable[Iterable[Scalar]], field: Domain = QQ) -> Matrix:
        return Matrix(zip(*columns, strict=True), field)

    @staticmethod
    def from_blocks(blocks: Sequence[Sequence[Matrix]]) -> Matrix:
        bands = (zip(*(block.rows for block in band), strict=True) for band in blocks)
        return Matrix((chain(*pieces) for band in bands for pieces in band), blocks[0][0].field)

    @staticmethod
    def _of(rows: Iterable[Vector], field: Domain) -> Matrix:
        """From entries that are elements of `field` already."""
        matrix = object.__new__(Matrix)
        matrix.rows, matrix.field = tuple(rows), field
        return matrix

    @staticmethod
    def identity(size: int, field: Domain = QQ) -> Matrix:
        return Matrix((unit(index, size) for index in range(size)), field)

    @staticmethod
    def outer(x: Sequence[Scalar], y: Sequence[Scalar], field: Domain = QQ) -> Matrix:
        return Matrix((scaled(y, a) for a in x), field)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0])

    @property
    def columns(self) -> tuple[Vector, ...]:
        return tuple(zip(*self.rows, strict=True))

    @property
    def entries(self) -> Vector:
        return tuple(entry for row in self.rows for entry in row)

    @property
    def T(self) -> Matrix:
        return Matrix._of(self.columns, self.field)

    def __getitem__(self, position: tuple[int, int]) -> Scalar:
        return self.rows[position[0]][position[1]]

    def __bool__(self) -> bool:
        return any(map(any, self.rows))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Matrix) and self.rows == other.rows

    def __hash__(self) -> int:
        return hash(self.rows)

    def __repr__(self) -> str:
        return f"Matrix({self.rows})"

    def __add__(self, other: Matrix) -> Matrix:
        pairs = zip(self.rows, other.rows, strict=True)
        sums = ([a + b for a, b in zip(x, y, strict=True)] for x, y in pairs)
        return Matrix(sums, common_field(self.field, other.field))

    def __neg__(self) -> Matrix:
        return Matrix(([-entry for entry in row] for row in self.rows), self.field)

    def __sub__(self, other: Matrix) -> Matrix:
        return self + -other

    def __mul__(self, factor: Scalar) -> Matrix:
        return Matrix((scaled(row, factor) for row in self.rows), self.field)

    @overload
    def __matmul__(self, other: Matrix) -> Matrix: ...
    @overload
    def __matmul__(self, other: Sequence[Scalar]) -> Vector: ...
    def __matmul__(self, other: Matrix | Sequence[Scalar]) -> Matrix | Vector:
        if not isinstance(other, Matrix):
            return tuple([dot(row, other) for row in self.rows])
        if self.field is other.field and self._is_large(other.shape[1] / 2):
            return self._from_flint(self._flint() * other._flint())
        columns = other.columns
        products = ([dot(row, column) for column in columns] for row in self.rows)
        return Matrix(products, common_field(self.field, other.field))

    def _is_large(self, times: float = 1) -> bool:
        return large.suits(self.field, self.shape[0] * self.shape[1] * times)

    def _flint(self) -> Any:
        return large.to_flint(self.rows, self.field)

    def _from_flint(self, matrix: Any) -> Matrix:
        return Matrix._of(
            (large.from_flint(row, self.field) for row in matrix.tolist()), self.field
        )

    def _domain_matrix(self) -> DomainMatrix:
        return DomainMatrix([list(row) for row in self.rows], self.shape, self.field)

    def rref(self) -> tuple[list[Vector], tuple[int, ...]]:
        """The nonzero rows of the reduced row echelon form, and their pivot columns."""
        if self.shape[0] * self.shape[1] < large.FEWEST_ENTRIES:
            rows = [list(row) for row in self.rows]
            pivots = ddm_irref(rows)
            return [tuple(row) for row in rows[: len(pivots)]], tuple(pivots)
        if self._is_large():
            echelon, rank = self._flint().rref()
            basis = [large.from_flint(row, self.field) for row in echelon.tolist()[:rank]]
            return basis, tuple(next(n for n, x in enumerate(row) if x) for row in basis)
        reduced, pivots = self._domain_matrix().rref(method="GJ")
        return [tuple(row) for row in reduced.to_list()[: len(pivots)]], tuple(pivots)

    def rank(self) -> int:
        return len(self.rref()[1])

    def kernel(self) -> list[Vector]:
        """A basis of the vectors x with `self @ x` zero."""
        rows, pivots = self.rref()
        width, field = self.shape[1], self.field
        basis = []
        for free in (column for column in range(width) if column not in pivots):
            known = {pivot: -row[free] for pivot, row in zip(pivots, rows, strict=True)}
            known[free] = field.one
            basis.append(tuple(known.get(column, field.zero) for column in range(width)))
        return basis

    def solve(self, target: Sequence[Scalar]) -> Vector | None:
        """One x with `self @ x == target`, or None."""
        solution = self.solve_columns(Matrix.from_columns([target], self.field))
        return None if solution is None else solution.columns[0]

    def solve_columns(self, targets: Matrix) -> Matrix | None:
        """One X with `self @ X == targets`, or None."""
        system, width = Matrix.from_blocks([[self, targets]]), self.shape[1]
        rows, pivots = system.rref()
        if pivots and pivots[-1] >= width:
            return None
        known = {pivot: row[width:] for pivot, row in zip(pivots, rows, strict=True)}
        zeros = (system.field.zero,) * targets.shape[1]
        return Matrix._of((known.get(column, zeros) for column in range(width)), system.field)

    def det(self) -> Scalar:
        if len(self.rows) <= _TINY:
            return ddm_idet([list(row) for row in self.rows], self.field)
        if self._is_large():
            return large.from_flint([self._flint().det()], self.field)[0]
        return self._domain_matrix().det()

    def inverse(self) -> Matrix:
        if self._is_large():
            return self._from_flint(self._flint().inv())
        return Matrix(self._domain_matrix().inv().to_list(), self.field)

    def charpoly(self) -> Polynomial:
        """det(tI − M), highest coefficient first."""
        if self._is_large():
            return list(large.from_flint(self._flint().charpoly().coeffs()[::-1], self.field))
        return list(self._domain_matrix().charpoly_berk())

    def rank_factors(self) -> list[tuple[Vector, Vector]]:
        """As few pairs (a, b) as possible whose products a bᵗ sum to the matrix."""
        rows, pivots = self.rref()
        columns = self.columns
        return [(columns[pivot], row) for pivot, row in zip(pivots, rows, strict=True)]


def are_dependent(*vectors: Sequence[Scalar], field: Domain = QQ) -> bool:
    return Matrix(vectors, field).rank() < len(vectors)


def complete_basis(*vectors: Sequence[Scalar], field: Domain = QQ) -> Matrix:
    """An invertible matrix whose first columns are these independent vectors."""
    size = len(vectors[0])
    _, pivots = Matrix(vectors, field).rref()
    rest = [unit(index, size) for index in range(size) if index not in pivots]
    return Matrix.from_columns([*vectors, *rest], field)
