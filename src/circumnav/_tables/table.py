"""A table under its header, whatever kind of file holds it."""

from array import array
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from circumnav._columns import Ints
from circumnav._columns.column import Column, other_rows
from circumnav._columns.loops import counting, gather
from circumnav._errors import InputError, message_of, mismatch

# How many rows are searched for the header, and looked at to tell what a column holds.
TOP_ROWS = 100


class BadRowsError(InputError):
    """Some rows of a body have a cell that is unreadable or impossible. It names the first."""

    rows: Sequence[int]
    header = ""  # Of the column at fault, where one is.


class Row(NamedTuple):
    line: int  # As an editor or a spreadsheet shows it.
    cells: list[str]


@dataclass(frozen=True)
class Body:
    """Some columns, by their index, of the rows that hold something."""

    columns: Mapping[int, Column[str]]
    lines: Ints
    positions: Ints  # Among the table's rows, from 1.

    def __len__(self) -> int:
        return len(self.lines)

    def take(self, rows: Ints) -> "Body":
        if len(rows) == len(self):
            return self
        columns = {index: column.take(rows) for index, column in self.columns.items()}
        return Body(columns, gather(self.lines, rows), gather(self.positions, rows))

    def without(self, rows: Collection[int]) -> "Body":
        return self.take(other_rows(len(self), rows)) if rows else self

    def rows_at(self, lines: Collection[int]) -> list[int]:
        if not lines:
            return []
        return [row for row, line in enumerate(self.lines) if line in lines]


class Sheet(Protocol):
    """A workbook's sheet, a DataFrame, or a text split at one delimiter."""

    @property
    def row_name(self) -> str:
        """`line`, or the sheet's title and `row`."""

    @property
    def hidden_lines(self) -> Collection[int]: ...

    @property
    def wide_lines(self) -> Mapping[int, int]:
        """After `load`, the rows that have too many cells, with how many."""

    def top(self) -> list[Row]:
        """Enough of the first rows that hold something for a header and a sample."""

    def load(
        self, header: Row, wanted: Collection[int], amounts: int | None
    ) -> tuple[dict[int, Column[str]], "array[int]"]:
        """The wanted columns below the header, and each row's line."""


@dataclass(frozen=True)
class Table:
    name: str
    sheet: Sheet
    header_row: Row  # With no cells, for a format that has no header.
    legs: Mapping[int, str] = field(default_factory=dict)  # By line, where no file has the rows.
    _verdicts: dict[tuple[object, object], bool] = field(default_factory=dict, repr=False)

    @property
    def header(self) -> list[str]:
        return self.header_row.cells

    def names_in(self, body: Body) -> dict[str, int]:
        """Each column's index, by its header. A blank or repeated header gets its number too."""
        names: dict[str, int] = {}
        for index, column in sorted(body.columns.items()):
            header = self.header[index].strip()
            if header and header not in names:
                names[header] = index
            elif any(map(str.strip, column.values)):
                number = f"column {index + 1}"
                names[f"{header} ({number})" if header else number] = index
        return names

    def where(self, line: int | None = None) -> str:
        """By default, the header."""
        line = line or self.header_row.line
        if not line or self.legs:
            return self.legs.get(line, self.name)
        return f"{self.name}, {self.sheet.row_name} {line}"

    def bad_rows(
        self, body: Body, rows: Sequence[int], found: str, expected: str, header: str = ""
    ) -> BadRowsError:
        """The error for some bad rows. `found` and `expected` describe the first of them."""
        error = BadRowsError(message_of(mismatch(self.where(body.lines[rows[0]]), found, expected)))
        error.rows, error.header = rows, header
        return error

    def brief(self, line: int) -> str:
        """For a second row in the same message."""
        return self.legs.get(line) or f"{self.sheet.row_name.split()[-1]} {line}"

    def first_rows(self) -> list[list[str]]:
        rows = (row.cells for row in self.sheet.top() if row.line > self.header_row.line)
        return [row for row in rows if row != self.header]

    def sample(self, index: int) -> list[str]:
        """The first cells of a column that are not blank."""
        return [row[index] for row in self.first_rows() if index < len(row) and row[index].strip()]

    def mostly(self, holds: Callable[[str], bool], index: int) -> bool:
        """Whether more than half of a column's sample passes that test."""
        if (holds, index) not in self._verdicts:
            sample = self.sample(index)
            self._verdicts[holds, index] = 2 * sum(map(holds, sample)) > len(sample)
        return self._verdicts[holds, index]

    def agree(self, indices: Sequence[int], meaning: Callable[[str], Hashable]) -> bool:
        """Whether some columns mean the same in every row."""
        key = meaning, tuple(indices)
        if key not in self._verdicts:
            first, *others = self.unchecked_body(indices).columns.values()
            pairs = (first.map(meaning).beside(other.map(meaning)) for other in others)
            self._verdicts[key] = all(a == b for column in pairs for a, b in column.values)
        return self._verdicts[key]

    def body(self, wanted: Collection[int]) -> Body:
        body = self.unchecked_body(wanted)
        self.check_widths(body)
        return body

    def unchecked_body(self, wanted: Collection[int], amounts: int | None = None) -> Body:
        """Load the rows, those with too many cells included.

        `amounts` is the column whose commas may have split a cell in two.
        """
        columns, lines = self.sheet.load(self.header_row, wanted, amounts)
        body = Body(columns, lines, lines).without(self._repeated_headers(columns))
        return Body(body.columns, body.lines, counting(1, 1, len(body)))

    def check_widths(self, body: Body) -> None:
        wide = self.sheet.wide_lines
        if rows := body.rows_at(wide):
            expected = (
                f"{len(self.header)} as in the header; put quotes around a value with a comma"
            )
            raise self.bad_rows(body, rows, f"{wide[body.lines[rows[0]]]} cells", expected)

    def _repeated_headers(self, columns: Mapping[int, Column[str]]) -> list[int]:
        if not self.header:
            return []
        named = max(columns, key=lambda index: bool(self.header[index]))
        rows = columns[named].rows_where(self.header[named].__eq__)
        enough = min(2, len(columns))
        headed = [(column, self.header[i]) for i, column in columns.items() if self.header[i]]
        return [
            row for row in rows if sum(column[row] == name for column, name in headed) >= enough
        ]
