"""A table with more columns, whose cells are made from its own."""

from array import array
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

from circumnav._columns.column import Column, constant
from circumnav._tables.table import Row, Sheet, Table

CellFrom = Callable[[Sequence[str]], str]  # Takes a row's cells in some columns.


class Derived(NamedTuple):
    header: str
    sources: Sequence[int]
    cell_from: CellFrom


def with_columns(table: Table, added: Sequence[Derived]) -> Table:
    if not added:
        return table
    header = Row(table.header_row.line, [*table.header, *(one.header for one in added)])
    return Table(table.name, _Widened(table.sheet, table.header_row, added), header)


class _Widened:
    def __init__(self, sheet: Sheet, header: Row, added: Sequence[Derived]) -> None:
        self._sheet, self._header, self._added = sheet, header, added
        self.row_name, self.hidden_lines = sheet.row_name, sheet.hidden_lines
        self._top = [Row(line, self._widened(cells)) for line, cells in sheet.top()]

    @property
    def wide_lines(self) -> Mapping[int, int]:
        return self._sheet.wide_lines

    def top(self) -> list[Row]:
        return self._top

    def load(
        self, header: Row, wanted: Collection[int], amounts: int | None
    ) -> tuple[dict[int, Column[str]], "array[int]"]:
        width = len(self._header.cells)
        added = {index: self._added[index - width] for index in wanted if index >= width}
        own = {index for index in wanted if index < width}
        own.update(*(one.sources for one in added.values()))
        columns, lines = self._sheet.load(self._header, sorted(own), amounts)
        for index, one in added.items():
            cells: Column[tuple[str, ...]] = constant((), len(lines))
            for source in one.sources:
                cells = cells.beside(columns[source]).map(lambda pair: (*pair[0], pair[1]))
            columns[index] = cells.map(one.cell_from).merged()
        return columns, lines

    def _widened(self, cells: list[str]) -> list[str]:
        width = len(self._header.cells)
        own = (cells + [""] * width)[:width]
        return own + [one.cell_from(tuple(own[i] for i in one.sources)) for one in self._added]
