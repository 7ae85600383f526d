"""A CSV or a TSV as a sheet."""

from array import array
from collections.abc import Collection

from circumnav._columns.column import Column
from circumnav._columns.loops import filled
from circumnav._errors import InputError, mismatch
from circumnav._tables.cells import MAX_COLUMNS, MAX_ROWS
from circumnav._tables.formats.splitter import Distinct, SplitError, Splitter
from circumnav._tables.table import TOP_ROWS, Row

DELIMITERS = ",;\t|"


class TextSheet:
    row_name = "line"
    hidden_lines = ()

    def __init__(self, text: bytes, delimiter: str, name: str) -> None:
        self._text, self.delimiter, self._name = text, delimiter, name
        self._top: list[Row] = []
        self.wide_lines: dict[int, int] = {}
        # Where the row after each of those begins, and its line.
        self._resumes = {0: (0, 1)}
        self.fault: InputError | None = None  # That cut the top short.
        splitter = Splitter(text, delimiter, strict=False)
        try:
            while len(self._top) < 2 * TOP_ROWS and splitter.next_row():
                self._top.append(Row(splitter.line, splitter.cells()))
                self._resumes[splitter.line] = splitter.position, splitter.next_line
        except SplitError as error:
            self.fault = self._described(error, splitter)

    def top(self) -> list[Row]:
        return self._top

    def load(
        self, header: Row, wanted: Collection[int], amounts: int | None
    ) -> tuple[dict[int, Column[str]], "array[int]"]:
        text, width = self._text, len(header.cells)
        splitter = Splitter(text, self.delimiter, strict=True)
        splitter.position, splitter.next_line = self._resumes[header.line]
        lines = filled(0, min(text.count(b"\n") + 1, MAX_ROWS))
        columns = {index: Distinct(text, index, len(lines)) for index in wanted}
        try:
            rows = splitter.read(
                [*columns.values()], lines, width, -1 if amounts is None else amounts
            )
        except SplitError as error:
            raise self._described(error, splitter) from None
        self.wide_lines = splitter.wide_lines
        return {
            index: Column(column.cells(), column.all_codes[:rows])
            for index, column in columns.items()
        }, lines[:rows]

    def _described(self, error: SplitError, splitter: Splitter) -> InputError:
        found, expected = {
            "quote": ("a quote that is not closed, or text after one", "quotes around whole cells"),
            "length": ("a cell of more than 1 MiB", "one within that limit"),
            "columns": (f"more than {MAX_COLUMNS:,} columns", "at most that many"),
            "rows": (f"more than {MAX_ROWS:,} rows", "at most that many"),
        }[error.args[0]]
        return mismatch(f"{self._name}, line {splitter.line}", found, expected)
