"""Open all that the user gives as tables of flights. Each file has its own columns."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from circumnav._errors import InputError, listed, message_of, mismatch, note, quoted
from circumnav._files import path_name, unreadable
from circumnav._messages import option
from circumnav._places.directory import Directory
from circumnav._progress import report
from circumnav._readers.fares.columns.layout import FLIGHTS
from circumnav._readers.fares.instructions import Instructions
from circumnav._readers.fares.sources.file_names import facts_in_name, with_columns
from circumnav._tables.cells import comparable
from circumnav._tables.filters import Filter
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

MAX_FILES = 10_000
_TABLE_SUFFIXES = (
    ".csv", ".tsv", ".tab", ".txt", ".dat", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".json",
    ".jsonl", ".ndjson", ".parquet", ".arrow", ".feather",
)  # fmt: skip
_EXPECTED_IN_JSON = "records with from and to fields, or the reply of a fare service that we know"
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


def open_files(given: Any, directory: Directory, how: Instructions) -> list[FareFile]:
    sources = list(_sources(given))
    if len(sources) > MAX_FILES:
        raise mismatch("tables", f"{len(sources):,} files", f"at most {MAX_FILES:,}")
    files = []
    for done, (source, is_in_folder) in enumerate(sources):
        report("Opening the files", done, len(sources))
        opened = open_source(source)
        try:
            files.append(_fare_file(opened, directory, how, is_alone=len(sources) == 1))
        except _NoTableError as error:
            is_empty = not opened.documents and not any(sheet.top() for sheet in opened.sheets)
            is_prose = is_in_folder and opened.name.lower().endswith(".txt")
            if len(sources) == 1 or not (is_empty or is_prose or error.has_no_offers):
                raise InputError(message_of(error)) from None
            note(f"{opened.name} holds no flights, and was left out")
    if not files:
        raise mismatch(f"{len(sources)} files", "no flights", "a table of them")
    _check_all_used(files, how)
    _note_names(files)
    return files


class _NoTableError(InputError):
    has_no_offers = False  # As in the reply to a search that found nothing.


def _sources(given: Any) -> Iterator[tuple[Any, bool]]:
    """Each with whether a folder held it."""
    is_several = isinstance(given, list | tuple | Iterator) and not hasattr(given, "read")
    items = list(given) if is_several else [given]
    if not items:
        raise mismatch("path", "an empty list", "at least one table")
    for source in [items] if is_several and is_records(items) else items:
        if isinstance(source, str | os.PathLike) and os.path.isdir(folder := path_name(source)):
            yield from ((path, True) for path in _tables_in(folder))
        else:
            yield source, False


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


def _fare_file(opened: Opened, directory: Directory, how: Instructions, is_alone: bool) -> FareFile:
    reply = None
    if opened.documents:
        from circumnav._readers.fares.sources.replies import read_reply

        reply = read_reply(opened, _headers_named(how))
        opened = opened._replace(sheets=[reply.sheet])
    remarks = reply.remarks if reply else []
    if reply and reply.returns and len(reply.sheet.top()) == 1:
        table = Table(opened.name, reply.sheet, reply.sheet.top()[0])
        return FareFile(table, opened.path, FLIGHTS, (), reply.returns)

    cells = {
        comparable(cell)
        for sheet in (opened.sheets if how.columns or how.filters else ())
        for row in sheet.top()[:TOP_ROWS]
        for cell in row.cells
    }
    layout = FLIGHTS.choosing(_choices(opened.name, how.columns, cells, is_alone))
    if reply:
        layout = replace(layout, expected=_EXPECTED_IN_JSON)
    try:
        table, from_name = _table_in(opened, layout, directory)
    except InputError as error:
        lists = (
            f"; it has records in {listed([*map(quoted, reply.lists)])}"
            if reply and reply.lists
            else ""
        )
        fault = _NoTableError(message_of(error) + lists)
        fault.has_no_offers = reply is not None and reply.is_empty
        raise fault from None
    note_code_page(opened)

    headers = set(map(comparable, table.header))
    filters = [one for one in how.filters if is_alone or comparable(one.header) in headers]
    for one in how.filters:
        if one not in filters:
            remarks.append(
                f"no column is named {quoted(one.header)}, so "
                + one.as_option()
                + " keeps every row"
            )
    returns = reply.returns if reply else 0
    return FareFile(table, opened.path, layout, filters, returns, remarks, from_name)


def _table_in(opened: Opened, layout: Layout, directory: Directory) -> tuple[Table, dict[str, str]]:
    """With what was taken from its file's name."""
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
    name: str, columns: Mapping[str, Sequence[str]], cells: set[str], is_alone: bool
) -> dict[str, str]:
    """Among several files, a choice concerns those that have its header."""
    choices = {}
    for role, headers in columns.items():
        present = [header for header in headers if not header or comparable(header) in cells]
        if len(present) > 1 or (is_alone and len(headers) > 1):
            raise InputError(f"{name}: " + option("columns") + " names two headers for one role")
        if present or is_alone:
            choices[role] = (present or headers)[0]
    return choices


def _headers_named(how: Instructions) -> list[str]:
    chosen = (header for headers in how.columns.values() for header in headers if header)
    return [*chosen, *(one.header for one in how.filters)]


def _check_all_used(files: Sequence[FareFile], how: Instructions) -> None:
    headers = {comparable(cell): cell for file in files for cell in file.table.header if cell}
    for header in _headers_named(how) if files[1:] else ():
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
