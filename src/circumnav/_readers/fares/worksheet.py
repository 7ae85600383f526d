"""A worksheet: the traveller's own table of fares, with rows that are still to be priced."""

import csv
import io
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from circumnav._errors import InputError, mismatch, printable, quoted
from circumnav._files import check_writable, extension_of, read_bytes, write_whole
from circumnav._messages import cure, given_fare, option
from circumnav._model.contents import KnownFares
from circumnav._places.directory import Directory
from circumnav._readers.fares.columns.layout import DATE_ROLES
from circumnav._readers.fares.columns.roles import has_dates
from circumnav._readers.fares.instructions import Instructions
from circumnav._readers.fares.sources.files import open_files
from circumnav._readers.fares.sources.settling import FareFile
from circumnav._readers.fares.table import joined_contents, read_files
from circumnav._tables.cells import Number, cell_of, comparable, without_formula
from circumnav._tables.formats.appending import appended
from circumnav._tables.formats.text import TextSheet
from circumnav._tables.opening import GIVEN_FARES, GZIP, Opened, open_source

_HEADER = ("from", "to", "fare", "link")
_DELIMITERS = {".csv": ",", ".txt": ",", "": ",", ".tsv": "\t"}  # Of a new file, by its extension.


class WorksheetFile:
    """A worksheet on disk. It is only ever added to, so what the traveller typed stays."""

    def __init__(self, path: str, flights: Any, directory: Directory, how: Instructions) -> None:
        self.path, self._saved = path, _saved(path)
        self._data = self._saved if self._saved.strip() else _blank(path)
        files = open_files(flights, directory, how, _opened(self._data, path))
        self._file = files[0]
        self.known, self._waiting = _known_fares(files, directory, how)

    def add(self, legs: Iterable[tuple[str, str, str]]) -> int:
        """Add each leg, as its ends and its link, unless a row awaits it. Return how many."""
        table = self._file.table
        roles = self._file.layout.without(DATE_ROLES).found(table)
        rows = []
        for origin, destination, link in legs:
            if (origin, destination) not in self._waiting:
                row = [link if comparable(header) == "link" else "" for header in table.header]
                row[roles["from"]], row[roles["to"]] = self._cell(origin), self._cell(destination)
                rows.append(row)
        if not rows:
            return 0
        assert isinstance(table.sheet, TextSheet)
        data = appended(self._data, rows, table.sheet.delimiter, self.path)
        if _saved(self.path) != self._saved:
            raise InputError(f"{self.path} changed during the search, so nothing was added to it")
        write_whole(self.path, data)
        return len(rows)

    def _cell(self, code: str) -> str:
        """An airport's code as a cell. With an apostrophe, it could not be read back."""
        if without_formula(code) != code:
            expected = "one that a spreadsheet would not take for a formula"
            raise mismatch(self.path, f"the code {quoted(code)}", expected)
        return code


def read_fares_given(
    fares: Mapping[tuple[str, str], Any], flights: Any, directory: Directory, how: Instructions
) -> KnownFares:
    """Read a caller's fares as a worksheet with no file. None is a leg with no flight."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_HEADER[:3])
    legs: dict[int, str] = {}  # By line.
    for ends, fare in fares.items():
        if not (isinstance(ends, tuple) and len(ends) == 2):
            raise mismatch(option("fares"), f"the key {quoted(ends)}", "a pair: ('LHR', 'SIN')")
        origin, destination = (printable(cell_of(end)) for end in ends)
        writer.writerow((origin, destination, "none" if fare is None else _as_typed(fare)))
        legs[len(legs) + 2] = given_fare(origin, destination)
    opened = _opened(text.getvalue().encode(errors="replace"), GIVEN_FARES)
    own, *others = open_files(flights, directory, how, opened)
    own = replace(own, table=replace(own.table, legs=legs))
    known, _ = _known_fares([own, *others], directory, how)
    return known


def _as_typed(fare: Any) -> str:
    """A fare as a cell. 1.234 gets a fourth decimal, so that it is not read as thousands."""
    cell = cell_of(fare)
    has_three = isinstance(cell, Number) and len(cell.partition(".")[2]) == 3
    return cell + "0" if has_three else printable(cell)


def _known_fares(
    files: Sequence[FareFile], directory: Directory, how: Instructions
) -> tuple[KnownFares, set[tuple[str, str]]]:
    """Read the files. Also return the pairs of airports whose rows await a fare."""
    for file in files:
        if not file.table.header:
            raise mismatch(file.table.name, "OpenFlights' routes", "fares, beside a worksheet")
        if not how.ignore_dates and has_dates(file.table, file.layout):
            advice = option("ignore_dates", True) + " takes each fare to hold on any day"
            advice += cure(ignore_dates=True)
            raise mismatch(
                file.table.name, "dated fares", "undated ones, to estimate from; " + advice
            )
    reads, prefixes = read_files(files, directory, how)
    own = reads[0]
    assert own.gaps is not None
    contents = joined_contents(reads, prefixes, directory, replace(how, minimize="fare"))
    own_rows = len(own.rows.lines) if own.rows else 0
    return KnownFares(contents, own.gaps.absent, own_rows), own.gaps.waiting


def _saved(path: str) -> bytes:
    return read_bytes(path) if os.path.isfile(path) else b""


def _blank(path: str) -> bytes:
    extension = extension_of(path)
    if path == "-" or extension not in _DELIMITERS:
        raise mismatch(option("worksheet"), quoted(path), "the name of a .csv file")
    check_writable(path)
    return (_DELIMITERS[extension].join(_HEADER) + "\n").encode()


def _opened(data: bytes, name: str) -> Opened:
    file = io.BytesIO(data)
    file.name = name
    opened = open_source(file)
    is_text = (
        opened.sheets and isinstance(opened.sheets[0], TextSheet) and not data.startswith(GZIP)
    )
    if not is_text:
        expected = "a worksheet saved as CSV, since rows are added to it; it was left as it is"
        raise mismatch(name, "a workbook or another kind of file", expected)
    return opened
