"""A pandas or polars DataFrame as a sheet. Neither library is imported."""

from array import array
from collections.abc import Collection
from typing import Any

from circumnav._columns.column import Column, column_of
from circumnav._columns.loops import counting, filled, flagged_rows, gather
from circumnav._errors import mismatch
from circumnav._tables.cells import MAX_COLUMNS, MAX_ROWS, cell_of
from circumnav._tables.table import TOP_ROWS, Row

NAME = "DataFrame"


def is_frame(value: object) -> bool:
    return hasattr(type(value), "iloc") or hasattr(type(value), "to_series")


class FrameSheet:
    """Its lines are those of the CSV that it would write, whose header is line 1."""

    row_name = "line"
    hidden_lines = ()

    def __init__(self, frame: Any) -> None:
        if len(getattr(frame, "shape", ())) != 2:
            raise mismatch("table", f"a {type(frame).__name__}", "a DataFrame")
        rows, width = frame.shape
        if rows > MAX_ROWS or width > MAX_COLUMNS:
            expected = f"at most {MAX_ROWS:,} rows and {MAX_COLUMNS:,} columns"
            raise mismatch(NAME, f"{rows:,} rows and {width:,} columns", expected)
        self._is_pandas = hasattr(type(frame), "iloc")
        if self._is_pandas and set(frame.index.names) - {None, *frame.columns}:
            frame = frame.reset_index(allow_duplicates=True)
        self._frame = frame
        head = frame.head(2 * TOP_ROWS)
        columns = [self._column(head, index) for index in range(frame.shape[1])]
        self._top = [
            Row(1, [str(name) for name in frame.columns]),
            *(Row(row + 2, [column[row] for column in columns]) for row in range(len(head))),
        ]

    def top(self) -> list[Row]:
        return self._top

    def load(
        self, header: Row, wanted: Collection[int], amounts: int | None
    ) -> tuple[dict[int, Column[str]], "array[int]"]:
        columns = {index: self._column(self._frame, index) for index in wanted}
        holds_something = filled(0, len(self._frame))
        for column in columns.values():
            flags = column.spread(bool(cell.strip()) for cell in column.values)
            holds_something = array("i", map(max, holds_something, flags))
            if all(holds_something):
                break
        above = max(header.line - 1, 0)
        holds_something[:above] = filled(0, above)
        rows = flagged_rows(holds_something, b"\0\1")
        lines = gather(counting(2, 1, len(self._frame)), rows)
        return {index: column.take(rows) for index, column in columns.items()}, lines

    def _column(self, frame: Any, index: int) -> Column[str]:
        series = frame.iloc[:, index] if self._is_pandas else frame.to_series(index)
        if self._is_pandas:
            values = series.astype(object).where(series.notna(), None).tolist()
        else:
            values = series.to_list()
        try:
            column = column_of(values)
        except TypeError:  # Lists or dictionaries.
            column = column_of(map(str, values))
        if "float32" in str(series.dtype).lower():  # Widened, 404.1 is 404.1000061.
            column = column.map(lambda value: value and float(f"{value:.7g}"))
        return column.map(cell_of)
