"""Keep what has been opened and loaded, so that advice can be tried quickly.

A stream could not be read twice, and a large file should not be.
"""

from array import array
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

from circumnav._columns.column import Column
from circumnav._columns.loops import gather
from circumnav._errors import InputError, message_of
from circumnav._tables.table import Row, Sheet, Table

Kept = TypeVar("Kept")
Loaded = tuple[dict[int, Column[str]], "array[int]"]

ROWS_TRIED = 5000


class Shelf:
    def __init__(self) -> None:
        self.is_trial = False
        self.things: dict[Hashable, Any] = {}


_shelf: ContextVar[Shelf | None] = ContextVar("shelf", default=None)


@contextmanager
def keeping() -> Iterator[Shelf]:
    shelf = Shelf()
    token = _shelf.set(shelf)
    try:
        yield shelf
    finally:
        _shelf.reset(token)


def kept(owner: object, purpose: str, make: Callable[[], Kept]) -> Kept:
    """A trial gets what was made for that owner before, or the same refusal."""
    shelf = _shelf.get()
    if shelf is None:
        return make()
    key = purpose, owner if isinstance(owner, str) else id(owner)
    if not (shelf.is_trial and key in shelf.things):
        try:
            shelf.things[key] = owner, make()  # The owner stays, so that no other gets its id.
        except InputError as error:
            shelf.things[key] = owner, InputError(message_of(error))
    _, thing = shelf.things[key]
    if isinstance(thing, InputError):
        raise InputError(message_of(thing))
    made: Kept = thing
    return made


def kept_table(table: Table) -> Table:
    sheet = kept(table.sheet, "sheet", lambda: _KeptSheet(table.sheet))
    return Table(table.name, sheet, table.header_row)


class _KeptSheet:
    """In a trial a long sheet has only its first rows, and those in which some cell is new."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet, self.row_name, self.hidden_lines = sheet, sheet.row_name, sheet.hidden_lines
        self._whole: dict[int, Loaded] = {}  # By the header's line, as are the abridged ones.
        self._abridged: dict[int, Loaded] = {}

    @property
    def wide_lines(self) -> Mapping[int, int]:
        return self._sheet.wide_lines

    def top(self) -> list[Row]:
        return self._sheet.top()

    def load(self, header: Row, wanted: Collection[int], amounts: int | None) -> Loaded:
        shelf = _shelf.get()
        columns, lines = self._whole.get(header.line, ({}, array("i")))
        is_long = len(lines) > ROWS_TRIED and columns.keys() >= {*wanted}
        if not (shelf and shelf.is_trial and is_long):
            columns, lines = self._whole[header.line] = self._sheet.load(header, wanted, amounts)
            self._abridged.clear()
        if not (shelf and shelf.is_trial and len(lines) > ROWS_TRIED):
            return dict(columns), lines
        if header.line not in self._abridged:
            self._abridged[header.line] = self._abridge(columns, lines)
        columns, lines = self._abridged[header.line]
        return {index: columns[index] for index in wanted}, lines

    def _abridge(self, columns: Mapping[int, Column[str]], lines: "array[int]") -> Loaded:
        rows = set(range(ROWS_TRIED))
        for column in columns.values():
            rows.update(column.first_rows() if len(column.values) <= ROWS_TRIED else ())
        taken = array("i", sorted(rows))
        return {index: one.take(taken) for index, one in columns.items()}, gather(lines, taken)
