"""Find the rows of a table in a CSV, a TSV or a workbook, whatever stands above them."""

import csv
import io
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice

from circumnav._errors import InputError, InputWarning, mismatch, quoted
from circumnav._tables.decoding import decode
from circumnav._tables.headers import Layout
from circumnav._tables.source import read_bytes

Row = tuple[int, list[str]]  # Its number as an editor shows it, and its cells.

_DELIMITERS = ",;\t|"
_TOP_ROWS = 100
_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Table:
    path: str
    row_name: str  # "line", or the sheet and "row"
    row_count: int  # For progress only; 0 if unknown.
    header_row: int
    header: list[str]  # Empty for a headerless format.
    columns: dict[str, int]
    _rows: Iterable[Row]

    def where(self, row: int) -> str:
        return f"{self.path}, {self.row_name} {row}"

    def brief(self, row: int) -> str:
        """For a second row in the same message."""
        return f"{self.row_name.split()[-1]} {row}"

    def rows(self) -> Iterator[Row]:
        """The rows that hold something, none shorter than the header."""
        width = len(self.header)
        for row in self._rows:
            number, cells = row
            if not "".join(cells).strip() or cells == self.header:
                continue
            if width and len(cells) > width and self.row_name == "line":
                self._check_overflow(number, cells)
            if len(cells) < width:
                cells += [""] * (width - len(cells))
            yield row

    def _check_overflow(self, number: int, cells: list[str]) -> None:
        """An unquoted 1,200.10 is two cells, and would pass for a fare of 1."""
        after_fare = cells[self.columns["fare"] + 1] if "fare" in self.columns else ""
        if "".join(cells[len(self.header) :]).strip() or after_fare[:2].isdigit():
            raise mismatch(
                self.where(number),
                f"{len(cells)} cells",
                f"{len(self.header)} as in the header; put quotes around a value with a comma",
            )


def read_table(path: str, layout: Layout, is_headerless: Callable[[list[str]], bool]) -> Table:
    """Read the table under a header that fits `layout`, or from a first headerless row."""
    data = read_bytes(path)
    if data[:4] == _OLD_OFFICE:
        raise mismatch(path, "an .xls or password-protected workbook", "a plain .xlsx or CSV file")
    finder = _Finder(path, layout, is_headerless)
    return finder.in_workbook(data) if data[:4] == _ZIP else finder.in_text(data)


@dataclass
class _Finder:
    path: str
    layout: Layout
    is_headerless: Callable[[list[str]], bool]

    def in_workbook(self, data: memoryview) -> Table:
        from circumnav._tables.workbook import sheets

        found = []
        top: list[Row] = []
        for title, row_count, rows in sheets(data, self.path):
            top_here = _top(rows)
            top = top or top_here
            row_name = f"sheet {quoted(title)}, row"
            if start := self._start(top_here, row_name):
                body = chain([row for row in top_here if row[0] > start[0]], rows)
                found.append((title, Table(self.path, row_name, row_count, *start, body)))
        if not found:
            raise self._no_header(top, "row")
        if len(found) > 1:
            titles = ", ".join(quoted(title) for title, _ in found)
            note = f"{self.path}: sheets {titles} all hold such a table; read only the first"
            warnings.warn(note, InputWarning, stacklevel=2)
        return found[0][1]

    def in_text(self, data: memoryview) -> Table:
        text, code_page = decode(data, self.path)
        if '" ' in text:  # A strict reader allows nothing after a closing quote.
            text = re.sub(r'" +(?=[,;\t|\n]|$)', '"', text)
        encoded = text.encode()
        tops = []
        for delimiter in _DELIMITERS:
            tops.append(_top(self._split(encoded, delimiter, skip=0, strict=False)))
            if start := self._start(tops[-1], "line"):
                if code_page:
                    note = (
                        f"{self.path}: read as {code_page}; if names look wrong, save it as UTF-8"
                    )
                    warnings.warn(note, InputWarning, stacklevel=2)
                number, header, _ = start
                skip = number + "".join(header).count("\n")
                body = self._split(encoded, delimiter, skip, strict=True)
                return Table(self.path, "line", text.count("\n") + 1, *start, body)
        raise self._no_header(max(tops, key=lambda top: sum(len(row) for _, row in top)), "line")

    def _start(self, top: list[Row], row_name: str) -> tuple[int, list[str], dict[str, int]] | None:
        """The row that the body comes after, the header, and its columns."""
        for number, cells in top:
            if self.is_headerless(cells):
                return number - 1, [], {}
        for number, cells in top:
            if columns := self.layout.match(cells, f"{self.path}, {row_name} {number}"):
                return number, cells, columns
        return None

    def _split(self, text: bytes, delimiter: str, skip: int, strict: bool) -> Iterator[Row]:
        lines = islice(io.TextIOWrapper(io.BytesIO(text), "utf-8", newline="\n"), skip, None)
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
        number = skip + 1
        try:
            for cells in reader:
                yield number, cells
                number = skip + reader.line_num + 1
        except csv.Error:
            if strict:
                raise mismatch(
                    f"{self.path}, line {number}",
                    "a quote that is not closed, or text after one",
                    "quotes around whole cells, each under 131,072 characters",
                ) from None

    def _no_header(self, top: list[Row], row_name: str) -> InputError:
        if not top:
            return mismatch(self.path, "an empty file", self.layout.expected)
        number, cells = max(top, key=lambda row: sum(map(bool, row[1])))
        where = f"{self.path}, {row_name} {number}"
        return mismatch(where, quoted(", ".join(cells)), self.layout.expected)


def _top(rows: Iterator[Row]) -> list[Row]:
    return list(islice((row for row in rows if "".join(row[1]).strip()), _TOP_ROWS))
