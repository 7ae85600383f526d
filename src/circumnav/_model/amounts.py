"""Costs as whole units of their last decimal place, which is all that a search adds."""

from array import array
from collections.abc import Sequence
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal
from fractions import Fraction
from numbers import Real
from typing import Any, NamedTuple

from circumnav._columns import Ints
from circumnav._errors import counted, mismatch, note, quoted
from circumnav._model.checks import integer
from circumnav._model.graph import MAX_COST

# Never the caller's context, whose precision may be low.
EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN, traps=[])
_MAX_DECIMALS = 400  # No float needs more.


class Amounts(NamedTuple):
    """A column of money."""

    units: Ints  # Of the last decimal place.
    decimals: int
    currency: str | None


def decimal_of(units: int, decimals: int) -> Decimal:
    return Decimal(f"{units}e-{decimals}")


def checked_cost(value: Any, where: str) -> int | Decimal:
    """A float means the decimal that it prints as."""
    if hasattr(value, "__index__"):
        return integer(value, where, 0, MAX_COST)
    if isinstance(value, Fraction) and -MAX_COST <= value <= MAX_COST:
        value = float(value)
    if isinstance(value, Real | Decimal) and not isinstance(value, Fraction):
        cost = EXACT.create_decimal(str(value))
        if cost.is_finite() and 0 <= cost <= MAX_COST:
            return cost
    raise mismatch(where, quoted(value), f"a number from 0 to {MAX_COST:,}")


def in_units(costs: Sequence[int | Decimal]) -> tuple["array[int]", int | None]:
    """The units, and their decimal place: None if every cost is an `int`."""
    written = [-int(cost.as_tuple().exponent) for cost in costs if isinstance(cost, Decimal)]
    if not written:
        return array("q", map(int, costs)), None
    decimals, largest = min(max(0, *written), _MAX_DECIMALS), max(costs)
    while EXACT.scaleb(largest, decimals) > MAX_COST:
        decimals -= 1

    units, rounded = array("q"), []
    for number, cost in enumerate(costs, 1):
        shifted = EXACT.scaleb(cost, decimals)
        units.append(round(shifted))
        if units[-1] != shifted:
            rounded.append(number)
    if rounded:
        note(
            f"rounded {counted(len(rounded), 'cost')} to {counted(decimals, 'decimal')}, the most"
            f" that a cost of {largest} leaves; the first is that of flight {rounded[0]}"
        )
    return units, decimals
