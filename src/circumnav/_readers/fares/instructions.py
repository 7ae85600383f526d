"""How to read tables of flights."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from circumnav._globe.clocks import Span
from circumnav._model.trip import Measure
from circumnav._tables.filters import Filter
from circumnav._tables.values.moments import Order


@dataclass(frozen=True, kw_only=True)
class Instructions:
    """`read_flights` describes these. They are the fields of a request that have the same names."""

    minimize: Measure | None
    two_way: bool
    columns: Mapping[str, Sequence[str]]  # For each role, its header in one file or another.
    fill: Mapping[str, str]  # By role, the cell for a table that has no such column.
    where: Sequence[Filter]
    show: Sequence[str]
    skip_unknown: bool
    skip_bad: bool
    ignore_dates: bool
    date_order: Order | None
    depart: Span | None
    currency: str | None
    rates: Mapping[str, Decimal]

    @property
    def first_day(self) -> int | None:
        """On which a trip may leave. A range may have no first date."""
        return self.depart.least if self.depart and self.depart.least > 1 else None
