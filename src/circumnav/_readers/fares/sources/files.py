"""Open all that the user gives as tables of flights. Each file has its own columns."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from circumnav._errors import InputError, add_to_message, listed, message_of, mismatch, note, quoted
from circumnav._files import path_name, unreadable
from circumnav._messages import option
from circumnav._places.directory import Directory
from circumnav._progress import report
from circumnav._readers.fares.columns.layout import DATE_ROLES, FLIGHTS
from circumnav._readers.fares.instructions import Instructions
from circumnav._readers.fares.sources.file_names import facts_in_name, with_columns
from circumnav._tables.cells import comparable
from circumnav._tables.filters import Filter
from circumnav._tables.formats.documents import JSON_SUFFIXES
from circumnav._tables.formats.frames import is_frame
from circumnav._tables.headers import Layout
from circumnav._tables.opening import (
    Opened,
    fitting_table,
    is_records,
    likeliest_table,
    note_code_page,
    open_source,
)
from circumnav._tables.table import TOP_ROWS, Table

_EXPECTED_IN_JSON = "records with from and to fields, or the reply of a fare service that we know"
MAX_FILES = 10_000
_TABLE_SUFFIXES = (
    ".csv", ".tsv", ".tab", ".txt", ".dat", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods",
    ".parquet", ".arrow", ".feather", *JSON_SUFFIXES,
)  # fmt: skip
# What systems and spreadsheets leave in a folder.
_LITTER = (".", "~$", "thumbs.db", "desktop.ini", "__macosx")


@dataclass(frozen=True)
class FareFile:
    table: Table
    path: str | None
    layout: Layout  # With the user's choices that concern this file.
    filters: Sequence[Filter]
    returns: int = 0  # Offers that were left out of the table.
    remarks: list[str] = field(default_factory=list)
    from_name: Mapping[str, str] = field(default_factory=dict)  # By role.
    is_worksheet: bool = False


class _NoTableError(InputError):
    """No header was found."""

    is_empty = False  # As a blank file is, or the reply to a search that found nothing.


def open_files(
    given: Any, directory: Directory, how: Instructions, worksheet: Opened | None = None
) -> list[FareFile]:
    """Open the tables given, after the worksheet if there is one."""
    sources = [] if worksheet and given is None else _list_sources(given)
    is_alone = len(sources) + (worksheet is not None) == 1
    files = [_worksheet(worksheet, directory, how, is_alone)] if worksheet is not None else []
    for done, (source, may_be_prose) in enumerate(sources):
        report("Opening the files", done, len(sources))
        opened = open_source(source)
        try:
            read = _of_json if opened.documents else _of_sheets
            files.append(read(opened, directory, how, is_alone))
        except _NoTableError as error:
            if is_alone or not (error.is_empty or may_be_prose):
                raise InputError(message_of(error)) from None
            note(f"{opened.name} holds no flights, and was left out")
    if not files:
        raise mismatch(f"{len(sources)} files", "no flights", "a table of them")
    if not is_alone:
        _check_all_used(files, how)
    _note_names(files)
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
        file = _of_sheets(opened, directory, how, is_alone)
    except _NoTableError:
        raise mismatch(opened.name, "no such header", expected) from None
    roles = file.layout.without(DATE_ROLES).found(file.table) if file.table.header else {}
    if file.from_name or not {"from", "to", "fare"} <= roles.keys():
        raise mismatch(file.table.where(), "another kind of table", expected)
    return replace(file, is_worksheet=True)


def _of_json(opened: Opened, directory: Directory, how: Instructions, is_alone: bool) -> FareFile:
    from circumnav._readers.fares.sources.replies import read_reply

    reply = read_reply(opened, _headers_named(how))
    if reply.has_only_returns:
        table = Table(opened.name, reply.sheet, reply.sheet.top()[0])
        return FareFile(table, opened.path, FLIGHTS, (), reply.returns)
    try:
        file = _of_sheets(opened._replace(sheets=[reply.sheet]), directory, how, is_alone)
    except _NoTableError as error:
        if reply.lists:
            lists = listed([*map(quoted, reply.lists)])
            add_to_message(error, f"; it has records in {lists}")
        error.is_empty = reply.is_empty
        raise
    return replace(file, returns=reply.returns, remarks=[*reply.remarks, *file.remarks])


def _of_sheets(opened: Opened, directory: Directory, how: Instructions, is_alone: bool) -> FareFile:
    layout = FLIGHTS.choosing(_choices(opened, how.columns, is_alone))
    if opened.documents:
        layout = replace(layout, expected=_EXPECTED_IN_JSON)
    try:
        table, from_name = _table_in(opened, layout, directory)
    except InputError as error:
        fault = _NoTableError(message_of(error))
        fault.is_empty = not any(sheet.top() for sheet in opened.sheets)
        raise fault from None
    note_code_page(opened)

    headers = set(map(comparable, table.header))
    filters, remarks = [], []
    for one in how.where:
        if is_alone or comparable(one.header) in headers:
            filters.append(one)
        else:
            lacking = f"no column is named {quoted(one.header)}, so "
            remarks.append(lacking + one.as_option() + " keeps every row")
    return FareFile(table, opened.path, layout, filters, remarks=remarks, from_name=from_name)


def _table_in(opened: Opened, layout: Layout, directory: Directory) -> tuple[Table, dict[str, str]]:
    """A file's table, and the cells that were taken from the file's name."""
    fitting = fitting_table(opened, layout)
    table = fitting or likeliest_table(opened, layout)
    is_table = table.header and layout.roles_named(table.header)
    facts = facts_in_name(table, layout, directory) if is_table and opened.path else {}
    if facts:
        return with_columns(table, facts), facts
    if fitting is None:
        raise layout.lacking(table)
    return table, {}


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
            raise mismatch(f"{len(files)} files", found, f"a column named {quoted(header)}")


def _note_names(files: Sequence[FareFile]) -> None:
    readings = [
        f"{file.table.name} is "
        + " ".join(f"{'on' if role == 'date' else role} {cell}" for role, cell in facts.items())
        for file in files
        if (facts := file.from_name)
    ]
    if readings:
        note(f"took from the file's name what its rows do not say: {listed(readings, 5)}")


class Listed(NamedTuple):
    source: Any
    may_be_prose: bool = False  # A text file in a folder may be the user's notes.


def _list_sources(given: Any) -> list[Listed]:
    is_one = isinstance(given, str | bytes | Mapping) or is_frame(given) or hasattr(given, "read")
    items = [given] if is_one or not isinstance(given, Iterable) else list(given)
    if not items:
        raise mismatch("path", "an empty list", "at least one table")
    sources = []
    for item in [items] if not is_one and is_records(items) else items:
        if isinstance(item, str | os.PathLike) and os.path.isdir(folder := path_name(item)):
            sources += [Listed(path, path.lower().endswith(".txt")) for path in _tables_in(folder)]
        else:
            sources.append(Listed(item))
    if len(sources) > MAX_FILES:
        raise mismatch("tables", f"{len(sources):,} files", f"at most {MAX_FILES:,}")
    return sources


def _tables_in(folder: str) -> list[str]:
    try:
        names = sorted(name for name in os.listdir(folder) if not name.lower().startswith(_LITTER))
    except OSError as error:
        raise unreadable(folder, error) from None
    tables, others = [], []
    for name in names:
        path = os.path.join(folder, name)
        if name.lower().removesuffix(".gz").endswith(_TABLE_SUFFIXES) and os.path.isfile(path):
            tables.append(path)
        else:
            others.append(quoted(name))
    if not tables:
        found = f"a folder with only {listed(others)}" if others else "an empty folder"
        raise mismatch(folder, found, "files such as .csv, .xlsx or .json in it")
    if others:
        note(f"{folder}: left out {listed(others)}, which did not look like tables")
    return tables
