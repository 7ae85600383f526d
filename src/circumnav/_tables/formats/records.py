"""Records, from JSON or from Python, as a sheet with a column for each field."""

from array import array
from collections.abc import Collection, Mapping, Sequence
from itertools import chain
from typing import Any

from circumnav._columns.column import Column, column_of
from circumnav._tables.cells import cell_of, check_size
from circumnav._tables.formats.documents import MAX_DEPTH, too_deep
from circumnav._tables.table import TOP_ROWS, Row

Fields = dict[str, Any]  # A flat record: no value is a list or a mapping.

PLAIN = frozenset((str, int, float, bool, type(None)))


def is_flat(record: Any) -> bool:
    return type(record) is dict and PLAIN.issuperset(map(type, record.values()))


def flattened(record: Mapping[Any, Any], name: str, depth: int = 1) -> Fields:
    """A nested field is named as in `price.total`. A list is one cell, with commas."""
    if isinstance(record, dict) and is_flat(record):
        return record
    fields: Fields = {}
    for key, value in record.items():
        for suffix, cell in _cells(value, name, depth + 1).items():
            fields[f"{key}{suffix}"] = cell
    return fields


def _cells(value: Any, name: str, depth: int) -> Fields:
    """By what they add to the name of the field that holds this value."""
    if not isinstance(value, Mapping | list | tuple):
        return {"": value}
    if depth > MAX_DEPTH:
        raise too_deep(name)
    if isinstance(value, Mapping):
        return {f".{key}": cell for key, cell in flattened(value, name, depth).items()}
    lists: dict[str, list[Any]] = {} if value else {"": []}
    for item in value:
        for suffix, cell in _cells(item, name, depth + 1).items():
            lists.setdefault(suffix, []).append(cell)
    return {suffix: in_one_cell(cells) for suffix, cells in lists.items()}


def in_one_cell(values: Sequence[Any]) -> Any:
    """A single value stays what it is, and so does one that is only repeated."""
    cells = [cell for cell in map(cell_of, values) if cell]
    if len(set(cells)) == 1:
        return next(value for value in values if cell_of(value))
    return ", ".join(cells)


class RecordSheet:
    """Records as a sheet. Its header has line 0, so that a message about it names only the file."""

    hidden_lines = ()

    def __init__(
        self,
        name: str,
        records: Sequence[Fields],
        lines: Sequence[int],
        row_name: str,
        fields: Sequence[str] = (),
    ) -> None:
        self._records, self._lines, self.row_name = records, array("i", lines), row_name
        self.wide_lines: dict[int, int] = {}
        self._fields = list(dict.fromkeys(chain(fields, chain.from_iterable(records))))
        check_size(name, len(records), len(self._fields))
        self._top = [Row(0, [str(field) for field in self._fields])] if self._fields else []
        for line, record in zip(lines, records[: 2 * TOP_ROWS] if self._top else (), strict=False):
            self._top.append(Row(line, [cell_of(record.get(field)) for field in self._fields]))

    def top(self) -> list[Row]:
        return self._top

    def load(
        self, header: Row, wanted: Collection[int], amounts: int | None
    ) -> tuple[dict[int, Column[str]], "array[int]"]:
        return {index: self._column(self._fields[index]) for index in wanted}, self._lines

    def _column(self, field: str) -> Column[str]:
        values = [record.get(field) for record in self._records]
        if not PLAIN.issuperset(kinds := set(map(type, values))) or bool in kinds:
            return column_of(map(cell_of, values))  # As a key, True would pass for 1.
        return column_of(values).map(cell_of)
