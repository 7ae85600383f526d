"""A column that has no role, beside all that was read from the others."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from circumnav._globe.clocks import UNKNOWN
from circumnav._readers.fares.columns.layout import (
    EXPLAINED_NUMBERS,
    english_words,
    says,
)
from circumnav._readers.fares.instructions import Instructions
from circumnav._readers.fares.rows.connections import Connections, says_nothing
from circumnav._readers.fares.rows.fare_rows import FareRows
from circumnav._tables.cells import comparable
from circumnav._tables.table import Body, Table
from circumnav._tables.values.currency import currency_in

_OF_MONEY = "cheapest|lowest|highest|budget|amount|economy|premium|business"
_MOST_SAMPLED = 200
_LONGEST_CELL = 200
_LINK = re.compile(r"\w+://|www\.|/\w")


@dataclass(frozen=True, kw_only=True)
class Context:
    table: Table
    body: Body
    rows: FareRows
    roles: Mapping[str, int]
    chosen: Mapping[str, str]  # What the user has settled, by role.
    how: Instructions
    connections_in: Callable[[str], Connections]

    @property
    def is_dated(self) -> bool:
        return "date" in self.roles

    @property
    def lacks_dates(self) -> bool:
        """Whether the plan has no dates, though the user did not ask to leave them out."""
        return not (self.is_dated or self.how.ignore_dates or "date" in self.chosen)

    @property
    def has_some_times(self) -> bool:
        timings = self.rows.timings
        return timings is not None and max(timings.depart_clocks) != UNKNOWN

    @cached_property
    def lacks_times(self) -> bool:
        timings = self.rows.timings
        return (
            timings is not None and "time" not in self.chosen and UNKNOWN in timings.depart_clocks
        )

    @cached_property
    def lacks_arrival_days(self) -> bool:
        timings = self.rows.timings
        is_told = self.roles.keys() & {"duration", "days-later"} or "duration" in self.chosen
        return timings is not None and not is_told and UNKNOWN in timings.arrive_days

    @cached_property
    def lacks_arrival_times(self) -> bool:
        timings = self.rows.timings
        is_told = "arrival-time" in self.chosen
        return timings is not None and not is_told and UNKNOWN in timings.arrive_clocks


class Unused:
    """Most tests look at a sample: the first row of each distinct cell, evenly thinned."""

    def __init__(self, context: Context, index: int) -> None:
        self.context, self.column = context, context.body.columns[index]
        self.header = context.table.header[index].strip()
        self.words = english_words(self.header)
        firsts = self.column.first_rows()
        sampled = firsts[:: 1 + len(firsts) // _MOST_SAMPLED]
        cells = {row: self.column[row].strip()[:_LONGEST_CELL] for row in sampled}
        self.sampled = len(cells)
        spellings = {comparable(cell): cell for cell in cells.values() if cell}
        self.values, self.shown = list(spellings), list(spellings.values())
        # By row, without links and the cells that say nothing.
        self.cells = {
            row: cell
            for row, cell in cells.items()
            if not (says_nothing(cell) or _LINK.match(cell))
        }

    @property
    def is_index(self) -> bool:
        """Whether its header is that of a column of row numbers."""
        return self.header in ("", "#")

    @property
    def is_unexplained(self) -> bool:
        """Whether its header leaves open what its numbers are."""
        return not (self.is_index or self.is_about(EXPLAINED_NUMBERS))

    @property
    def may_be_of_time(self) -> bool:
        """Whether its numbers may be times or durations, and its header does not say money."""
        is_money = self.is_about(_OF_MONEY) or currency_in(self.header)
        return self.is_unexplained and not is_money

    def is_about(self, pattern: str) -> bool:
        """Whether its header has one of these words."""
        return says(pattern, self.words)

    def mostly(self, holds: Callable[[str], object]) -> bool:
        return 2 * sum(bool(holds(cell)) for cell in self.cells.values()) > len(self.cells)

    def has(self, pattern: str) -> bool:
        """Whether some cell is wholly that, in any letter case."""
        return any(re.fullmatch(pattern, value) for value in self.values)
