"""List the tables that the user gives, with those in a folder one by one."""

import os
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from circumnav._errors import listed, mismatch, note, quoted
from circumnav._files import path_name, unreadable
from circumnav._tables.formats.documents import JSON_SUFFIXES
from circumnav._tables.formats.frames import is_frame
from circumnav._tables.opening import is_records

MAX_FILES = 10_000
_TABLE_SUFFIXES = (
    ".csv", ".tsv", ".tab", ".txt", ".dat", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods",
    ".parquet", ".arrow", ".feather", *JSON_SUFFIXES,
)  # fmt: skip
# What systems and spreadsheets leave in a folder.
_LITTER = (".", "~$", "thumbs.db", "desktop.ini", "__macosx")


class Listed(NamedTuple):
    source: Any
    may_be_prose: bool = False  # A text file in a folder may be the user's notes.


def list_sources(given: Any) -> list[Listed]:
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
