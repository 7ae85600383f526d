"""A table whose columns are loaded once, and of which a trial reads only a sample."""

from array import array
from collections.abc import Collection, Mapping

from circumnav._columns.column import Column
from circumnav._columns.loops import gather
from circumnav._tables.keeping import is_trial, kept
from circumnav._tables.table import Row, Sheet, Table

Loaded = tuple[dict[int, Column[str]], "array[int]"]

ROWS_TRIED = 5000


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
        columns, lines = self._whole.get(header.line, ({}, array("i")))
        is_long = len(lines) > ROWS_TRIED and columns.keys() >= {*wanted}
        if not (is_trial() and is_long):
            columns, lines = self._whole[header.line] = self._sheet.load(header, wanted, amounts)
            self._abridged.clear()
        if not (is_trial() and len(lines) > ROWS_TRIED):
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
