"""A search saved to a file of its own may have its airports only in the name: `LHR-SIN.csv`."""

import os
import re
from array import array
from collections.abc import Collection, Mapping

from circumnav._columns.column import Column, constant
from circumnav._places.directory import Directory
from circumnav._places.interpreter import Interpreter
from circumnav._places.meaning import Meaning
from circumnav._readers.fares.columns.layout import DATE_ROLES
from circumnav._readers.fares.rows.paths import is_well_known
from circumnav._tables.headers import Layout
from circumnav._tables.table import Row, Sheet, Table
from circumnav._tables.values.moments import has_date

_DATE = re.compile(r"(?<!\d)(20\d\d)[-_.]?(\d\d)[-_.]?(\d\d)(?!\d)")


def facts_in_name(table: Table, layout: Layout, directory: Directory) -> dict[str, str]:
    """By role: the ends that the table lacks, and then its date if it lacks that too."""
    interpreter = Interpreter(directory)
    name = os.path.basename(table.name)
    ends = _ends_in(name.partition(".")[0], interpreter)
    if not ends:
        return {}
    found = layout.without(DATE_ROLES[1:]).found(table)
    has = {
        role
        for role in ("from", "to", "route")
        if role in found
        and (role in layout.chosen or _holds_places(table, found[role], role, interpreter))
    }
    facts = {role: code for role, code in zip(("from", "to"), ends, strict=True) if role not in has}
    if "route" in has or not facts:
        return {}
    dates = ["-".join(parts) for parts in _DATE.findall(name)]
    if len(dates) == 1 and has_date(dates[0]) and "date" not in {*found, *layout.chosen}:
        facts["date"] = dates[0]
    return facts


def with_columns(table: Table, cells: Mapping[str, str]) -> Table:
    """The table with more columns, each of which has one value in every row."""
    header = Row(table.header_row.line, [*table.header, *cells])
    return Table(table.name, _Widened(table.sheet, table.header_row, [*cells.values()]), header)


def _holds_places(table: Table, index: int, role: str, interpreter: Interpreter) -> bool:
    """A column called `source` may name a web site."""
    is_plain = role == "route" or table.header[index].strip().lower() == role
    return is_plain or any(map(interpreter.in_cell, table.sample(index)))


def _ends_in(stem: str, interpreter: Interpreter) -> list[str]:
    """Two codes side by side, and no third. Capitals go first, since many words are codes too."""

    def is_code(word: str) -> bool:
        meaning = interpreter.in_cell(word) if len(word) == 3 else None
        return isinstance(meaning, Meaning) and is_well_known(meaning.as_one_place())

    spaced = re.sub(r"(?<![A-Za-z])([A-Z]{3})(?:to|2)?([A-Z]{3})(?![A-Za-z])", r"\1 \2", stem)
    words = [word for word in re.findall(r"[^\W_]+", spaced) if word.lower() != "to"]
    for is_in_case in (str.isupper, str.isalpha):
        places = [at for at, word in enumerate(words) if is_in_case(word) and is_code(word)]
        pairs = [at for at in places if at + 1 in places]
        if pairs:
            return [word.upper() for word in words[pairs[0] :][:2]] if len(pairs) == 1 else []
    return []


class _Widened:
    def __init__(self, sheet: Sheet, header: Row, cells: list[str]) -> None:
        self._sheet, self._header, self._cells = sheet, header, cells
        self.row_name, self.hidden_lines = sheet.row_name, sheet.hidden_lines
        width = len(header.cells)
        self._top = [
            Row(line, [*(own + [""] * width)[:width], *cells]) for line, own in sheet.top()
        ]

    @property
    def wide_lines(self) -> Mapping[int, int]:
        return self._sheet.wide_lines

    def top(self) -> list[Row]:
        return self._top

    def load(
        self, header: Row, wanted: Collection[int], amounts: int | None
    ) -> tuple[dict[int, Column[str]], "array[int]"]:
        width = len(self._header.cells)
        columns, lines = self._sheet.load(self._header, [i for i in wanted if i < width], amounts)
        added = {i: constant(self._cells[i - width], len(lines)) for i in wanted if i >= width}
        return columns | added, lines
