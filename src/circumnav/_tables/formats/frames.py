"""A DataFrame of pandas, polars or pyarrow as a sheet. None of them is imported."""

from array import array
from collections.abc import Collection
from typing import Any

from circumnav._columns.column import Column, column_of
from circumnav._columns.loops import counting, filled, flagged_rows, gather
from circumnav._errors import mismatch
from circumnav._tables.cells import cell_of, check_size
from circumnav._tables.table import TOP_ROWS, Row

NAME = "DataFrame"


def is_frame(value: object) -> bool:
    return hasattr(type(value), "iloc") or hasattr(type(value), "to_series") or _is_arrow(value)


def _is_arrow(value: object) -> bool:
    return hasattr(type(value), "combine_chunks") and hasattr(type(value), "column_names")


class FrameSheet:
    """Its lines are those of the CSV that it would write, whose header is line 1."""

    row_name = "line"
    hidden_lines = ()

    def __init__(self, frame: Any) -> None:
        if len(getattr(frame, "shape", ())) != 2:
            raise mismatch("table", f"a {type(frame).__name__}", "a DataFrame")
        check_size(NAME, *frame.shape)
        self.wide_lines: dict[int, int] = {}
        self._is_pandas, self._is_arrow = hasattr(type(frame), "iloc"), _is_arrow(frame)
        if self._is_arrow:
            frame = frame.flatten()
        if self._is_pandas and set(frame.index.names) - {None, *frame.columns}:
            frame = frame.reset_index(allow_duplicates=True)
        self._frame = frame
        head = frame.slice(0, 2 * TOP_ROWS) if self._is_arrow else frame.head(2 * TOP_ROWS)
        names = frame.column_names if self._is_arrow else frame.columns
        columns = [self._column(head, index) for index in range(frame.shape[1])]
        self._top = [
            Row(1, [str(name) for name in names]),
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
        if self._is_arrow:
            series = frame.column(index)
            values, kind = series.to_pylist(), str(series.type)
        elif self._is_pandas:
            series = frame.iloc[:, index]
            values = series.astype(object).where(series.notna(), None).tolist()
            kind = str(series.dtype)
        else:
            series = frame.to_series(index)
            values, kind = series.to_list(), str(series.dtype)
        try:
            column = column_of(values)
        except TypeError:  # Lists or dictionaries.
            column = column_of(map(cell_of, values))
        if kind.lower() in ("float32", "float", "float[pyarrow]"):  # Widened, 404.1 is 404.1000061.
            column = column.map(lambda value: value and float(f"{value:.7g}"))
        return column.map(cell_of)
