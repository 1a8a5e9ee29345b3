"""FLINT's matrices, for those of ours that are large enough to repay the conversion.

Small ones stay in sympy, so that the browser fetches FLINT only when it helps.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from sympy import QQ

from tensorrank.core.finite_field import Residue
from tensorrank.core.number_field import Domain, Scalar

FEWEST_ENTRIES = 150
# FLINT's words have 32 bits in the browser.
_WORD = 2**31

Rows = Sequence[Sequence[Scalar]]


def suits(field: Domain, entries: float) -> bool:
    return entries >= FEWEST_ENTRIES and (field == QQ or (field.is_FiniteField and not field.flint))


def to_flint(rows: Rows, field: Domain) -> Any:
    import flint

    if field != QQ:
        return modulo([[x.value for x in row] for row in rows], field.p)
    if QQ.dtype is not flint.fmpq:
        rows = [[flint.fmpq(x.numerator, x.denominator) for x in row] for row in rows]
    return flint.fmpq_mat(list(rows))


def modulo(rows: Sequence[Sequence[int]], p: int) -> Any:
    import flint

    return flint.nmod_mat(rows, p) if p < _WORD else flint.fmpz_mod_mat(rows, flint.fmpz_mod_ctx(p))


def from_flint(values: Iterable[Any], field: Domain) -> tuple[Scalar, ...]:
    if field != QQ:
        return tuple([Residue(field, int(x)) for x in values])
    return tuple([x if QQ.of_type(x) else QQ(int(x.p), int(x.q)) for x in values])


def real_root_count(f: Sequence[Scalar]) -> int:
    """Of a rational polynomial. Arb isolates the roots rigorously, and marks the real ones."""
    return sum(root.imag.is_zero() for root in root_balls(f))


def root_balls(f: Sequence[Scalar]) -> list[Any]:
    """Disjoint balls, one round each distinct complex root of a rational polynomial."""
    import flint

    polynomial = flint.fmpq_poly([flint.fmpq(c.numerator, c.denominator) for c in reversed(f)])
    found: Any = polynomial.complex_roots()
    return [root for root, _ in found]
