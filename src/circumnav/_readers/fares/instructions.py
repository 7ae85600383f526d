"""How to read tables of flights."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from circumnav._model.trip import Measure
from circumnav._tables.filters import Filter
from circumnav._tables.values.moments import Order


@dataclass(frozen=True, kw_only=True)
class Instructions:
    """`read_flights` describes these. Here they are checked."""

    minimize: Measure | None
    two_way: bool
    columns: Mapping[str, Sequence[str]]  # For each role, its header in one file or another.
    filters: Sequence[Filter]
    skip_unknown: bool
    skip_bad: bool
    ignore_dates: bool
    date_order: Order | None
    first_day: int | None  # On which a trip may leave.
    currency: str | None
    rates: Mapping[str, Decimal]
