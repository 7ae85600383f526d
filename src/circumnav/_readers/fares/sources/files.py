"""Open all that the user gives as tables of flights. Each file has its own columns."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from circumnav._errors import InputError, add_to_message, listed, message_of, mismatch, note, quoted
from circumnav._faults import Faults
from circumnav._messages import option
from circumnav._places.directory import Directory
from circumnav._progress import report
from circumnav._readers.fares.columns.layout import DATE_ROLES, FLIGHTS
from circumnav._readers.fares.instructions import Instructions
from circumnav._readers.fares.sources.listing import list_sources
from circumnav._readers.fares.sources.settling import FareFile, NoEndsError, settled
from circumnav._tables.cells import comparable
from circumnav._tables.formats.documents import JSON_SUFFIXES
from circumnav._tables.headers import nearest_header
from circumnav._tables.keeping import kept
from circumnav._tables.opening import (
    Opened,
    fitting_table,
    likeliest_table,
    note_code_page,
    open_source,
)
from circumnav._tables.table import TOP_ROWS, Table

_EXPECTED_IN_JSON = "records with from and to fields, or offers with segments"
_MOST_NOTES, _MOST_NAMED = 3, 30


class _NoFlightsError(InputError):
    """The file is blank, or its search failed or found nothing. Among others it is left out."""

    def __init__(self, message: str, excuse: str = "") -> None:
        super().__init__(message + excuse)
        self.excuse = excuse


def open_files(
    given: Any, directory: Directory, how: Instructions, worksheet: Opened | None = None
) -> list[FareFile]:
    """Open the tables given, after the worksheet if there is one."""
    sources = [] if worksheet and given is None else list_sources(given)
    is_alone = len(sources) + (worksheet is not None) == 1
    files = [_worksheet(worksheet, directory, how, is_alone)] if worksheet is not None else []
    faults, left_out = Faults(), defaultdict(list)
    for done, (source, may_be_prose) in enumerate(sources):
        report("Opening the files", done, len(sources))
        with faults.gathering():
            opened = open_source(source)
            try:
                read = _of_json if opened.documents else _of_sheets
                file = read(opened, directory, how, is_alone)
                if file.is_guess and may_be_prose:  # Notes may well name a route.
                    raise _NoFlightsError(f"{opened.name}: found no header, expected a table")
                files.append(file)
            except (_NoFlightsError, NoEndsError) as error:
                if is_alone or not (isinstance(error, _NoFlightsError) or may_be_prose):
                    raise
                left_out[getattr(error, "excuse", "")].append(opened.name)
    faults.raise_any()
    if not files:
        raise mismatch(f"{len(sources)} files", "no flights", "a table of them" + max(left_out))
    for excuse, names in left_out.items():
        if len(names) > _MOST_NOTES:
            note(f"{listed(names, _MOST_NAMED)} hold no flights, and were left out{excuse}")
            continue
        for name in names:
            note(f"{name} holds no flights, and was left out{excuse}")
    if not is_alone:
        _check_all_used(files, how)
    _note_constants(files, how)
    return files


def headers_in(source: Any) -> list[str]:
    """The cells of the row that is most like a file's header, even if its columns will not do."""
    opened = open_source(source)
    if opened.documents:
        from circumnav._readers.fares.sources.replies import read_reply

        opened = opened._replace(sheets=[read_reply(opened, ()).sheet])
    table = fitting_table(opened, FLIGHTS) or likeliest_table(opened, FLIGHTS)
    return [cell.strip() for cell in table.header if cell.strip()]


def _worksheet(opened: Opened, directory: Directory, how: Instructions, is_alone: bool) -> FareFile:
    expected = "a worksheet, with the columns from, to and fare; it was left as it is"
    try:
        file = _of_sheets(opened, directory, how, is_alone, is_worksheet=True)
    except (_NoFlightsError, NoEndsError):
        raise mismatch(opened.name, "no such header", expected) from None
    roles = file.layout.without(DATE_ROLES).found(file.table) if file.table.header else {}
    if not {"from", "to", "fare"} <= roles.keys():
        raise mismatch(file.table.where(), "another kind of table", expected)
    return replace(file, is_worksheet=True)


def _of_json(opened: Opened, directory: Directory, how: Instructions, is_alone: bool) -> FareFile:
    from circumnav._readers.fares.sources.replies import read_reply

    asked_for = [*_headers_named(how), *how.show]
    reply = kept(opened.documents, "reply", lambda: read_reply(opened, asked_for))
    if reply.excuse is not None:
        fault = mismatch(opened.name, "no records", "a reply that has offers")
        raise _NoFlightsError(message_of(fault), reply.excuse)
    if reply.has_only_returns:
        table = Table(opened.name, reply.sheet, reply.sheet.top()[0])
        return FareFile(table, opened.path, FLIGHTS, (), reply.returns)
    try:
        file = _of_sheets(opened._replace(sheets=[reply.sheet]), directory, how, is_alone)
    except NoEndsError as error:
        if reply.lists:
            add_to_message(error, f"; it has records in {listed([*map(quoted, reply.lists)])}")
        raise
    return replace(file, returns=reply.returns, remarks=[*reply.remarks, *file.remarks])


def _of_sheets(
    opened: Opened,
    directory: Directory,
    how: Instructions,
    is_alone: bool,
    is_worksheet: bool = False,
) -> FareFile:
    layout = FLIGHTS.choosing(_choices(opened, how.columns, is_alone))
    if opened.documents:
        layout = replace(layout, expected=_EXPECTED_IN_JSON)
    try:
        file = settled(opened, layout, directory, how, is_worksheet)
    except NoEndsError as error:
        raise _as_no_flights(error, opened) or error from None
    note_code_page(opened)

    headers = set(map(comparable, file.table.header))
    filters, remarks = [], list(file.remarks)
    for one in how.where:
        if is_alone or comparable(one.header) in headers:
            filters.append(one)
        else:
            lacking = f"no column is named {quoted(one.header)}, so "
            remarks.append(lacking + one.as_option() + " keeps every row")
    return replace(file, filters=filters, remarks=remarks)


def _as_no_flights(error: InputError, opened: Opened) -> InputError | None:
    """If a file is blank, or has a service's plain words where its JSON should be."""
    rows = [row for sheet in opened.sheets[:1] for row in sheet.top()]
    if not any(sheet.top() for sheet in opened.sheets):
        return _NoFlightsError(message_of(error))
    if not opened.documents and opened.name.lower().endswith(JSON_SUFFIXES):
        words = re.sub("<[^>]*>", " ", " ".join(",".join(row.cells) for row in rows)[:2000])
        excuse = f"; it says {quoted(' '.join(words.split()), 100)}"
        return _NoFlightsError(message_of(mismatch(opened.name, "no JSON", "a reply")), excuse)
    return None


def _choices(
    opened: Opened, columns: Mapping[str, Sequence[str]], is_alone: bool
) -> dict[str, str]:
    """Among several files, a choice concerns those that have its header."""
    rows = (row for sheet in opened.sheets for row in sheet.top()[:TOP_ROWS])
    cells = {comparable(cell) for row in rows for cell in row.cells} if columns else set()
    choices = {}
    for role, headers in columns.items():
        present = [header for header in headers if not header or comparable(header) in cells]
        if len(present) > 1 or (is_alone and len(headers) > 1):
            fault = option("columns") + " names two headers for one role"
            raise InputError(f"{opened.name}: " + fault)
        if present or is_alone:
            choices[role] = (present or headers)[0]
    return choices


def _headers_named(how: Instructions) -> list[str]:
    chosen = (header for headers in how.columns.values() for header in headers if header)
    return [*chosen, *(one.header for one in how.where)]


def _check_all_used(files: Sequence[FareFile], how: Instructions) -> None:
    headers = {comparable(cell): cell for file in files for cell in file.table.header if cell}
    for header in _headers_named(how):
        if comparable(header) not in headers:
            found = f"the headers {listed([*map(quoted, headers.values())], 30)}"
            expected = f"a column named {quoted(header)}" + nearest_header(header, headers.values())
            raise mismatch(f"{len(files)} files", found, expected)


def _note_constants(files: Sequence[FareFile], how: Instructions) -> None:
    def readings(cells_of: Callable[[FareFile], Mapping[str, str]]) -> list[str]:
        return [
            f"{file.table.name} is "
            + " ".join(f"{'on' if role == 'date' else role} {cell}" for role, cell in cells.items())
            for file in files
            if (cells := cells_of(file))
        ]

    if named := readings(lambda file: file.from_name):
        note(f"took from the file's name what its rows do not say: {listed(named, 5)}")
    if len(filled := readings(lambda file: file.filled)) > 1:
        note(option("fill") + f" holds for several files: {listed(filled, 5)}")
    for role in how.fill:
        if not any(role in file.filled for file in files):
            note(option("fill", {role: how.fill[role]}) + " is not used, since no table lacks that")
