"""A workbook's sheet, kept by column. Only the cells that hold something take time or room."""

from array import array
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection, Hashable
from typing import NamedTuple

from circumnav._columns.column import Column
from circumnav._columns.loops import counting, filled
from circumnav._errors import InputError, mismatch, quoted
from circumnav._progress import report
from circumnav._tables.cells import MAX_CELL_BYTES, MAX_COLUMNS, Number, identity
from circumnav._tables.table import TOP_ROWS, Row

MAX_SHEET_ROWS = 2**20  # Excel's own limit.
MAX_SHEET_CELLS = 100_000_000


class Merge(NamedTuple):
    lines: range
    indices: range


class Grid:
    """Takes its cells row by row. Lines count from 1, and columns from 0."""

    def __init__(self, name: str, title: str) -> None:
        self.title, self.row_name, self._name = title, f"sheet {quoted(title)}, row", name
        self.hidden_lines: set[int] = set()
        self.wide_lines: dict[int, int] = {}
        self.merges: list[Merge] = []
        self._top: list[Row] = []
        self._lines = array("i")
        self._cells = [""]
        self._codes: dict[Hashable, int] = {"": 0}
        # For each column, pairs of a row and a cell's code.
        self._entries: dict[int, array[int]] = defaultdict(lambda: array("i"))

    def check(self, line: int, index: int, cells: int = 1) -> None:
        """For empty cells too, so that a sheet with millions of them is refused quickly."""
        if not 0 <= index < MAX_COLUMNS:
            raise self._too_many(line, MAX_COLUMNS, "columns")
        if not 0 < line <= MAX_SHEET_ROWS:
            raise self._too_many(line, MAX_SHEET_ROWS, "rows")
        if cells > MAX_SHEET_CELLS:
            raise self._too_many(line, MAX_SHEET_CELLS, "cells")

    def add(self, line: int, index: int, cell: str) -> None:
        if not cell.strip():
            return
        if len(cell) > MAX_CELL_BYTES:
            raise mismatch(self._where(line), "a cell of more than 1 MiB", "one within that limit")
        if not self._lines or line != self._lines[-1]:
            self._start_row(line)
        if self._top[-1].line == line:
            cells = self._top[-1].cells
            cells += [""] * (index + 1 - len(cells))
            cells[index] = cell
        code = self._codes.setdefault(identity(cell), len(self._cells))
        if code == len(self._cells):
            self._cells.append(cell)
        self._entries[index].extend((len(self._lines) - 1, code))

    def top(self) -> list[Row]:
        return self._top

    def load(
        self, header: Row, wanted: Collection[int], amounts: int | None
    ) -> tuple[dict[int, Column[str]], "array[int]"]:
        first = bisect_right(self._lines, header.line)
        codes = {index: self._dense(index) for index in wanted}
        for merge in self.merges:
            if merge.lines.start > header.line:
                self._fill(merge, codes)
        rows = counting(first, 1, len(self._lines) - first)
        columns = {index: Column(self._cells, codes[index]).take(rows) for index in wanted}
        return columns, self._lines[first:]

    def _start_row(self, line: int) -> None:
        if self._lines and line < self._lines[-1]:
            raise mismatch(self._where(line), "rows out of order", "an undamaged workbook")
        self._lines.append(line)
        if len(self._top) < 2 * TOP_ROWS:
            self._top.append(Row(line, []))
        elif len(self._lines) % 1024 == 0:
            report("Reading the workbook")

    def _dense(self, index: int) -> "array[int]":
        codes, entries = filled(0, len(self._lines)), self._entries[index]
        for row, code in zip(entries[::2], entries[1::2], strict=True):
            codes[row] = code
        return codes

    def _fill(self, merge: Merge, codes: dict[int, "array[int]"]) -> None:
        """A merged cell holds for the rows that it spans. Text across columns is a heading."""
        first, end = (bisect_left(self._lines, n) for n in (merge.lines.start, merge.lines.stop))
        if first == end or self._lines[first] != merge.lines.start:
            return
        code = self._code_at(first, merge.indices.start)
        indices = merge.indices if isinstance(self._cells[code], Number) else merge.indices[:1]
        for index, column in codes.items():
            if index in indices:
                column[first:end] = filled(code, end - first)

    def _code_at(self, row: int, index: int) -> int:
        entries = self._entries[index]
        at = 2 * bisect_left(range(0, len(entries), 2), row, key=entries.__getitem__)
        return entries[at + 1] if at < len(entries) and entries[at] == row else 0

    def _where(self, line: int) -> str:
        return f"{self._name}, {self.row_name} {line}"

    def _too_many(self, line: int, limit: int, things: str) -> InputError:
        return mismatch(self._where(line), f"more than {limit:,} {things}", "at most that many")
