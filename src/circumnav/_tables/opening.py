"""Open whatever holds a table, by its content, and find the header in it."""

import io
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from circumnav._errors import InputError, listed, mismatch, note
from circumnav._files import MAX_BYTES, STANDARD_INPUT, path_name, read_all, read_bytes, too_large
from circumnav._tables.formats import frames
from circumnav._tables.formats.decoding import as_utf_8
from circumnav._tables.formats.text import DELIMITERS, TextSheet
from circumnav._tables.headers import Layout
from circumnav._tables.table import TOP_ROWS, Row, Sheet, Table

_GZIP, _ZIP, _OLD_OFFICE = b"\x1f\x8b", b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def open_table(source: Any, layout: Layout) -> Table:
    """The table under a header that fits `layout`, or in its format that has no header."""
    if frames.is_frame(source):
        return _best(frames.NAME, [frames.FrameSheet(source)], layout)[0]
    name, data = _name_and_bytes(source)
    if data.startswith(_GZIP):
        data = _unzipped(data, name)
    if data.startswith((_ZIP, _OLD_OFFICE)):
        return _in_workbook(data, name, layout)

    text, code_page = as_utf_8(data, name)
    if len(text) >= 2 * MAX_BYTES:  # The splitter's positions have 32 bits.
        raise too_large(name)
    sheets = [TextSheet(text, delimiter, name) for delimiter in DELIMITERS]
    if sheets[0].fault and not any(layout.header_in(sheet.top()[:TOP_ROWS]) for sheet in sheets):
        raise sheets[0].fault
    table = _best(name, sheets, layout)[0]
    if code_page:
        note(f"{name}: read as {code_page}; if names look wrong, save it as UTF-8")
    return table


def _name_and_bytes(source: Any) -> tuple[str, bytes]:
    if isinstance(source, os.PathLike) or not callable(getattr(source, "read", None)):
        name = path_name(source, "the path of a file, an open file or a DataFrame")
        return name, read_bytes(name)
    own_name = getattr(source, "name", None)
    name = own_name if own_name and isinstance(own_name, str) else "the open file"
    if source is sys.stdin or source is getattr(sys.stdin, "buffer", None):
        name = STANDARD_INPUT

    def read(size: int) -> bytes:
        block = source.read(size)
        return block.encode() if isinstance(block, str) else bytes(block or b"")

    try:
        return name, read_all(read, name)
    except InputError:
        raise
    except UnicodeError:
        raise InputError(f"cannot read {name} in its encoding; open it with mode 'rb'") from None
    except (ValueError, EOFError) as error:
        raise InputError(f"cannot read {name}: {error}") from None


def _unzipped(data: bytes, name: str) -> bytes:
    import gzip

    with _unpacking(name, "a damaged gzip file"), gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
        return read_all(file.read, name)


def _in_workbook(data: bytes, name: str, layout: Layout) -> Table:
    sheets: Sequence[Sheet]
    if data.startswith(_OLD_OFFICE):
        from circumnav._tables.formats.xls import xls_sheets

        with _unpacking(name, "a damaged or password-protected workbook"):
            sheets = xls_sheets(data, name)
    else:
        with _unpacking(name, "a damaged workbook or another archive"):
            sheets = _zipped_sheets(data, name)
    first, *others = _best(name, sheets, layout)
    if others:
        titles = [table.sheet.row_name[len("sheet ") : -len(", row")] for table in (first, *others)]
        note(f"{name}: sheets {listed(titles)} all hold such a table; read only the first")
    return first


def _zipped_sheets(data: bytes, name: str) -> Sequence[Sheet]:
    from zipfile import ZipFile

    with ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_BYTES:
            raise mismatch(name, "over 1 GiB once unpacked", "a workbook within that limit")
        if "content.xml" in archive.namelist():
            from circumnav._tables.formats.ods import ods_sheets

            return ods_sheets(archive, name)
        from circumnav._tables.formats.xlsx import xlsx_sheets

        return xlsx_sheets(archive, name)


@contextmanager
def _unpacking(name: str, found: str) -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception:  # Whatever zipfile, zlib, xlrd and the XML parser raise.
        raise mismatch(name, found, "a CSV, .xlsx, .xls or .ods file") from None


def _best(name: str, sheets: Sequence[Sheet], layout: Layout) -> list[Table]:
    """The tables whose header fits best, in order."""
    found = [(sheet, layout.header_in(sheet.top()[:TOP_ROWS])) for sheet in sheets]
    if ranks := [header.rank for _, header in found if header]:
        return [
            Table(name, s, header.row)
            for s, header in found
            if header and header.rank == min(ranks)
        ]

    rows = [(sheet, row) for sheet in sheets for row in sheet.top()[:TOP_ROWS]]
    if not rows:
        raise mismatch(name, "an empty file", layout.expected)

    def likeness(candidate: tuple[Sheet, Row]) -> tuple[int, int]:
        cells = candidate[1].cells
        return len(layout.roles_named(cells)), sum(map(bool, cells))

    raise layout.lacking(Table(name, *max(rows, key=likeness)))
